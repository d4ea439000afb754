"""Users' tables on the command line: what is said of them, workbooks, and their cost in memory."""

import gzip
import math
import zipfile

from support import DATA, CliTest

TABLES = DATA / "tables"
SAMPLE = (DATA / "one-cube.tess", "--unit", "1mm")


def relationships(*triples):
    links = "".join(f'<Relationship Id="{i}" Type="x/{kind}" Target="{target}"/>' for i, kind, target in triples)
    return f"<Relationships>{links}</Relationships>"


def sheet(*cells):
    """One cell a row, under the first of the shared strings."""
    rows = "".join(f"<row><c>{cell}</c></row>" for cell in cells)
    return f'<worksheet><sheetData><row><c t="s"><v>0</v></c></row>{rows}</sheetData></worksheet>'


class TablesTest(CliTest):
    def realise(self, table, *options, status=0):
        call = ("realise", *SAMPLE, "--porosity", "1e-4", "-o", "v.csv", "--expansive", table)
        return self.call(*call, *options, status=status).stderr

    def test_a_curve_is_by_number_or_by_volume(self):
        self.write("c.csv", "Diameter (µm),Cumulative %\n20,0\n40,50\n80,100\n")
        self.assertIn("--by number|volume", self.realise("c.csv", status=1))
        self.assertRegex(self.realise("c.csv", "--by", "number"), "by number.* is 40 µm.* 20 µm to 80 µm")
        self.assertRegex(self.realise("c.csv", "--by", "expansive=volume"), "by volume.* is 34.06 µm")
        self.realise("c.csv", "--by", "mass", status=2)

    def test_sizes_in_voxels(self):
        call = (TABLES / "voxel-volumes.csv", "--size-unit", "voxel")
        self.assertIn("--voxel", self.realise(*call, status=1))
        self.assertIn("is 69.46 µm", self.realise(*call, "--voxel", "3um"))

    def test_a_workbook_is_read_as_it_is_seen(self):
        sheets = {"Old": 'state="hidden"', "Cover": "", "Data": "", "Sums": ""}
        parts = {
            "_rels/.rels": relationships(("r", "officeDocument", "book/main.xml")),
            "book/main.xml": "<workbook><sheets>"
            + "".join(f'<sheet name="{name}" r:id="{name}" {state}/>' for name, state in sheets.items())
            + "</sheets></workbook>",
            "book/_rels/main.xml.rels": relationships(
                ("s", "sharedStrings", "all%20texts.xml"), *((name, "worksheet", f"../{name}.xml") for name in sheets)
            ),
            "book/all texts.xml": "<sst><si><t>Diameter (µm)</t></si></sst>",
            "Old.xml": sheet("<v>10</v>", "<v>10</v>"),
            "Cover.xml": sheet("<v>45000</v>"),
            "Data.xml": sheet("<v>20</v>", "<v>20</v>"),
            "Sums.xml": sheet("<v>20</v>", "<f>A2*2</f><v/>"),
        }
        with zipfile.ZipFile(self.folder / "b.xlsx", "w") as book:
            for name, text in parts.items():
                book.writestr(name, text)
        self.assertRegex(self.realise("b.xlsx"), "is 20 µm.*The sheet is “Data”")
        self.assertRegex(self.realise("b.xlsx", "--sheet", "3"), "The sheet is “Data”")
        self.assertIn("It shows “Cover”", self.realise("b.xlsx", "--sheet", "1", status=1))
        self.assertRegex(self.realise("b.xlsx", "--sheet", "old"), "is 10 µm.*The sheet is “Old”")
        self.assertRegex(self.realise("b.xlsx", "--sheet", "Sums", status=1), ":3: .*never calculated.*“Sums”")
        self.assertIn("shows “Cover”, “Data”, “Sums”", self.realise("b.xlsx", "--sheet", "5", status=1))

    def test_memory_follows_the_content(self):
        self.environment["KITEFLOW_MEMORY"] = "40"
        self.assertIn("with 8 rows", self.realise(TABLES / "wide.xlsx"))
        (self.folder / "long.csv.gz").write_bytes(gzip.compress(b"volume\n" + b"1\n" * 1_000_000))
        self.assertRegex(self.realise("long.csv.gz", status=1), r"long.csv.gz:\d+: .*memory")

    def test_apertures_follow_the_unit_of_the_sample(self):
        self.write("a.csv", "dimension,id,aperture (µm),diameter (mm)\n2,1,20,\n")
        self.write("d.csv", "dimension,id,aperture (µm),diameter (mm)\n1,1,,0.1\n")
        for name, unit, porosity in ("a.csv", "1mm", 0.02), ("a.csv", "2mm", 0.01), ("d.csv", "1mm", math.pi / 400):
            self.assert_close(self.report("info", SAMPLE[0], "--unit", unit, "--voids", name)["porosity"], porosity)

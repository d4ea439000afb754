"""kiteflow-cli realise, and the ways to give it statistics."""

import zipfile

from support import DATA, SAMPLES, CliTest

SAMPLE = SAMPLES / "sandstone-500.tess"
VOLUMES = [150000.5, 310000, 420000.25, 900000]


class RealiseTest(CliTest):
    def voids(self, *options):
        self.call("realise", SAMPLE, *options, "-o", "v.csv")
        return (self.folder / "v.csv").read_text()

    def write_workbook(self, name, rows):
        """The sizes are on the second sheet, in column C, under a title."""
        cells = "".join(f'<row r="{r}"><c r="C{r}"><f>1</f><v>{v}</v></c></row>' for r, v in enumerate(rows, 4))
        with zipfile.ZipFile(self.folder / name, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
            book.writestr(
                "xl/workbook.xml",
                '<workbook><sheets><sheet name="Notes" r:id="a"/><sheet name="Data" r:id="b"/></sheets></workbook>',
            )
            book.writestr(
                "xl/_rels/workbook.xml.rels",
                '<Relationships><Relationship Id="a" Target="n.xml"/>'
                '<Relationship Id="b" Target="/xl/d.xml"/></Relationships>',
            )
            book.writestr("xl/sharedStrings.xml", "<sst><si><r><t>Volume </t></r><r><t>(µm³)</t></r></si></sst>")
            book.writestr("xl/n.xml", "<worksheet><sheetData/></worksheet>")
            book.writestr(
                "xl/d.xml",
                '<worksheet><sheetData><row><c t="inlineStr"><is><t>Core 7</t></is></c></row>'
                f'<row r="3"><c r="C3" t="s"><v>0</v></c></row>{cells}</sheetData></worksheet>',
            )

    def test_voids_have_the_porosity_and_follow_the_seed(self):
        first = self.voids("--rock", "bentheimer", "--seed", "5")
        self.assert_close(self.report("info", SAMPLE, "--voids", "v.csv")["porosity"], 0.214, 1e-12)
        self.assertEqual(self.voids("--rock", "bentheimer", "--seed", "5"), first)
        self.assertNotEqual(self.voids("--rock", "bentheimer", "--seed", "6"), first)

    def test_every_format_gives_the_same_voids(self):
        self.write("plain.csv", "".join(f"{v}\n" for v in VOLUMES))
        german = "Kern 7\r\nNr;Volumen (µm³)\r\n" + "".join(f"{i};{v}\r\n" for i, v in enumerate(VOLUMES))
        for encoding in "utf-16", "cp1252":
            (self.folder / f"{encoding}.csv").write_bytes(german.replace(".", ",").encode(encoding))
        self.write_workbook("book.xlsx", VOLUMES)
        expected = self.voids("--expansive", "plain.csv", "--porosity", "0.1")
        self.use_german_locale()
        for name in "utf-16.csv", "cp1252.csv", "book.xlsx":
            self.assertEqual(self.voids("--expansive", name, "--porosity", "10%"), expected)

    def test_workbook_faults(self):
        call = ("realise", SAMPLE, "--porosity", "0.1", "-o", "v.csv", "--expansive", "book.xlsx")
        self.write_workbook("book.xlsx", [5, -6])
        self.assertIn("book.xlsx:5: “-6” is negative", self.refusal(*call))
        self.assertIn("no sheet “Sums”", self.refusal(*call, "--sheet", "Sums"))
        book = self.folder / "book.xlsx"
        book.write_bytes(book.read_bytes()[:300])
        self.assertIn("damaged", self.refusal(*call))

    def test_an_ambiguous_table_names_its_option(self):
        self.write("two.csv", "Volume wet,Volume dry\n2e6,3e5\n3e6,4e5\n")
        tables = ("--voluminous", "two.csv", "--expansive", "two.csv", "--porosity", "0.2")
        self.assertIn("--column", self.refusal("realise", SAMPLE, *tables, "-o", "v.csv"))
        report = self.report("realise", SAMPLE, *tables, "--column", "A", "--column", "expansive=volume dry")
        self.assert_close(report["voids"]["pores"]["porosity"], 0.2 * 5 / 5.7, 0.02)

    def test_lognormals_and_channels(self):
        report = self.report(
            *("realise", SAMPLE, "--porosity", "0.1", "--thin-porosity", "0.001"),
            *("--expansive", "lognormal:1e6um3:0um3", "--thin", "lognormal:30um:5um"),
        )
        self.assertEqual(report["voids"]["cracks"]["count"], 228)  # 0.099 × 1320³ / 10⁶, rounded up
        self.assert_close(report["voids"]["channels"]["porosity"], 0.001)

    def test_it_says_what_is_assumed_or_missed(self):
        run = self.call("realise", SAMPLE, "--rock", "ketton", "--unit", "1mm", "-o", "v.csv")
        for words in "stand in", "Check the unit", "No free face", "instead of 0.126":
            self.assertIn(words, run.stderr)

    def test_given_voids_stay(self):
        self.write_pores(3, 4, name="mine.csv")
        lines = self.voids("--rock", "bentheimer", "--voids", "mine.csv", "--plot", "sizes.pdf").splitlines()
        self.assertEqual(sum(line.startswith(("3,3,", "3,4,")) for line in lines), 2)
        self.assertTrue((self.folder / "sizes.pdf").read_bytes().startswith(b"%PDF"))

    def test_a_project_carries_its_statistics(self):
        table = self.write("sizes.csv", "".join(f"{v}\n" for v in VOLUMES))
        options = ("--expansive", table, "--porosity", "0.1", "--placement", "fitted", "--seed", "9")
        expected = self.voids(*options)
        self.call("realise", SAMPLE, *options, "-o", "rock.kiteflow")
        table.unlink()
        self.call("realise", "rock.kiteflow", "-o", "again.csv")
        self.assertEqual((self.folder / "again.csv").read_text(), expected)
        report = self.report("ensemble", "rock.kiteflow", "--count", "1", "--axis", "x")
        self.assertEqual((report["seed"], report["placement"]), (9, "fitted"))

    def test_wrong_calls(self):
        for options in (
            (),
            ("--rock", "granite"),
            ("--rock", "ketton", "--porosity", "21.4"),
            ("--rock", "ketton", "--seed", "-1"),
            ("--expansive", "lognormal:80um:20um"),
            ("--expansive", "lognormal:80:20", "--porosity", "0.1"),
        ):
            self.refusal("realise", DATA / "voronoi-20.tess", *options, "-o", "v.csv", status=2)

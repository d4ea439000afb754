"""kiteflow-cli generate"""

import gzip
import math

from support import CliTest

SMALL = ("--cells", "40", "--size", "500")


class Generate(CliTest):
    def generate(self, *arguments, output="out.tess"):
        return self.report("generate", *arguments, "-o", output)

    def test_a_sample_that_solves(self):
        made = self.generate(*SMALL, "--diameter-spread", "0.4", "--seed", "7")
        self.assertEqual((made["kind"], made["size"], made["seed"]), ("laguerre", [500] * 3, 7))
        self.assertLess(made["volume_error"], 1e-3)
        info = self.report("info", "out.tess")
        self.assertEqual(info["cells"], made["cells"])
        self.assertEqual(info["cells"][3], 40)
        self.assert_close(info["volume"], 500**3)
        for result in self.report("solve", "out.tess")["results"]:
            self.assertTrue(1e-15 < result["permeability_m2"] < 1.5e-15)

    def assert_uniform(self, axes):
        """The consistent model gives the matrix's permeability only where the cells fit together."""
        results = self.report("solve", "out.tess", "--model", "consistent")["results"]
        self.assertEqual([result["axis"] for result in results], list(axes))
        for result in results:
            self.assert_close(result["permeability_m2"], 1e-15, 1e-6)

    def test_cylinder(self):
        made = self.generate("--cells", "40", "--shape", "cylinder", "--size", "200x500")
        self.assertEqual((made["shape"], made["size"]), ("cylinder", [200, 200, 500]))
        self.assert_close(self.report("info", "out.tess")["volume"], math.pi * 100**2 * 500, 0.007)
        self.assert_uniform("z")

    def test_periodic(self):
        self.assertEqual(self.generate(*SMALL, "--periodic", "all")["periodic"], ["x", "y", "z"])
        self.assert_uniform("xyz")
        self.assertEqual(self.generate(*SMALL, "--dimension", "2", "--periodic", "y")["periodic"], ["y"])
        self.assert_uniform("xy")

    def test_shapes_that_cannot_be(self):
        for words, message, status in (
            ("--shape cylinder --kind grid", "cannot fill a cylinder", 2),
            ("--shape cylinder --periodic z", "cannot be periodic", 2),
            ("--shape cylinder --size 1x2x3", "one diameter", 2),
            ("--dimension 2 --periodic z", "no z axis", 2),
            ("--periodic yes", "takes axes", 2),
            ("--periodic all --cells 1", "needs more cells", 1),
        ):
            self.assertIn(message, self.refusal("generate", *SMALL, *words.split(), "-o", "x", status=status))

    def test_grids_and_rectangles(self):
        self.assertEqual(self.generate("--kind", "grid", "--cells", "3x2", "--size", "1")["cells"], [12, 17, 6, 0])
        self.assertEqual(self.generate("--kind", "grid", "--cells", "16", "--size", "2x1x1")["cells"][0], 45)
        for result in self.report("solve", "out.tess")["results"]:
            self.assert_close(result["permeability_m2"], 1e-15)
        self.assertEqual(self.generate("--kind", "voronoi", "--cells", "9", "--size", "3x2")["cells"][2:], [9, 0])
        self.assertEqual(self.generate(*SMALL, "--dimension", "2")["size"], [500, 500])

    def test_same_file_with_decimal_commas_and_gzipped(self):
        self.generate("--cells", "20", "--size", "2.5")
        self.use_german_locale()
        self.generate("--cells", "20", "--size", "2,5", output="Probe ä 1.tess.gz")
        packed = (self.folder / "Probe ä 1.tess.gz").read_bytes()
        self.assertEqual(gzip.decompress(packed), (self.folder / "out.tess").read_bytes())

    def test_tables_tie_cells_to_size(self):
        self.write("grains.csv", "Volume (µm^3)\n" + "5000\n15000\n" * 10)
        self.write("pores.csv", "Volume (µm^3)\n" + "50000\n" * 10)
        tables = ("--grains", "grains.csv", "--voluminous", "pores.csv", "--voluminous-porosity", "20%")
        self.assertEqual(self.generate(*tables, "--size", "100")["cells"][3], 84)
        self.assertEqual(self.generate(*tables, "--size", "0.1", "--unit", "1mm")["cells"][3], 84)
        self.assert_close(self.generate(*tables, "--cells", "84")["size"][0], 100)
        run = self.call("generate", *tables, "--cells", "84", "--size", "50", "-o", "out.tess")
        self.assertIn("diameters are 0.500 times those measured", run.stderr)
        self.assertIn("give --unit “1 µm”", run.stderr)

    def test_wrong_calls(self):
        for arguments, words in [
            (("--cells", "5"), "--cells and --size are needed"),
            (("--cells", "0", "--size", "1"), "--cells takes a whole number"),
            (("--cells", "3000000", "--size", "1"), "--cells takes a whole number"),
            (("--cells", "5", "--size", "2.4mm"), "no unit"),
            (("--cells", "5", "--size", "1x1x1x1"), "two or three"),
            (("--cells", "2x2", "--size", "1"), "--kind grid"),
            (("--cells", "5", "--size", "1x1", "--dimension", "3"), "disagree"),
            ((*SMALL, "--diameter-spread", "30"), "between 0 and 1"),
            ((*SMALL, "--kind", "voronoi", "--diameter-spread", "0.1"), "Laguerre cells only"),
            ((*SMALL, "--voluminous", "pores.csv"), "go together"),
        ]:
            with self.subTest(arguments):
                self.assertIn(words, self.refusal("generate", *arguments, "-o", "out.tess", status=2))
        self.assertIn("-o FILE", self.refusal("generate", *SMALL, status=2))
        self.assertFalse((self.folder / "out.tess").exists())

    def test_a_folder_that_does_not_exist(self):
        self.assertIn("out.tess: The file cannot be saved", self.refusal("generate", *SMALL, "-o", "nowhere/out.tess"))

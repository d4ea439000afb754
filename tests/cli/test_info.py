"""kiteflow-cli info"""

from support import DATA, SAMPLES, CliTest


class Info(CliTest):
    def test_counts_of_a_cube(self):
        report = self.report("info", DATA / "one-cube.tess")
        self.assertEqual(report["dimension"], 3)
        self.assertEqual(report["cells"], [8, 12, 6, 1])
        self.assertEqual(report["subdivision"], [27, 54, 36, 8])
        self.assert_close(report["volume"], 1)

    def test_counts_of_voronoi_cells(self):
        report = self.report("info", DATA / "voronoi-20.tess")
        self.assertEqual(report["subdivision"], [473, 1255, 1119, 336])

    def test_counts_in_two_dimensions(self):
        report = self.report("info", DATA / "squares-16.tess")
        self.assertEqual(report["dimension"], 2)
        self.assertEqual(report["cells"], [25, 40, 16, 0])
        self.assertEqual(report["subdivision"], [81, 144, 64, 0])
        self.assertEqual(report["axes"], {"x": "bounded", "y": "bounded"})

    def test_kinds_of_axis(self):
        for name, kinds in [
            ("cylinder-100", ["unusable", "unusable", "bounded"]),
            ("periodic-50", ["periodic"] * 3),
            ("sphere-40", ["unusable"] * 3),
        ]:
            with self.subTest(name):
                axes = self.report("info", DATA / f"{name}.tess")["axes"]
                self.assertEqual(axes, dict(zip("xyz", kinds)))

    def test_assumed_unit_is_announced(self):
        for path, unit, metres in [
            (DATA / "one-cube.tess", "1 mm", 1e-3),
            (SAMPLES / "sandstone-500.tess", "1 µm", 1e-6),
        ]:
            with self.subTest(unit):
                self.assertIn(f"{unit} (assumed)", self.call("info", path).stdout)
                self.assertIn(f"assumed to be {unit}", self.call("info", path, "--json").stderr)
                report = self.report("info", path)
                self.assertEqual((report["unit_m"], report["unit_assumed"]), (metres, True))

    def test_given_unit_sets_the_size(self):
        run = self.call("info", DATA / "one-cube.tess", "--unit", "2.4mm")
        self.assertIn("2.4 mm × 2.4 mm × 2.4 mm", run.stdout)
        self.assertNotIn("assumed", run.stdout)
        self.assertEqual(run.stderr, "")

    def test_voids_are_counted(self):
        report = self.report("info", DATA / "cubes-64.tess", "--voids", self.write_pores(1, 2))
        self.assert_close(report["porosity"], 2 / 64)
        counts = {kind: entry["count"] for kind, entry in report["voids"].items()}
        self.assertEqual(counts, {"pores": 2, "cracks": 0, "channels": 0})

    def test_betti_numbers(self):
        report = self.report("info", DATA / "periodic-50.tess")
        self.assertEqual((report["betti"], report["void_betti"]), ([1, 3, 3, 1], [0, 0, 0, 0]))
        ring = self.write_pores(1, 2, 3, 5, 7, 9, 10, 11, 64)
        report = self.report("info", DATA / "cubes-64.tess", "--voids", ring)
        self.assertEqual((report["betti"], report["void_betti"]), ([1, 0, 0, 0], [2, 1, 0, 0]))
        self.assertIn("2, 1, 0, 0", self.call("info", DATA / "cubes-64.tess", "--voids", ring).stdout)

    def test_missing_file_is_named(self):
        self.assertIn("absent.tess", self.refusal("info", "absent.tess"))

    def test_truncated_file_is_named(self):
        text = (DATA / "one-cube.tess").read_text()
        path = self.write("cut.tess", text[: text.index("**face")])
        self.assertIn("cut.tess", self.refusal("info", path))

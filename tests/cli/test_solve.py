"""kiteflow-cli solve"""

from support import DATA, SAMPLES, CliTest

CUBE = DATA / "one-cube.tess"
GRID = DATA / "cubes-64.tess"
SANDSTONE = (SAMPLES / "sandstone-500.tess", "--voids", SAMPLES / "sandstone-500-voids.csv")


class Solve(CliTest):
    def results(self, *arguments):
        return self.report("solve", *arguments)["results"]

    def test_uniform_grid_obeys_darcys_law(self):
        results = self.results(
            GRID, "--unit=2mm", "--matrix-permeability=3e-14", "--viscosity=0.5", "--pressure-drop=7"
        )
        self.assertEqual([result["axis"] for result in results], ["x", "y", "z"])
        for result in results:
            self.assert_close(result["permeability_m2"], 3e-14)
            self.assert_close(result["inflow_m3_s"], 3e-14 * 2e-3 * 7 / 0.5, 1e-5)
            self.assert_close(result["outflow_m3_s"], 3e-14 * 2e-3 * 7 / 0.5, 1e-5)
            self.assertIs(result["percolates"], False)

    def test_one_pore_with_each_solver(self):
        voids = self.write_pores(1)
        for solver in ("pcg", "umfpack"):
            with self.subTest(solver):
                (result,) = self.results(
                    CUBE, "--voids", voids, "--unit=1mm", "--axis=y", "--solver", solver
                )
                self.assertEqual((result["axis"], result["solver"]), ("y", solver))
                self.assert_close(result["permeability_m2"], 0.0242701e-6, 1e-5)
                self.assertIs(result["percolates"], True)

    def test_curvature_weights(self):
        report = self.report("solve", GRID, "--weights", "curvature", "--axis", "z")
        self.assertEqual(report["weights"], "curvature")
        self.assert_close(report["results"][0]["permeability_m2"], 81 / 64 * 1e-15)

    def test_all_axes_at_once_equal_each_alone(self):
        alone = [self.results(*SANDSTONE, "--axis", axis)[0] for axis in "xyz"]
        self.assertEqual(self.results(*SANDSTONE, "--axis", "all"), alone)

    def test_stages_are_timed(self):
        self.assertEqual(list(self.report("solve", CUBE)["seconds"]), ["read", "subdivide", "solve"])

    def test_text_gives_square_metres_and_darcy(self):
        text = self.call("solve", GRID, "--matrix-permeability", "2.345e-12", "--axis=x").stdout
        self.assertRegex(text, r"\nPermeability +2\.345 × 10⁻¹² m² \(2\.38 D\)")

    def test_text_says_whether_the_voids_percolate(self):
        self.assertIn("do not percolate", self.call("solve", CUBE).stdout)
        text = self.call("solve", CUBE, "--voids", self.write_pores(1)).stdout
        self.assertIn("The voids percolate.", text)
        self.assertNotIn("do not percolate", text)

    def test_all_means_the_usable_axes(self):
        for name, axes in [("cylinder-100", ["z"]), ("squares-16", ["x", "y"])]:
            with self.subTest(name):
                results = self.results(DATA / f"{name}.tess")
                self.assertEqual([result["axis"] for result in results], axes)

    def test_periodic_sample_has_a_symmetric_tensor(self):
        call = ("solve", DATA / "periodic-50.tess", "--voids", self.write_pores(*range(1, 50, 3)))
        report = self.report(*call)
        tensor = report["permeability_tensor_m2"]
        for i, result in enumerate(report["results"]):
            self.assert_close(tensor[i][i], result["permeability_m2"], 1e-5)
            self.assertAlmostEqual(tensor[i][i - 1], tensor[i - 1][i], delta=1e-5 * tensor[i][i])
        self.assertIn("Permeability tensor, in darcy", self.call(*call).stdout)

    def test_tensor_needs_every_axis_periodic_and_solved(self):
        for arguments in [(GRID,), (DATA / "periodic-50.tess", "--axis=x")]:
            with self.subTest(arguments):
                self.assertNotIn("permeability_tensor_m2", self.report("solve", *arguments))

    def test_unusable_axis_is_refused(self):
        for name, axis in [("cylinder-100.tess", "x"), ("squares-16.tess", "z")]:
            with self.subTest(name):
                message = self.refusal("solve", DATA / name, "--unit=1mm", "--axis", axis)
                self.assertRegex(message, rf"{name}: .*\b{axis}\b")

    def test_sphere_says_why_it_has_no_permeability(self):
        self.assertRegex(self.refusal("solve", DATA / "sphere-40.tess"), r"no permeability.*flat")

    def test_bad_voids_are_placed(self):
        self.assertIn("voids.csv:3:", self.refusal("solve", CUBE, "--voids", self.write_pores(1, 2)))

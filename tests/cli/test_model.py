"""--model, on every command that solves."""

import csv
import subprocess
import sys

from support import CLI, DATA, SAMPLES, CliTest

CUBES = DATA / "cubes-64.tess"


class Models(CliTest):
    def write_plane_crack(self, aperture):
        """Across the middle of the unit cube, normal to z."""
        words = CUBES.read_text().split()
        start = words.index("**vertex") + 2
        height = {words[i]: float(words[i + 3]) for i in range(start, start + 5 * 125, 5)}
        start = words.index("**face") + 2
        faces = [words[i : i + 20] for i in range(start, start + 20 * 240, 20)]
        rows = [f"2,{f[0]},{aperture / 16}\n" for f in faces if {height[v] for v in f[2:6]} == {0.5}]
        self.assertEqual(len(rows), 16)
        return self.write("crack.csv", "dimension,id,volume\n" + "".join(rows))

    def test_only_the_consistent_model_gives_the_cubic_law(self):
        call = ["solve", CUBES, "--unit", "10cm", "--axis", "x", "--voids", self.write_plane_crack(1e-3)]
        cubic_law = 1e-15 + 1e-4**3 / 12 / 0.1
        paper = self.report(*call)
        self.assertEqual((paper["model"], paper["cautions"]), ("paper", ["thin-cracks"]))
        self.assertEqual(round(paper["results"][0]["permeability_m2"] / cubic_law), 86)
        self.assertIn("--model consistent", self.call(*call).stderr)

        consistent = self.report(*call, "--model", "Consistent")
        self.assertEqual((consistent["model"], consistent["cautions"]), ("consistent", []))
        self.assert_close(consistent["results"][0]["permeability_m2"], cubic_law)
        run = self.call(*call, "--model", "consistent")
        self.assertRegex(run.stdout, r"Model +consistent")
        self.assertEqual(run.stderr, "")

    def test_stretched_cells(self):
        lines = (DATA / "voronoi-20.tess").read_text().splitlines()
        start = [line.strip() for line in lines].index("**vertex") + 2
        for i in range(start, start + int(lines[start - 1])):
            label, x, y, z, state = lines[i].split()
            lines[i] = f"{label} {3 * float(x)} {y} {float(z) / 3} {state}"
        call = ["solve", self.write("stretched.tess", "\n".join(lines)), "--unit", "1mm"]
        self.assertEqual(self.report(*call)["cautions"], ["stretched-cells"])
        for result in self.report(*call, "--model", "consistent")["results"]:
            self.assert_close(result["permeability_m2"], 1e-15, 1e-9)

    def test_a_project_keeps_its_model(self):
        self.call("export", CUBES, "--unit", "1mm", "--model", "consistent", "-o", "a.kiteflow")
        self.assertEqual(self.report("solve", "a.kiteflow")["model"], "consistent")
        self.assertEqual(self.report("flow", "a.kiteflow")["model"], "consistent")
        self.assertEqual(self.report("solve", "a.kiteflow", "--model", "paper")["model"], "paper")

    def test_files_name_their_model(self):
        sample = [CUBES, "--unit", "1mm", "--model", "consistent"]
        self.call("export", *sample, "--results", "-o", "results.csv")
        self.call("flow", *sample, "--save-rates", "rates.csv")
        for name in "results.csv", "rates.csv":
            with (self.folder / name).open() as file:
                self.assertEqual({row["model"] for row in csv.DictReader(file)}, {"consistent"})
        self.call("export", *sample, "-o", "a.vtu")
        self.assertIn("model: consistent", (self.folder / "a.vtu").read_text())

    def test_an_end_cap_is_no_even_rate(self):
        call = ["flow", DATA / "voronoi-20.tess", "--unit", "1mm", "--voids", self.write_pores(*range(1, 9))]
        held = self.report(*call, "--pressure", "x0=1", "--pressure", "x1=0")["inflow_m3_s"]
        fed = {
            kind: self.report(*call, f"--{kind}", f"x0={held}", "--pressure", "x1=0")["sides"]["x0"]
            for kind in ("end-cap", "rate")
        }
        self.assertEqual(fed["end-cap"]["kind"], "end-cap")
        self.assert_close(fed["end-cap"]["pressure_pa"], 1, 1e-6)
        self.assertGreater(fed["rate"]["pressure_pa"], 1.1)

    def test_more_cores_give_the_same_bits(self):
        call = ["solve", SAMPLES / "sandstone-500.tess", "--voids", SAMPLES / "sandstone-500-voids.csv"]
        for model in "paper", "consistent":
            results = []
            for cores in "1", "8":
                self.environment["KITEFLOW_CORES"] = cores
                results.append(self.report(*call, "--model", model)["results"])
            self.assertEqual(*results)

    def test_an_unknown_model_is_a_wrong_call(self):
        self.assertIn("paper|consistent", self.refusal("solve", CUBES, "--model", "x", status=2))

    def test_the_manual_has_the_figures_of_today(self):
        source = SAMPLES.parents[1]
        script = [sys.executable, source / "bench" / "trust.py", CLI]
        rows = subprocess.run(script, check=True, capture_output=True, encoding="utf-8").stdout
        self.assertEqual(len(rows.splitlines()), 10)
        for row in rows.splitlines():
            self.assertIn(row, (source / "docs" / "trust.md").read_text(encoding="utf-8"))

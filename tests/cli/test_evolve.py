"""The commands tracer and evolve."""

import csv
from xml.etree import ElementTree

from support import DATA, SAMPLES, CliTest

MIXED = (DATA / "voronoi-200.tess", "--voids", DATA / "mixed.csv", "--unit", "1mm")
REACTION = ("--flow-rate", "1e-12", "--rate-constant", "1e-6", "--capacity", "0.01")


class ExperimentTest(CliTest):
    def cracked_plane(self):
        rows = "".join(f"1,{edge},0.002\n" for edge in range(1, 92))
        voids = self.write("cracks.csv", "dimension,id,aperture\n" + rows)
        return SAMPLES / "plane-30.tess", "--voids", voids, "--unit", "1mm"

    def read_table(self, name):
        with open(self.folder / name, encoding="utf-8") as table:
            return list(csv.DictReader(table))

    def test_tracer(self):
        report = self.report("tracer", *MIXED, "--flow-rate", "1e-12", "--pore-volumes", "0.5")
        self.assertEqual((report["time_s"][0], report["outlet"][0]), (0, 0))
        self.assert_close(report["outlet"][50], 0.484069, 1e-5)
        self.assert_close(report["time_s"][50], 162.4987 / 2, 1e-5)
        self.assert_close(report["mean_residence_time_s"], 162.4987, 1e-5)
        self.assertEqual(report["model"], "consistent")
        self.assertIn("cell-dispersion", report["cautions"])

    def test_saved_fabric_keeps_its_porosity_and_permeability(self):
        call = ("evolve", *MIXED, "--process", "cement", *REACTION, "--steps", "10")
        last = self.report(*call, "-o", "out.kiteflow")["states"][-1]
        self.assert_close(last["time_s"], 150.1179, 1e-5)
        solved = self.report("solve", "out.kiteflow", "--axis", "x")
        self.assert_close(solved["porosity"], 0.1611449, 1e-5)
        self.assert_close(solved["results"][0]["permeability_m2"], 4.873558e-13, 1e-5)
        self.assertNotIn("ignored-extra-fluid", solved["cautions"])
        in_paper = self.report("solve", "out.kiteflow", "--axis", "x", "--model", "paper")
        self.assertIn("ignored-extra-fluid", in_paper["cautions"])

        more = self.report("evolve", "out.kiteflow", "--steps", "1")
        self.assertEqual(more["process"], "cement")
        self.assertEqual(more["inputs"]["rate_constant_m_s"], 1e-6)

    def test_stress(self):
        stress = ("--stress", "30MPa,10MPa,10MPa", "--reference-stress", "20MPa")
        states = self.report("evolve", *MIXED, "--process", "stress", *stress, "--steps", "2")
        self.assertEqual([state["stress_pa"] for state in states["states"]], [0, 15e6, 30e6])
        self.assertEqual(states["states"][0]["time_s"], 0)
        self.assert_close(states["states"][-1]["permeability_m2"], 1.605331e-13, 1e-5)

    def test_outputs(self):
        outputs = ("--save-curve", "c.csv", "--save-frames", "f.pvd", "--plot", "p.svg")
        call = ("evolve", *self.cracked_plane(), "--steps", "1", "--save-pictures", "f.png")
        states = self.report(*call, *outputs)["states"]
        rows = self.read_table("c.csv")
        self.assertEqual(
            [float(row["permeability_m2"]) for row in rows], [s["permeability_m2"] for s in states]
        )
        frames = ElementTree.parse(self.folder / "f-cracks.pvd").findall(".//DataSet")
        self.assertEqual([float(f.get("timestep")) for f in frames], [s["time_s"] for s in states])
        last = (self.folder / frames[-1].get("file")).read_bytes()
        self.assertIn(b'Name="concentration"', last)
        self.assertIn(b'Name="volume_ratio"', last)
        self.assertIn(b"<svg", (self.folder / "p.svg").read_bytes())
        first, second = (self.folder / f"f-000{i}.png" for i in (1, 2))
        self.assertNotEqual(first.read_bytes(), second.read_bytes())

    def test_sweep(self):
        sweep = ("--sweep-values", "0.1,3,300", "--step-change", "0.3", "--save-curve", "s.csv")
        report = self.report("evolve", *self.cracked_plane(), *sweep)
        self.assertEqual(report["optimum_damkohler"], 3)
        rows = self.read_table("s.csv")
        self.assertEqual([row["damkohler"] for row in rows], ["0.1", "3", "300"])

    def test_fabric_that_does_not_percolate(self):
        sample = (SAMPLES / "cubes-64.tess", "--voids", self.write_pores(1))
        for command in ("tracer", "evolve"):
            self.assertIn("do not join the inlet to the outlet", self.call(command, *sample).stderr)
            self.assertEqual(self.report(command, *sample)["ending"], "not-percolating")

    def test_help_has_the_defaults_of_experiments(self):
        for command in ("tracer", "evolve"):
            text = self.call(command, "--help").stdout
            self.assertRegex(text, r"--axis=x\|y\|z +.*that of the project")
            self.assertRegex(text, r"--model=consistent ")
            self.assertNotIn("paper", text)

    def test_refusals(self):
        periodic = (SAMPLES / "periodic-50.tess", "--voids", self.write_pores(1))
        self.assertIn("periodic along x", self.refusal("tracer", *periodic))
        self.assertIn("no voids", self.refusal("evolve", SAMPLES / "cubes-64.tess"))
        wrong_calls = {
            ("--capacity", "-0.01"): "Capacity",
            ("--steps", "2.5"): "whole number",
            ("--axis", "all"): "x|y|z",
            ("--model", "paper"): "consistent model",
            ("--stress", "1MPa"): "does not apply",
            ("--process", "stress", "--uniform"): "does not apply",
            ("--process", "stress", "--stress", "1MPa,2MPa"): "one stress or three",
            ("--damkohler", "1", *REACTION): "only two of the three",
            ("--against", "stress"): "pore-volumes|porosity|time",
            ("-o", "out.csv"): ".kiteflow",
        }
        for options, message in wrong_calls.items():
            self.assertIn(message, self.refusal("evolve", *periodic, *options, status=2))

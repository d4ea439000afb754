"""kiteflow-cli flow"""

import csv
import json
import zipfile
from xml.etree import ElementTree

from support import DATA, SAMPLES, CliTest
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

GRID = (DATA / "cubes-64.tess", "--unit=1mm")
SANDSTONE = (SAMPLES / "sandstone-500.tess", "--voids", SAMPLES / "sandstone-500-voids.csv")


class Flow(CliTest):
    def test_default_is_the_flow_of_solve(self):
        expected = self.report("solve", *SANDSTONE, "--axis=y")["results"][0]["inflow_m3_s"]
        sides = self.report("flow", *SANDSTONE, "--axis=y")["sides"]
        self.assert_close(sides["y0"]["rate_m3_s"], expected, 1e-5)
        self.assert_close(sides["y1"]["rate_m3_s"], -expected, 1e-5)
        self.assertEqual(sides["x0"]["kind"], "sealed")

    def test_rate_gives_darcys_drop(self):
        call = ("flow", *GRID, "--rate", "z0=2e-12", "--pressure", "Z1=-500")
        self.assert_close(self.report(*call)["sides"]["z0"]["pressure_pa"], 1500)
        self.assertRegex(self.call(*call).stdout, r"z0 +fed with .* 1500 Pa")

    def test_values_take_units(self):
        report = self.report(
            "flow", *GRID, "--rate=z0=0.12 mL/min", "--pressure=z1=2MPa", "--viscosity=2cP",
            "--matrix-permeability=1mD", "--end-time=0.5min", "--step=15s",
        )  # fmt: skip
        self.assert_close(report["sides"]["z0"]["pressure_pa"], 2e6 + 4e-9 / 9.869233e-16, 1e-5)
        self.assertEqual(report["transient"]["end_time_s"], 30)
        refused = self.call("flow", *GRID, "--pressure=x0=1mL/min", status=2)
        self.assertIn("--pressure: “1mL/min” is not a pressure", refused.stderr)

    def test_table_series_and_rates(self):
        self.use_german_locale()
        self.write("ramp.csv", "time (ms);pressure (kPa)\n0;0\n0,5;2\n")
        report = self.report(
            "flow", *GRID, "--axis=x", "--pressure-table=x0=ramp.csv", "--step=1e-4",
            "--end-time=1e-3", "--frames=6", "-o", "a & b.pvd", "--save-rates=rates.csv",
        )  # fmt: skip
        with open(self.folder / "rates.csv", newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual(len(rows), report["transient"]["steps"])
        self.assert_close(float(rows[-1]["x0_m3_s"]), 2e-12, 1e-6)
        gained = sum(float(row["inflow_m3_s"]) - float(row["outflow_m3_s"]) for row in rows) * 1e-4
        self.assert_close(gained, 1e-9 * 2.7e-11 * 1000, 1e-4)

        frames = ElementTree.parse(self.folder / "a & b.pvd").findall(".//DataSet")
        self.assertEqual(len(frames), 6)
        for number, frame in enumerate(frames):
            self.assert_close(float(frame.get("timestep")), number * 2e-4)
            reader = vtkXMLUnstructuredGridReader()
            reader.SetFileName(str(self.folder / frame.get("file")))
            reader.Update()
            _, highest = reader.GetOutput().GetPointData().GetArray("pressure").GetRange()
            self.assert_close(highest, min(800 * number, 2000), 1e-6)

    def write_project(self, transient):
        self.call("export", *GRID, "-o", "plain.kiteflow")
        with zipfile.ZipFile(self.folder / "plain.kiteflow") as plain:
            members = {name: plain.read(name) for name in plain.namelist()}
        project = json.loads(members["project.json"])
        members["project.json"] = json.dumps(project | {"sections": {"transient": transient}})
        with zipfile.ZipFile(self.folder / "rock.kiteflow", "w") as edited:
            for name, content in members.items():
                edited.writestr(name, content)

    def test_options_override_a_project(self):
        sides = {"y0": {"kind": "rate", "value": 3e-12}, "y1": {"kind": "pressure", "value": 0}}
        self.write_project({"sides": sides, "step_s": 0.5, "end_time_s": 1})
        report = self.report("flow", "rock.kiteflow", "--pressure=y1=100", "--end-time=2")
        self.assert_close(report["sides"]["y0"]["pressure_pa"], 3100)
        self.assertEqual(report["transient"]["steps"], 4)
        self.assertIn("No side has a fixed pressure", self.refusal("flow", "rock.kiteflow", "--sealed=y1"))

    def test_estimates_are_marked(self):
        self.assertRegex(self.call("flow", *GRID, "--transient").stdout, r"End time .* µs \(estimated\)")

    def test_problems_that_cannot_be_solved(self):
        self.assertIn("No side has a fixed pressure", self.refusal("flow", *GRID, "--rate=x0=1"))
        self.assertIn("periodic", self.refusal("flow", DATA / "periodic-50.tess"))
        self.assertIn("along x", self.refusal("flow", DATA / "cylinder-100.tess", "--axis=x"))
        self.assertIn("none.csv", self.refusal("flow", *GRID, "--rate-table=x0=none.csv"))

    def test_wrong_calls(self):
        for options in (
            ["--pressure=5"],
            ["--pressure=top=5"],
            ["--pressure=x0=5kg"],
            ["--pressure=x0=5", "--sealed=x0"],
            ["--step=0"],
            ["--frames=1"],
            ["--output=series.vtu"],
        ):
            with self.subTest(options):
                self.refusal("flow", *GRID, *options, status=2)

"""kiteflow-cli report."""

import csv
import json
import math
import os
import re
import shlex
import unittest
import zlib
from pathlib import Path

from support import DATA, SAMPLES, CliTest

BEREA = Path(os.environ.get("KITEFLOW_PUBLIC_SCANS", "/nonexistent")) / "berea.zip"
MIXED = (DATA / "voronoi-200.tess", "--voids", DATA / "mixed.csv", "--unit=1mm")
SLIT = ("slit_32x32x32.raw", "--pore=1", "--voxel=2um")
WASHBURN = 4 * 0.485 * -math.cos(math.radians(140))


class ReportTest(CliTest):
    def write_slit(self):
        """It is five voxels wide, and lies across y."""
        slice_ = bytes(32 * 3) + b"\1" * (32 * 5) + bytes(32 * 24)
        (self.folder / SLIT[0]).write_bytes(slice_ * 32)

    def read_table(self, name):
        with open(self.folder / name, encoding="utf-8", newline="") as table:
            return list(csv.DictReader(table))


class Scans(ReportTest):
    def test_slit(self):
        self.write_slit()
        scan = self.report("report", *SLIT)["scan"]
        self.assertEqual(scan["porosity"], 5 / 32)
        self.assertEqual([scan[f"betti_{i}"] for i in range(3)], [1, 0, 0])
        surface = scan["specific_surface_per_m"]
        self.assert_close(surface, 0.927 * 2 / (31 * 2e-6), 1e-3)
        self.assert_close(scan["kozeny_carman_m2"], (5 / 32) ** 3 / (5 * surface**2))
        x, y, _ = scan["results"]
        self.assert_close(x["permeability_m2"], 27 / 12 * 5 / 32 * 4e-12, 2e-3)
        self.assert_close(x["formation_factor"], 32 / 5)
        self.assert_close(x["tortuosity"], 1)
        self.assert_close(x["archie_exponent"], 1)
        self.assert_close(x["critical_diameter_m"], 10e-6)
        self.assertEqual(
            (y["percolates"], y["permeability_m2"], y["formation_factor"], y["tortuosity"]),
            (False, 0, None, None),
        )
        self.assertEqual([point["share"] for point in scan["intrusion"]], [1] * 5 + [0])
        self.assert_close(scan["intrusion"][0]["pressure_pa"], WASHBURN / 2e-6)
        self.assertEqual(sorted(b["porosity"] for b in scan["blocks"]), [0] * 4 + [5 / 16] * 4)

    def test_text_says_where_nothing_percolates(self):
        self.write_slit()
        text = self.call("report", *SLIT).stdout
        self.assertRegex(text, r"Formation factor F +6\.40 +no path +6\.40\n")
        self.assertRegex(text, r"Permeability k, in darcy +1\.42 D \[2\] +no path")
        self.assertIn("[2] Blocks half as wide as the scan", text)
        self.assertRegex(self.call("report", *SLIT, "--quick").stdout, r"factor F +… +no path +…")

    def test_twin_has_both_parts(self):
        self.call("synthesise", "--size=48", "--porosity=0.3", "-o", "rock.nrrd")
        self.call("twin", "rock.nrrd", "--no-calibrate", "-o", "twin.kiteflow")
        report = self.report("report", "twin.kiteflow", "--axis=x")
        (scan,), (twin,) = report["scan"]["results"], report["fabric"]["results"]
        self.assert_close(twin["formation_factor"], scan["formation_factor"], 0.02)
        self.assertEqual(report["fabric"]["twin"], "uncalibrated")
        self.assertEqual(report["scan"]["reading"]["file"], "rock.nrrd")
        self.assertIn("not calibrated to Stokes flow", " ".join(report["warnings"]))

    @unittest.skipUnless(BEREA.exists(), "KITEFLOW_PUBLIC_SCANS has no berea.zip")
    def test_berea(self):
        """The values are an independent implementation's."""
        scan = self.report("report", BEREA, "--voxel=1m", "--crop=:128,:128,:128")["scan"]
        for result, factor in zip(scan["results"], (19.129, 22.257, 24.733), strict=True):
            self.assert_close(result["formation_factor"], factor, 2e-3)
        self.assertAlmostEqual(scan["specific_surface_per_m"], 0.0885, 4)
        expected = {
            "pore_sizes": (0.934, 0.760, 0.580, 0.375, 0.222, 0.121),
            "intrusion": (0.916, 0.651, 0.386, 0.156, 0.047, 0.024),
        }
        for name, shares in expected.items():
            found = {point["diameter_m"]: point["share"] for point in scan[name]}
            self.assertEqual(tuple(round(found[d], 3) for d in range(2, 13, 2)), shares)


class Fabrics(ReportTest):
    def test_reference_fabric(self):
        fabric = self.report("report", *MIXED, "--model=consistent", "--axis=x")["fabric"]
        (x,) = fabric["results"]
        self.assert_close(fabric["porosity"], 0.1624987, 1e-5)
        self.assert_close(x["permeability_m2"], 5.337042e-13, 1e-5)
        self.assert_close(x["formation_factor"], 1 / 0.02446702, 1e-5)
        self.assert_close(x["tortuosity"], 0.1624987 / 0.02446702, 1e-5)

    def test_the_model_is_named_at_the_table(self):
        for model, name in (("paper", "paper’s"), ("consistent", "consistent")):
            text = self.call("report", *MIXED, "--model", model, "--axis=x").stdout
            table = text.split("Definitions")[0]
            self.assertIn(f"Fabric: The permeability is that of the {name} model.", table)

    def test_its_command_repeats_it(self):
        self.write("my voids.csv", "dimension,id,volume\n3,22,\n")
        first = self.report("report", SAMPLES / "cubes-64.tess", "--voids", "my voids.csv")
        program, *words = shlex.split(first["command"])
        self.assertEqual(program, "kiteflow-cli")
        self.assertEqual(json.loads(self.call(*words).stdout), first)
        facts = {fact["name"]: fact["value"] for fact in first["provenance"]}
        self.assertEqual(facts["Voids and edits"], "The voids were read from my voids.csv.")
        self.assertIsNone(first["fabric"]["results"][0]["formation_factor"])
        self.assertIn("the flow passes through the grains", " ".join(first["warnings"]))

    def test_samples_of_every_kind(self):
        for name, axes in ("plane-30", "xy"), ("periodic-50", "xyz"), ("cylinder-100", "z"):
            report = self.report("report", SAMPLES / f"{name}.tess", "-o", "report.pdf")
            self.assertEqual("".join(r["axis"] for r in report["fabric"]["results"]), axes)

    def test_conduction_has_its_own_cautions(self):
        """The paper's flow does not mind wide cracks, but conduction uses the consistent model."""
        sample = (DATA / "voronoi-200.tess", "--unit=1mm")
        self.call("realise", *sample, "--rock=bentheimer", "-o", "wide.csv")
        text = self.call("report", *sample, "--voids=wide.csv", "--axis=x").stdout
        (number,) = re.findall(r"\[(\d)\] Cracks that are wider than they are long", text)
        self.assertRegex(text, rf"Formation factor F +[\d.]+ \[{number}\]")

    def test_voids_that_touch_at_points(self):
        sample = (DATA / "voronoi-20.tess", "--unit=0.4mm")
        self.call("realise", *sample, "--rock=bentheimer", "--placement=fitted", "-o", "v.csv")
        for model, percolates in ("paper", True), ("consistent", False):
            report = self.report("report", *sample, "--voids=v.csv", "--axis=y", "--model", model)
            (y,) = report["fabric"]["results"]
            self.assertEqual((y["percolates"], y["formation_factor"]), (percolates, None))
            self.assertEqual("touch at points" in " ".join(report["warnings"]), percolates)

    def test_a_sample_without_flat_sides_says_so(self):
        text = self.call("report", DATA / "sphere-40.tess").stdout
        self.assertIn("has no permeability or formation factor, because", text)
        self.assertNotIn("Tortuosity", text)


class Files(ReportTest):
    def test_pdf_has_two_pages(self):
        self.write_slit()
        self.call("report", *SLIT, "-o", "slit.PDF")
        pdf = (self.folder / "slit.PDF").read_bytes()
        # Cairo 1.18 puts the pages' objects into compressed streams.
        for stream in re.findall(rb"/Type /ObjStm\b.*?stream\n(.*?)endstream", pdf, re.DOTALL):
            pdf += zlib.decompressobj().decompress(stream)
        self.assertEqual(len(re.findall(rb"/Type /Page\b", pdf)), 2)

    def test_samples_make_one_table(self):
        self.write_slit()
        self.use_german_locale()
        self.call("report", *SLIT, "-o", "all.csv", "--append")
        cubes, plane = SAMPLES / "cubes-64.tess", SAMPLES / "plane-30.tess"
        self.call("report", cubes, plane, "-o", "all.csv", "--append")
        rows = self.read_table("all.csv")
        self.assertEqual([row["sample"] for row in rows], [SLIT[0], str(cubes), str(plane)])
        self.assert_close(float(rows[0]["scan_formation_factor_x"]), 6.4)
        self.assertEqual(rows[0]["scan_formation_factor_y"], "")
        self.assert_close(float(rows[2]["fabric_permeability_m2_y"]), 1e-15, 0.5)
        self.assertIn("is assumed to be", rows[1]["warnings"])

    def test_refusals(self):
        cubes = SAMPLES / "cubes-64.tess"
        other = self.write("other.csv", "a,b\n1,2\n")
        self.assertIn("not the columns", self.refusal("report", cubes, "-o", other, "--append"))
        self.assertEqual(other.read_text(encoding="utf-8"), "a,b\n1,2\n")
        self.assertIn("must end in .pdf", self.refusal("report", cubes, "-o", "a.doc", status=2))
        self.assertIn("one sample", self.refusal("report", cubes, cubes, "--json", status=2))
        self.assertIn("does not exist", self.refusal("report", cubes, "-o", "no/a.pdf"))
        self.write_slit()
        self.assertIn("--voxel", self.refusal("report", *SLIT[:2]))


class MeasuredIntrusion(ReportTest):
    def call_with(self, run, text):
        path = self.write("mercury.csv", text)
        return run("report", SAMPLES / "plane-30.tess", "--quick", "--intrusion", path)

    def test_forms_of_one_curve(self):
        tables = (
            "Pressure (MPa),Mercury saturation (%)\n0,0\n0.1,25\n1,50\n10,100\n2,80\n",
            "Druck [bar];Hg-Sättigung\n100;1,0\n10;0,5\n1;0,25\n",
            "Pc (kPa)\tSw\n100\t0.75\n1000\t0.5\n10000\t0\n",
            "Pressure,Incremental intrusion,Cumulative intrusion\npsia,mL/g,mL/g\n"
            "14.50377,0.02,0.02\n145.0377,0.02,0.04\n1450.377,0.04,0.08\n",
            "Pore radius (nm),Incremental volume (mL/g)\n7430.63,2\n743.063,2\n74.3063,4\n",
        )
        for text in tables:
            with self.subTest(text):
                curve = self.call_with(self.report, text)["measured_intrusion"]
                self.assertEqual([point["share"] for point in curve], [1, 0.5, 0.25])
                for point, pressure in zip(curve, (1e7, 1e6, 1e5)):
                    self.assert_close(point["pressure_pa"], pressure, 1e-5)

    def test_faults(self):
        faults = {
            "Pressure,Saturation\n1,0.1\n2,0.5\n": "no known unit of pressure",
            "1,0.1\n2,0.5\n": "No column has pressures",
            "Pressure (Pa),Time\n1,0.1\n2,0.5\n": "how much mercury",
            "Pressure (Pa),Saturation\n1,0.1\n2,-0.5\n": "mercury.csv:3: “-0.5” is negative",
            "Pressure (Pa),Intrusion (mL/g)\n1,0.1\n2,0.5\n3,0.2\n": "does not rise",
            "Pressure (Pa),Saturation (%)\n1,10\n2,150\n": "does not rise",
        }
        for text, message in faults.items():
            with self.subTest(text):
                self.assertIn(message, self.call_with(self.refusal, text))

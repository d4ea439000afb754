"""Calibrated twins, and what is said beside the permeability of any twin."""

import csv
import json
import random
import re
import shutil
import tempfile
import zipfile
from pathlib import Path

from support import CliTest

RELEASED = Path(__file__).resolve().parent.parent / "release" / "saved"


class CalibrateTest(CliTest):
    shared: tempfile.TemporaryDirectory

    @classmethod
    def setUpClass(cls) -> None:
        cls.shared = tempfile.TemporaryDirectory()
        cls.addClassCleanup(cls.shared.cleanup)

    def setUp(self) -> None:
        """Every case starts with the plain and the calibrated twin of one scan."""
        super().setUp()
        if any(Path(self.shared.name).iterdir()):
            shutil.copytree(self.shared.name, self.folder, dirs_exist_ok=True)
            return
        self.call("synthesise", "--size", "56", "--porosity", "25%", "-o", "rock.nrrd")
        self.call("twin", "rock.nrrd", "--no-calibrate", "-o", "plain.kiteflow")
        run = self.call("twin", "rock.nrrd", "-o", "twin.kiteflow", "--json")
        self.write("twin.json", run.stdout)
        shutil.copytree(self.folder, self.shared.name, dirs_exist_ok=True)

    def member(self, project: str, name: str) -> str:
        with zipfile.ZipFile(self.folder / project) as archive:
            return archive.read(name).decode()

    def manifest(self, project: str) -> dict:
        return json.loads(self.member(project, "project.json"))

    def along_x(self, *arguments: str) -> dict:
        return self.report("solve", *arguments, "--axis", "x")["results"][0]

    def results_table(self, *arguments: str) -> list:
        self.call("export", *arguments, "--results", "-o", "results.csv")
        with open(self.folder / "results.csv", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def close_some_cracks(self, project: str, output: str) -> None:
        header, *rows = self.member(project, "voids.csv").splitlines()
        self.write("fewer.csv", "\n".join([header, *rows[20:]]) + "\n")
        self.call("export", project, "--voids", "fewer.csv", "-o", output)

    def test_twin_is_calibrated_by_default(self):
        made = json.loads((self.folder / "twin.json").read_text(encoding="utf-8"))
        self.assertEqual([fit["axis"] for fit in made["calibration"]], ["x", "y", "z"])
        # With the field, as calibration solves it, the figures are the same to the last digit.
        stokes = self.report("stokes", "rock.nrrd", "-o", "flow.vti")["results"]
        solved = self.report("solve", "twin.kiteflow")
        self.assertEqual(solved["twin"], {"calibrated": True, "edited": False, "stokes": stokes})
        self.assertEqual(self.report("info", "twin.kiteflow")["twin"], solved["twin"])
        for own, truth, row in zip(solved["results"], stokes, self.results_table("twin.kiteflow")):
            self.assert_close(own["permeability_m2"], truth["permeability_m2"], 0.03)
            self.assertEqual(own["stokes_permeability_m2"], truth["permeability_m2"])
            self.assertEqual(float(row["stokes_permeability_m2"]), truth["permeability_m2"])
            self.assertEqual((row["twin"], row["differs_from_stokes"]), ("calibrated", "false"))
        self.assertRegex(self.call("info", "twin.kiteflow").stdout, r"Stokes flow along z +\d")
        self.assertEqual(self.manifest("twin.kiteflow")["version"], 3)
        self.assertEqual(self.manifest("plain.kiteflow")["version"], 2)

    def test_plain_twin_is_marked(self):
        run = self.call("solve", "plain.kiteflow", "--axis", "x")
        self.assertRegex(run.stdout, "Twin +Not calibrated")
        self.assertIn("kiteflow-cli calibrate", run.stderr)
        self.assertEqual(self.results_table("plain.kiteflow")[0]["twin"], "uncalibrated")
        self.assertIn("not calibrated", self.call("realise", "plain.kiteflow", "--json").stderr)

    def test_stokes_value_is_given_where_it_differs(self):
        stokes = self.along_x("twin.kiteflow")["stokes_permeability_m2"]
        for share, differs in (0.05, False), (0.4, True):
            result = self.along_x("twin.kiteflow", "--matrix-permeability", str(share * stokes))
            self.assertEqual(result["permeability_m2"] > 1.2 * stokes, differs)
            self.assertEqual(result["differs_from_stokes"], differs)

        paper = ["twin.kiteflow", "--model", "paper", "--axis", "x"]
        run = self.call("solve", *paper)
        self.assertRegex(run.stdout, r"Permeability .*\nStokes.*\nWarning +Stokes flow gives \d")
        self.assertIn("Trust the Stokes value. Use --model consistent.", run.stderr)
        self.assertIn("ignored-calibration", self.report("solve", *paper)["cautions"])
        self.assertEqual(self.results_table(*paper)[0]["differs_from_stokes"], "true")

    def test_check_of_the_fabric_is_a_result_for_the_scan(self):
        check = ["--fabric", "--axis", "x", "--save"]
        plain = self.report("stokes", "plain.kiteflow", *check, "-o", "flow.vti")["results"][0]
        solved = self.along_x("plain.kiteflow")
        self.assertEqual(solved["stokes_permeability_m2"], plain["permeability_m2"])
        self.assertEqual((solved["differs_from_stokes"], plain["fitted"]), (True, False))

        self.close_some_cracks("twin.kiteflow", "edited.kiteflow")
        self.assertFalse(self.report("stokes", "edited.kiteflow", *check)["results"][0]["fitted"])
        kept = self.along_x("edited.kiteflow")["stokes_permeability_m2"]
        self.assertEqual(kept, plain["permeability_m2"])

    def test_check_of_an_edit_is_held_against_that_fabric_alone(self):
        self.close_some_cracks("twin.kiteflow", "edited.kiteflow")
        solve = ["solve", "edited.kiteflow", "--axis", "x", "--model", "paper"]
        self.assertNotIn("with these edits", self.call(*solve).stdout)
        self.call("stokes", "edited.kiteflow", "--fabric", "--axis", "x", "--save")
        run = self.call(*solve)
        self.assertRegex(run.stdout, "Stokes flow gives .*D with these edits")
        self.assertIn("Stokes flow on the edited scan", run.stderr)
        self.assertEqual(self.results_table(*solve[1:])[0]["differs_from_stokes"], "true")

        self.close_some_cracks("edited.kiteflow", "further.kiteflow")
        further = self.call("solve", "further.kiteflow", *solve[2:])
        self.assertNotIn("with these edits", further.stdout)

    def test_report_says_that_the_twin_is_edited(self):
        self.assertNotIn("Edited twin", self.call("report", "twin.kiteflow", "--quick").stdout)
        self.close_some_cracks("twin.kiteflow", "edited.kiteflow")
        text = self.call("report", "edited.kiteflow", "--axis=x").stdout
        (number,) = re.findall(r"\[(\d)\] The twin was fitted .* edited since.* Test it with", text)
        self.assertRegex(text, rf"\nEdited twin\n.*\n*.*\nPermeability.*[\[,]{number}[,\]]")

        self.call("stokes", "edited.kiteflow", "--fabric", "--axis=x", "--save")
        text = self.call("report", "edited.kiteflow", "--quick").stdout
        self.assertRegex(text, r"Along x, Stokes flow on the edited scan gives \d")
        self.assertNotIn("Test it with", text)

    def test_report_takes_the_conduction_that_the_fit_solved(self):
        solved = self.report("conduct", "rock.nrrd")["results"]
        self.call("calibrate", "twin.kiteflow", "--electrical")
        kept = self.report("report", "twin.kiteflow", "--quick")["scan"]["results"]
        for own, truth in zip(kept, solved, strict=True):
            self.assert_close(own["formation_factor"], truth["formation_factor"], 2e-3)

    def test_matrix_is_lowered_to_a_round_number(self):
        self.call("export", "plain.kiteflow", "--matrix-permeability=1e-12", "-o", "leaky.kiteflow")
        stokes = self.report("calibrate", "leaky.kiteflow")["twin"]["stokes"]
        limit = 1e-4 * min(result["permeability_m2"] for result in stokes)
        matrix = self.manifest("leaky.kiteflow")["settings"]["matrix_permeability_m2"]
        self.assertTrue(limit / 2 < matrix <= limit, (matrix, limit))
        self.assert_close(matrix, float(f"{matrix:.0e}"), 1e-12)

    def test_agreement_by_the_fit_is_not_shown_as_a_result(self):
        run = self.call("stokes", "twin.kiteflow", "--fabric", "--axis", "x")
        self.assertRegex(run.stdout, "Consistent model .*, calibrated to Stokes flow")
        self.assertRegex(run.stdout, "Paper’s model .* times Stokes")
        self.assertIn("no test of the twin", run.stderr)

    def test_calibrating_later_keeps_the_edits(self):
        self.close_some_cracks("twin.kiteflow", "first.kiteflow")
        self.close_some_cracks("plain.kiteflow", "last.kiteflow")
        report = self.report("calibrate", "last.kiteflow")
        self.assertEqual((report["twin"]["calibrated"], report["twin"]["edited"]), (True, True))
        self.assertEqual(self.along_x("last.kiteflow"), self.along_x("first.kiteflow"))
        self.assertIn("edited since", self.call("solve", "last.kiteflow", "--axis", "x").stdout)

    def test_released_twin_keeps_its_answer_until_it_is_calibrated(self):
        shutil.copy(RELEASED / "twin.kiteflow", self.folder / "old.kiteflow")
        before = self.report("solve", "old.kiteflow", "--axis", "x")
        self.assertEqual((before["twin"]["calibrated"], before["twin"]["edited"]), (False, False))
        self.call("calibrate", "old.kiteflow", "-o", "new.kiteflow")
        self.assertEqual(self.along_x("old.kiteflow"), before["results"][0])
        after = self.along_x("new.kiteflow")
        self.assert_close(after["permeability_m2"], after["stokes_permeability_m2"], 0.03)

    def test_new_depth_keeps_the_stokes_results(self):
        again = ["twin", "twin.kiteflow", "--no-calibrate", "--depth", "1"]
        kept = self.report("info", "twin.kiteflow")["twin"]["stokes"]
        self.assertEqual(self.report(*again)["twin"]["stokes"], kept)
        self.assertEqual(self.report(*again, "--crop", ":50,:,:")["twin"]["stokes"], [])

    def test_short_memory_gives_the_plain_twin(self):
        self.environment["KITEFLOW_MEMORY"] = "5"
        run = self.call("twin", "rock.nrrd", "-o", "short.kiteflow")
        self.assertRegex(run.stderr, "could not be calibrated.*needs .* of memory.*Crop.*bin")
        self.assertIn("of memory", self.refusal("calibrate", "short.kiteflow"))
        plain = self.member("plain.kiteflow", "voids.csv")
        self.assertEqual(self.member("short.kiteflow", "voids.csv"), plain)

    def test_realisations_have_the_factors(self):
        self.call("calibrate", "twin.kiteflow", "--electrical")
        self.call("realise", "twin.kiteflow", "--new-cells", "-o", "drawn.kiteflow")
        header = self.member("drawn.kiteflow", "voids.csv").splitlines()[0]
        self.assertTrue(header.endswith("flow_factor,electrical_factor"), header)
        ensembles = [
            self.report("ensemble", name, "--count", "1", "--axis", "x")
            for name in ("twin.kiteflow", "plain.kiteflow")
        ]
        self.assertNotEqual(*(ensemble["ensemble"] for ensemble in ensembles))

    def test_refusals(self):
        self.call("realise", "plain.kiteflow", "-o", "drawn.kiteflow")
        self.assertIn("replaced", self.refusal("calibrate", "drawn.kiteflow"))
        self.call("export", "plain.kiteflow", "-o", "cells.tess")
        self.assertIn("not made from a scan", self.refusal("calibrate", "cells.tess"))
        self.refusal("calibrate", "plain.kiteflow", "-o", "out.csv", status=2)
        self.assertIn("folder", self.refusal("twin", "rock.nrrd", "-o", "nowhere/a.kiteflow"))

    def test_noise_is_not_taken_for_pores(self):
        noise = random.Random(1)
        voxels = bytes(noise.random() < 0.36 for _ in range(24**3))
        (self.folder / "noise.raw").write_bytes(voxels)
        options = ["--voxel", "1um", "--no-calibrate", "--depth", "0.2", "-o", "noise.kiteflow"]
        self.assertIn("not resolved", self.call("twin", "noise.raw", *options).stderr)
        self.assertIn("not resolved", self.call("solve", "noise.kiteflow", "--axis", "x").stderr)

"""twin, and the realisations and ensembles that are drawn from one."""

import csv
import json
import math
import random
import zipfile

from support import DATA, CliTest

SIDE = 48
VOXEL = 5e-6


def grain_pack() -> bytes:
    """A jittered lattice of 216 overlapping spheres. Pore is 1."""
    jitter = random.Random(1)
    voxels = bytearray([1]) * SIDE**3
    for place in range(216):
        cx, cy, cz = (4 + 8 * (place // 6**axis % 6) + jitter.uniform(-1, 1) for axis in range(3))
        for z in range(max(0, int(cz) - 5), min(SIDE, int(cz) + 6)):
            for y in range(max(0, int(cy) - 5), min(SIDE, int(cy) + 6)):
                half = math.sqrt(max(0, 4.6**2 - (y + 0.5 - cy) ** 2 - (z + 0.5 - cz) ** 2))
                for x in range(max(0, round(cx - half)), min(SIDE, round(cx + half))):
                    voxels[(z * SIDE + y) * SIDE + x] = 0
    return bytes(voxels)


class TwinTest(CliTest):
    def setUp(self) -> None:
        super().setUp()
        (self.folder / "pack.raw").write_bytes(grain_pack())

    def make_twin(self, *options: str, voxel: str = "5um") -> dict:
        return self.report("twin", "pack.raw", "--voxel", voxel, "--no-calibrate", "-o", "twin.kiteflow", *options)

    def permeability(self, *arguments: str) -> float:
        return self.report("solve", *arguments, "--axis", "x")["results"][0]["permeability_m2"]

    def add_stokes(self, **permeabilities: float) -> None:
        path = self.folder / "twin.kiteflow"
        with zipfile.ZipFile(path) as archive:
            members = {name: archive.read(name) for name in archive.namelist()}
        manifest = json.loads(members["project.json"])
        results = [{"axis": axis, "permeability_m2": k} for axis, k in permeabilities.items()]
        manifest["sections"]["stokes"] = {"results": results, "voxel_m": VOXEL}
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in (members | {"project.json": json.dumps(manifest)}).items():
                archive.writestr(name, data)

    def test_project(self):
        twin = self.make_twin()
        self.assertEqual(twin["scan"]["size"], [SIDE] * 3)
        self.assertEqual(twin["twin"], {"calibrated": False, "edited": False, "stokes": []})
        solved = self.report("solve", "twin.kiteflow", "--axis", "x")
        self.assertEqual(solved["model"], "consistent")
        self.assert_close(solved["porosity"], twin["scan"]["open_porosity"])

        # It keeps the scan, from which a twin can be made again.
        again = self.report("twin", "twin.kiteflow", "--no-calibrate")
        self.assertEqual(again | {"warnings": []}, twin | {"warnings": []})
        self.assertLess(self.report("twin", "twin.kiteflow", "--depth", "1.5")["grains"], twin["grains"])

    def test_project_records_how_its_scan_was_read(self):
        self.make_twin("--crop", "8:,:,:40", "--pore", "1")
        facts = self.call("info", "twin.kiteflow").stdout
        self.assertRegex(facts, r"Source +pack.raw\nPore value +1\nCrop +8:48,0:48,0:40\nGrain depth +0.5\n\n")

        self.call("synthesise", "--size", "64", "-o", "grey.nrrd")
        self.call("twin", "grey.nrrd", "--threshold", "120.5", "--bin", "2", "--smooth", "0.5", "--no-calibrate", "-o", "grey.kiteflow")
        facts = self.call("info", "grey.kiteflow").stdout
        self.assertRegex(facts, r"Pore value +≤ 120.5\nFilter +0.5\nBinning +2\n.*\n.*synthetic")
        self.assertIn("synthetic", self.call("twin", "grey.kiteflow", "-o", "again.kiteflow").stderr)
        self.assertIn("synthetic", self.call("info", "again.kiteflow").stdout)

    def test_memory_is_checked_before_the_voxels_are_read(self):
        self.environment["KITEFLOW_MEMORY"] = "20"
        (self.folder / "solid.raw").write_bytes(bytes(200**3))  # reading it would ask for --pore
        call = ["twin", "solid.raw", "--voxel", "5um", "--json"]
        self.assertRegex(self.refusal(*call), "solid.raw: Splitting the scan needs 64.0.MB")
        self.assertIn("--pore", self.refusal(*call, "--bin", "2"))
        self.assertIn("does not lie within", self.refusal(*call, "--crop", ":,:,:900"))

    def test_plot_has_the_axes_that_stokes_has_checked(self):
        self.make_twin()
        counts = []
        for checked in ({}, {"x": 1e-12}, {"x": 1e-12, "z": 2e-12}):
            self.add_stokes(**checked)
            self.call("ensemble", "twin.kiteflow", "--count", "1", "--plot", "runs.svg")
            counts.append((self.folder / "runs.svg").read_text(encoding="utf-8").count("stroke-dasharray"))
        self.assertEqual(counts, [0, 2, 3])  # with one in the key

    def test_a_fine_scan_is_not_drowned_by_its_matrix(self):
        self.make_twin()
        coarse = self.permeability("twin.kiteflow")
        self.make_twin(voxel="5nm")
        self.assert_close(self.permeability("twin.kiteflow"), coarse * 1e-6, 0.01)

    def test_refusals(self):
        self.assertIn("--voxel", self.refusal("twin", "pack.raw", "-o", "a.kiteflow"))
        self.assertIn("between", self.refusal("twin", "pack.raw", "--voxel", "1e-15m", "--json"))
        for wrong in (["--depth", "-1", "--json"], ["-o", "twin.tess"], []):
            self.refusal("twin", "pack.raw", "--voxel", "5um", *wrong, status=2)
        message = self.refusal("twin", "pack.raw", "--voxel", "5um", "--depth", "50", "--json")
        self.assertIn("pack.raw: The solid does not split into grains", message)
        cubes = [DATA / "cubes-64.tess", "--json"]
        self.assertIn("no twin", self.refusal("realise", *cubes, "--rock", "twin"))
        self.assertIn("by-area", self.refusal("realise", *cubes, "--rock", "berea", "--placement", "fitted", status=2))
        self.assertIn("--new-cells", self.refusal("realise", *cubes, "--rock", "ketton", "--new-cells", status=2))

    def test_features(self):
        self.make_twin("--features", "features.csv")
        with open(self.folder / "features.csv", encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        grains = [float(row["volume (um^3)"]) for row in rows if row["phase"] == "grain"]
        self.assertTrue(50 < len(grains) < 100, len(grains))  # 64 are well inside the box
        run = self.call("realise", "twin.kiteflow", "--features", "features.csv", "--porosity", "0.1", "--voxel", "5um", "--json")
        self.assertIn(f"Grains: {len(grains)}. Too small to resolve: 0.", run.stderr)
        self.assertEqual(json.loads(run.stdout)["placement"], "random")

    def test_features_alone_say_nothing_of_a_twin(self):
        self.make_twin("--features", "with-twin.csv")
        run = self.call("twin", "twin.kiteflow", "--features", "alone.csv")
        self.assertEqual(run.stdout, "Wrote alone.csv\n")
        self.assertNotIn("calibrated", run.stderr)
        self.assertEqual((self.folder / "alone.csv").read_bytes(), (self.folder / "with-twin.csv").read_bytes())

    def test_ensemble_on_its_cells_and_on_new_ones(self):
        porosity = self.make_twin()["porosity"]
        twin = self.permeability("twin.kiteflow")
        fingerprints = set()
        for cells in ([], ["--new-cells"]):
            ensemble = self.report("ensemble", "twin.kiteflow", "--count", "2", "--axis", "x", *cells)
            self.assertEqual((ensemble["rock"], ensemble["model"]), ("twin", "consistent"))
            self.assert_close(ensemble["porosity"], porosity)
            self.assertTrue(0.5 < ensemble["permeability_m2"]["mean"] / twin < 2)
            fingerprints.add(ensemble["ensemble"])

            self.call("realise", "twin.kiteflow", "--realisation", "2", *cells, "-o", "two.kiteflow")
            self.assert_close(self.permeability("two.kiteflow"), ensemble["runs"][1]["permeability_m2"], 1e-5)
        self.assertEqual(len(fingerprints), 2)

    def test_stokes_is_the_reference_of_merged_shards(self):
        self.make_twin()
        shard = ["ensemble", "twin.kiteflow", "--count", "1", "--axis", "y"]
        self.assertNotIn("reference_m2", self.report(*shard, "-o", "a.csv"))
        self.add_stokes(x=1e-12, y=2e-12)
        self.call(*shard, "--first", "2", "-o", "b.csv")
        merged = self.report("merge", "a.csv", "b.csv")
        self.assertEqual((merged["run_count"], merged["reference_m2"]), (2, {"stokes": 2e-12}))

        # A twin's unit is its voxel.
        run = self.call(*shard, "--unit", "10um", "--json")
        self.assert_close(json.loads(run.stdout)["reference_m2"]["stokes"], 8e-12)
        self.assertNotIn("unlike", run.stderr)

    def test_built_in_rocks_bring_their_cells(self):
        for rock, most_error in ("berea", 3), ("ketton-scan", 3), ("berea-calibrated", 1.5), ("ketton-calibrated", 2):
            ensemble = self.report("ensemble", "--rock", rock, "--cells", "300", "--count", "1", "--axis", "z")
            self.assertEqual(ensemble["model"], "consistent")
            ratio = ensemble["permeability_m2"]["mean"] / ensemble["reference_m2"]["stokes"]
            self.assertTrue(1 / most_error < ratio < most_error, ratio)
        run = self.call("realise", DATA / "cubes-64.tess", "--rock", "berea", "--json")
        self.assertIn("unlike the rock", run.stderr)

"""kiteflow-cli stokes --fabric."""

import csv
import json
import zipfile

import numpy as np
from support import DATA, CliTest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkCellCenters
from vtkmodules.vtkIOImage import vtkTIFFReader
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLUnstructuredGridReader

GRID = (DATA / "cubes-64.tess", "--unit=1mm")
ALONG_X = ("--fabric", "--axis=x")


class Case(CliTest):
    def read(self, reader, name):
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        return reader.GetOutput()

    def read_tiff(self, name):
        image = self.read(vtkTIFFReader(), name)
        return vtk_to_numpy(image.GetPointData().GetScalars()).reshape(image.GetDimensions()[::-1])

    def crack_centres(self, *sample):
        self.call("export", *sample, "--axis=x", "-o", "out.vtu")
        cracks = self.read(vtkXMLUnstructuredGridReader(), "out-cracks.vtu")
        centres = vtkCellCenters()
        centres.SetInputData(cracks)
        centres.Update()
        ids = vtk_to_numpy(cracks.GetCellData().GetArray("id")).tolist()
        return dict(zip(ids, vtk_to_numpy(centres.GetOutput().GetPoints().GetData())))


class Drawn(Case):
    def write_plane_crack(self):
        """125 µm wide, at y = 0.5 mm."""
        header = "dimension,id,volume\n"
        self.write("all.csv", header + "".join(f"2,{i},1e-4\n" for i in range(1, 241)))
        centres = self.crack_centres(*GRID, "--voids=all.csv")
        ids = [i for i, at in centres.items() if abs(at[1] - 0.5) < 1e-6]
        self.write("crack.csv", header + "".join(f"2,{i},{0.125 / 16}\n" for i in ids))
        return (*GRID, "--voids=crack.csv")

    def test_plane_crack_has_the_value_of_a_slit(self):
        sample = self.write_plane_crack()
        report = self.report("stokes", *sample, *ALONG_X, "--voxel=31.25um", "-o", "voxels.tif")
        result = report["results"][0]
        self.assert_close(result["permeability_m2"], 0.125 * (4**2 + 2) / 12 * 31.25e-6**2, 2e-3)
        self.assert_close(result["models"]["consistent"]["over_stokes"], 16 / 18, 2e-3)
        paper = self.report("solve", *sample, "--axis=x", "--model=paper")["results"][0]
        self.assert_close(result["models"]["paper"]["permeability_m2"], paper["permeability_m2"])
        self.assertEqual((report["scan"]["source"], report["warnings"]), ("drawn", []))

        expected = np.zeros((32, 32, 32))
        expected[:, 14:18, :] = 255
        np.testing.assert_array_equal(self.read_tiff("voxels.tif"), expected)
        again = self.report("stokes", "voxels.tif", "--axis=x")
        self.assert_close(again["results"][0]["permeability_m2"], result["permeability_m2"], 1e-5)

    def test_narrow_voids_are_warned_of(self):
        run = self.call("stokes", *self.write_plane_crack(), *ALONG_X, "--voxel=62.5um")
        self.assertIn("100% of the flow is in voids under four voxels wide", run.stderr)
        self.assertIn("times Stokes", run.stdout)

    def test_flow_lies_where_the_sample_does(self):
        sample = (DATA / "periodic-50.tess", "--unit=1mm", "--voids", self.write_pores(1, 2, 3))
        report = self.report("stokes", *sample, *ALONG_X, "--voxel=50um", "-o", "flow.vti")
        self.assertIn("mirrors", " ".join(report["warnings"]))
        image = self.read(vtkXMLImageDataReader(), "flow.vti")
        self.call("export", *sample, "--axis=x", "--metres", "-o", "out.vtu")
        cells = self.read(vtkXMLUnstructuredGridReader(), "out.vtu")
        np.testing.assert_allclose(image.GetCenter(), cells.GetCenter())

    def test_result_is_saved_with_its_fabric_alone(self):
        self.call("export", *self.write_plane_crack(), "-o", "crack.kiteflow")
        options = (*ALONG_X, "--voxel=62.5um", "--save")
        report = self.report("stokes", "crack.kiteflow", *options)
        with zipfile.ZipFile(self.folder / "crack.kiteflow") as project:
            name = next(name for name in project.namelist() if name.endswith(".json"))
            saved = json.loads(project.read(name))["sections"]["stokes_fabric"]["x"]
        self.assertEqual(saved["permeability_m2"], report["results"][0]["permeability_m2"])
        message = self.refusal("stokes", "crack.kiteflow", "--voids=all.csv", *options, status=2)
        self.assertIn("--save needs a project", message)

    def test_a_saved_result_is_held_against_a_model_only_if_it_is_resolved(self):
        self.call("export", *self.write_plane_crack(), "-o", "crack.kiteflow")
        sample = ("crack.kiteflow", "--axis=x")

        def disagrees(model):
            report = self.report("solve", *sample, "--model", model)
            return "Stokes flow in the same voids" in str(report.get("warnings"))

        self.call("stokes", "crack.kiteflow", *ALONG_X, "--voxel=62.5um", "--save")
        self.assertFalse(disagrees("paper") or disagrees("consistent"))
        report = self.report("stokes", "crack.kiteflow", *ALONG_X, "--voxel=15.625um", "--save")
        self.assertTrue(disagrees("paper"))
        self.assertFalse(disagrees("consistent"))
        self.call("export", *sample, "--model=paper", "--results", "-o", "k.csv")
        row = (self.folder / "k.csv").read_text().splitlines()[-1].split(",")
        self.assertEqual(float(row[-2]), report["results"][0]["permeability_m2"])
        self.assertEqual(row[-1], "true")

    def test_refusals(self):
        pores = ("--voids", self.write_pores(1))
        self.assertIn("add --fabric", self.refusal("stokes", GRID[0], status=2))
        self.assertIn("no voids", self.refusal("stokes", *GRID, "--fabric"))
        self.assertIn("only --voxel", self.refusal("stokes", *GRID, *ALONG_X, "--bin=2", status=2))
        for voxel, words in (("1cm", "larger than the sample"), ("1nm", "too small")):
            self.assertIn(words, self.refusal("stokes", *GRID, *pores, *ALONG_X, "--voxel", voxel))
        self.environment["KITEFLOW_MEMORY"] = "150"
        message = self.refusal("stokes", *GRID, *pores, *ALONG_X, "--voxel=2um")
        self.assertIn("Give a larger --voxel", message)


class Twin(Case):
    def test_unedited_twin_is_its_scan_and_a_closed_ball_is_predicted(self):
        self.call("synthesise", "--size=96", "-o", "rock.nrrd")
        self.call("twin", "rock.nrrd", "-o", "rock.kiteflow")
        scan = self.report("stokes", "rock.kiteflow", "--axis=x", "-o", "flow.vti")
        whole = self.report("stokes", "rock.kiteflow", *ALONG_X, "-o", "whole.vti")
        before = whole["results"][0]["permeability_m2"]
        self.assertEqual(whole["scan"], scan["scan"] | {"source": "scan"})
        self.assertEqual(before, scan["results"][0]["permeability_m2"])

        self.call("export", "rock.kiteflow", "--axis=x", "--metres", "-o", "twin.vtu")
        np.testing.assert_allclose(
            self.read(vtkXMLImageDataReader(), "flow.vti").GetBounds(),
            self.read(vtkXMLUnstructuredGridReader(), "twin.vtu").GetBounds(),
            atol=1e-12,
        )

        centres = self.crack_centres("rock.kiteflow")
        self.call("export", "rock.kiteflow", "-o", "voids.csv")
        with open(self.folder / "voids.csv", encoding="utf-8") as file:
            header, *rows = csv.reader(file)
        kept = [row for row in rows if np.linalg.norm(centres[int(row[1])] - 48) > 96 / 4]
        self.write("ball.csv", "".join(",".join(row) + "\n" for row in [header, *kept]))
        edited = self.report("stokes", "rock.kiteflow", "--voids=ball.csv", *ALONG_X)
        result = edited["results"][0]
        self.assertEqual(edited["scan"]["source"], "edited-scan")
        removed = sum(float(row[2]) for row in rows) - sum(float(row[2]) for row in kept)
        self.assert_close(scan["scan"]["porosity"] - edited["scan"]["porosity"], removed / 96**3)
        self.assertLess(result["permeability_m2"], 0.85 * before)
        self.assert_close(result["models"]["consistent"]["over_stokes"], 1, 0.15)

        message = self.refusal("stokes", "rock.kiteflow", *ALONG_X, "--voxel=5um", status=2)
        self.assertIn("--refine", message)

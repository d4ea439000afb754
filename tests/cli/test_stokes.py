"""kiteflow-cli stokes."""

import json
import os
import unittest
import zipfile
from pathlib import Path

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.linalg import spsolve
from support import CliTest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

VOXEL = 2e-6
BEREA = Path(os.environ.get("KITEFLOW_PUBLIC_SCANS", "/nonexistent")) / "berea.zip"


def noise(shape, porosity):
    """Indexed by x, y, z."""
    return np.random.default_rng(5).random(shape) < porosity


def solve_directly(pore, axis):
    """The permeability in voxels², from the equations as docs/scans-method.md states them."""
    labels = ndimage.label(pore)[0]
    pore = np.isin(labels, np.intersect1d(labels.take(0, axis), labels.take(-1, axis))) & pore
    step, length = np.eye(3, dtype=int), pore.shape[axis]
    voxels = {tuple(at) for at in np.argwhere(pore)}
    faces = {(d, *at) for at in voxels for d in range(3) if tuple(at - step[d]) in voxels}
    faces |= {(axis, *at) for at in voxels if at[axis] == 0}
    faces |= {(axis, *(at + step[axis])) for at in voxels if at[axis] == length - 1}
    index = {unknown: i for i, unknown in enumerate(sorted(faces) + sorted(voxels))}

    matrix, inlet = sparse.dok_matrix((len(index),) * 2), np.zeros(len(index))
    for face in faces:
        i, d, at = index[face], face[0], np.array(face[1:])
        is_end = d == axis and at[axis] in (0, length)
        inlet[i] = d == axis and at[axis] == 0
        for e, sign in [(e, sign) for e in range(3) for sign in (-1, 1)]:
            other = at + sign * step[e]
            if not 0 <= other[e] < pore.shape[e] + (e == d) and (e == d or e != axis):
                continue
            weight = 0.5 if is_end and e != d else 1
            if (d, *other) in faces:
                matrix[i, index[(d, *other)]] = -weight
            matrix[i, i] += weight if e == d or (d, *other) in faces else 2 * weight
        for voxel, sign in (tuple(at), 1), (tuple(at - step[d]), -1):
            if voxel in voxels:
                matrix[i, index[voxel]] = matrix[index[voxel], i] = sign
    return inlet @ spsolve(matrix.tocsc(), inlet) * length**2 / pore.size


class StokesTest(CliTest):
    def scan(self, pore):
        np.save(self.folder / "rock.npy", pore.T)
        return "rock.npy", "--voxel", "2um"


class Results(StokesTest):
    def test_equals_a_direct_solve(self):
        for shape, porosity in ((9, 8, 7), 0.7), ((13, 12, 11), 0.38), ((14, 12, 1), 0.8):
            pore = noise(shape, porosity)
            report = self.report("stokes", *self.scan(pore))
            self.assertEqual(report["scan"]["size"], list(shape))
            self.assertEqual([result["axis"] for result in report["results"]], list("xyz"))
            for axis, result in enumerate(report["results"]):
                with self.subTest(shape=shape, axis=axis):
                    expected = solve_directly(pore, axis) * VOXEL**2
                    self.assert_close(result["permeability_m2"], expected, 0.002)

    def test_refining_equals_a_finer_scan(self):
        pore = noise((7, 6, 5), 0.7)
        refined = self.report("stokes", *self.scan(pore), "--axis=y", "--refine=3")["results"][0]
        finer = self.report("stokes", *self.scan(np.kron(pore, np.ones((3,) * 3, bool))), "--axis=y")
        self.assertEqual(refined["refine"], 3)
        self.assert_close(9 * refined["permeability_m2"], finer["results"][0]["permeability_m2"])

    def test_one_core_gives_the_same_bits(self):
        call = ("stokes", *self.scan(noise((48, 48, 40), 0.6)), "--axis=x", "--json")
        one = {min(os.sched_getaffinity(0))}
        alone = self.call(*call, preexec_fn=lambda: os.sched_setaffinity(0, one))
        self.assertEqual(alone.stdout, self.call(*call).stdout)

    def test_says_what_is_closed_or_narrow(self):
        pore = np.zeros((4, 5, 6), bool)
        pore[:, 1:3, 2] = True
        run = self.call("stokes", *self.scan(pore))
        self.assertEqual(run.stdout.count("No pores connect"), 2)
        self.assertIn("Along x, 100% of the dissipation", run.stderr)

    @unittest.skipUnless(BEREA.exists(), "needs Imperial College's scan of Berea")
    def test_berea(self):
        report = self.report("stokes", BEREA, "--voxel=2um", "--crop=100:180,200:320,40:136")
        for result, expected in zip(report["results"], (0.030681, 0.039555, 0.038315), strict=True):
            self.assert_close(result["permeability_m2"], expected * VOXEL**2, 0.002)


class Refusals(StokesTest):
    def test_wrong_calls(self):
        scan = self.scan(noise((6, 6, 6), 0.7))
        for fault in ("--refine", "0"), ("--refine", "9"), ("-o", "flow.vtu"), ("--save",):
            with self.subTest(fault):
                self.assertIn(fault[-1], self.refusal("stokes", *scan, *fault, status=2))
        self.assertIn("--voxel", self.refusal("stokes", "rock.npy"))
        self.assertIn("no/flow.vti", self.refusal("stokes", *scan, "-o", "no/flow.vti"))

    def test_no_solid(self):
        scan = self.scan(np.ones((4, 4, 4), bool))
        self.assertRegex(self.refusal("stokes", *scan), "rock.npy: .*no solid")

    def test_memory_is_checked_first(self):
        scan = self.scan(noise((30, 30, 30), 0.7))
        self.environment["KITEFLOW_MEMORY"] = "500"
        self.assertRegex(self.refusal("stokes", *scan, "--refine=8"), r"needs 1\.\d.GB .* Crop")


class Files(StokesTest):
    def read_image(self, name):
        reader = vtkXMLImageDataReader()
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        image = reader.GetOutput()
        self.assertEqual(image.GetSpacing(), (VOXEL,) * 3)
        cells, shape = image.GetCellData(), [n - 1 for n in reversed(image.GetDimensions())]
        arrays = [cells.GetArray(i) for i in range(cells.GetNumberOfArrays())]
        return {a.GetName(): vtk_to_numpy(a).reshape(*shape, -1).T.squeeze() for a in arrays}

    def test_image_holds_the_flow(self):
        pore = noise((70, 9, 8), 0.7)
        report = self.report("stokes", *self.scan(pore), "--axis=y", "--refine=2", "-o", "flow.vti")
        image = self.read_image("flow.vti")
        velocity = image["velocity"]
        np.testing.assert_array_equal(image["pore"], pore)
        np.testing.assert_allclose(image["speed"], np.linalg.norm(velocity, axis=0), rtol=1e-5)
        self.assertFalse(velocity[:, ~pore].any())
        darcy = report["results"][0]["permeability_m2"] / 1e-3
        np.testing.assert_allclose(velocity[1].mean(axis=(0, 2)), darcy, rtol=0.01)
        pressure = np.nanmean(image["pressure"], axis=(0, 2))
        np.testing.assert_allclose(pressure / VOXEL, 8.5 - np.arange(9), atol=0.5)

    def test_image_of_all_axes(self):
        report = self.report("stokes", *self.scan(noise((9, 8, 7), 0.7)), "-o", "flow.vti")
        image = self.read_image("flow.vti")
        for axis, result in enumerate(report["results"]):
            mean = image["velocity_along_" + result["axis"]][axis].mean()
            self.assert_close(mean * 1e-3, result["permeability_m2"], 0.01)

    def test_twin_keeps_its_results(self):
        self.call("synthesise", "--size=48", "-o", "rock.nrrd")
        self.call("twin", "rock.nrrd", "--no-calibrate", "-o", "twin.kiteflow")
        saved = [self.report("stokes", "twin.kiteflow", "--save", "--axis", a) for a in "zx"]
        direct = self.report("stokes", "rock.nrrd", "--axis=x")
        self.assertEqual(saved[1] | {"warnings": []}, direct | {"warnings": []})
        # A project keeps the guesses about its scan, but not the advice on how to change them.
        for kept, advised in zip(saved[1]["warnings"], direct["warnings"], strict=True):
            self.assertTrue(advised.startswith(kept), advised)
        self.assertIn("cropped", self.refusal("stokes", "twin.kiteflow", "--save", "--bin=2", status=2))
        with zipfile.ZipFile(self.folder / "twin.kiteflow") as project:
            section = json.loads(project.read("project.json"))["sections"]["stokes"]
        self.assertEqual(section["results"], saved[1]["results"] + saved[0]["results"])

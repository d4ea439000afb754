"""`info` on scans: every form of file, and the options that say how to read one."""

import gzip
import io
import math
import random
import shutil
import zipfile

import scan_files as files
from support import DATA, CliTest

PLAIN = files.pages(files.bytes_row)


class ScanTest(CliTest):
    def put(self, name, data):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
        return name

    def scan(self, *arguments):
        return self.report("info", *arguments)["scan"]

    def check(self, name, *options):
        with self.subTest(name):
            scan = self.scan(name, "--crop", files.CROP, *options)
            self.assertEqual(scan["porosity"], files.POROSITY_IN_CROP)

    def put_slices(self, folder, ending, mode="L", solid=255):
        """Numbered from 8, so that only the natural order is right."""
        (self.folder / folder).mkdir()
        for z, image in enumerate(files.slices(mode, solid)):
            image.save(self.folder / folder / f"rock{z + 8}.{ending}")
        return folder


class Forms(ScanTest):
    def test_single_files(self):
        for name, data in files.single_files().items():
            self.check(self.put(name, data))
        self.assertEqual(self.scan("fortran.npy")["size"], list(files.SIZE))

    def test_tiffs_of_another_writer(self):
        for mode, solid, compression in [
            ("1", 255, "group4"),
            ("L", 255, "packbits"),
            ("P", 255, None),
            ("RGB", 255, "tiff_lzw"),
            ("I;16", 50000, "tiff_adobe_deflate"),
            ("F", 3, None),
        ]:
            first, *rest = files.slices(mode, solid)
            name = f"{mode}.tif"
            first.save(self.folder / name, save_all=True, append_images=rest, compression=compression)
            self.check(name, "--pore", "0")

    def test_folders_of_slices(self):
        for ending, mode, solid in [
            ("tif", "L", 255),
            ("png", "1", 255),
            ("png", "I", 40000),
            ("png", "P", 255),
            ("PNG", "RGBA", 255),
            ("bmp", "1", 255),
            ("bmp", "L", 255),
            ("bmp", "RGB", 255),
        ]:
            folder = self.put_slices(ending + mode, ending, mode, solid)
            self.put(f"{folder}/rock.log", b"[System]\n")
            self.put(f"{folder}/._rock8.{ending}", b"\0\5")
            files.slices()[0].resize((3, 3)).save(self.folder / folder / "rock_spr.bmp")
            self.check(folder, "--pore", "0")

    def test_headers_with_their_data_apart(self):
        self.put("data.raw", b"junk" + files.packed())
        self.put("data.raw.gz", gzip.compress(files.packed()))
        self.check(self.put("skip.mhd", files.metaimage("data.raw", "HeaderSize = 4\n")))
        self.check(self.put("end.mhd", files.metaimage("data.raw", "HeaderSize = -1\n")))
        self.check(self.put("wide.mhd", files.metaimage("data.raw.gz").decode().encode("utf-16")))
        self.check(self.put("a.nhdr", files.nrrd("encoding: gzip\ndata file: data.raw.gz")))
        self.check(self.put("b.nhdr", files.nrrd("encoding: raw\nbyte skip: 4\ndata file: ./data.raw")))
        self.put("cells.raw", files.packed())
        self.check(self.put("c.tesr", files.tesr("binary8") + b"  *file cells.raw\n***end\n"))

    def test_packed_files(self):
        self.check(self.put("rock.tif.gz", gzip.compress(files.tiff(PLAIN, {}))))
        self.check(self.put("a.nrrd", files.nrrd("encoding: gzip") + gzip.compress(files.packed())))
        self.put("header/rock.mhd", files.metaimage("rock.raw"))
        self.put("header/rock.raw", files.packed())
        self.put("raw/rock_11x7x5.raw", files.packed())
        self.put("raw/README.txt", b"A rock\n")
        for folder in ["header", "raw", self.put_slices("slices", "png")]:
            for form in ["zip", "gztar"]:
                self.check(shutil.make_archive(self.folder / folder, form, self.folder, folder))

    def test_an_npz_with_more_than_its_array(self):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as npz:
            npz.writestr("im.npy", files.npy("|b1", files.packed("<B", 1, 0)))
            npz.writestr("resolution.npy", files.npy("<f8", bytes(8), ()))
        self.check(self.put("rock.npz", archive.getvalue()))

    def test_a_tessellation_is_no_scan(self):
        self.put("cube", (DATA / "one-cube.tess").read_bytes())
        self.assertEqual(self.report("info", "cube")["dimension"], 3)

    def test_the_shape_of_raw_files(self):
        self.check(self.put("rock.dat", files.packed(">H", 1, 256)), "--shape", "11x7x5", "--type", "uint16be", "--pore", "1")
        run = self.call("info", self.put("cube.raw.gz", gzip.compress(bytes(600) + b"\1" * 400)))
        self.assertIn("a cube of 10 × 10 × 10 voxels", run.stderr)
        self.assertIn("--shape", self.refusal("info", self.put("odd.raw", files.packed())))
        self.assertIn("385 bytes", self.refusal("info", "odd.raw", "--shape", "11x7x4"))
        self.assertIn("--type", self.refusal("info", self.put("11x7x5.raw", files.packed("<f"))))


class VoxelSize(ScanTest):
    def voxel(self, name, data):
        return self.scan(self.put(name, data))["voxel_m"]

    def test_from_the_file(self):
        half = {282: (1, 2), 283: (1, 2)}
        for name, data in {
            "imagej.tif": files.tiff(PLAIN, half | {270: "ImageJ=1.5\nunit=\\u00B5m\nspacing=2\n"}),
            "centimetres.tif": files.tiff(PLAIN, {282: (5000, 1), 283: (5000, 1), 296: 3}),
            "ome.tif": files.tiff(PLAIN, {270: '<Pixels PhysicalSizeX="2" PhysicalSizeY="2"/>'}),
            "a.nrrd": files.nrrd('encoding: raw\nspace directions: (0,-.002,0) (.002,0,0) (0,0,.002)\nspace units: "mm" "mm" "mm"') + files.packed(),
            "a.am": files.amira("BINARY", "byte Data } @1", '  Units {\n Coordinates "µm"\n }\n') + files.packed(),
            "a.mha": files.metaimage("LOCAL", "ElementSize = 2 2 2\nUnit = 1e-6\n") + files.packed(),
        }.items():
            with self.subTest(name):
                self.assert_close(self.voxel(name, data), 2e-6, 1e-6)

    def test_is_never_assumed(self):
        for dpi in (72, 96):
            self.assertIsNone(self.voxel("a.tif", files.tiff(PLAIN, {282: (dpi, 1), 283: (dpi, 1)})))
        self.assertIsNone(self.voxel("a.mha", files.metaimage("LOCAL", "ElementSpacing = 2 2 2\n") + files.packed()))
        self.assert_close(self.scan("a.mha", "--voxel", "3um", "--bin", "2")["voxel_m"], 6e-6)

    def test_voxels_that_are_not_cubes(self):
        self.put("a.nrrd", files.nrrd("encoding: raw\nspacings: 1 1 2.5") + files.packed())
        self.assertEqual(self.scan("a.nrrd")["size"], [11, 7, 13])


class Pores(ScanTest):
    def put_cube(self, side, value):
        span = range(side)
        return self.put("cube.raw", bytes(value(x, y, z) for z in span for y in span for x in span))

    def test_the_rarer_of_two_values(self):
        self.put_cube(4, lambda x, y, z: 9 if x == 0 else 3)
        self.assertIn("the rarer, 9, is taken as pore", self.call("info", "cube.raw").stderr)
        scan = self.scan("cube.raw")
        self.assertEqual((scan["porosity"], scan["percolates"]), (0.25, {"x": False, "y": True, "z": True}))
        self.assertEqual(self.scan("cube.raw", "--crop", ":1,:,:")["porosity"], 1)

    def test_a_few_values_need_a_choice(self):
        self.put_cube(4, lambda x, y, z: min(x, 2))
        self.assertRegex(self.refusal("info", "cube.raw"), r"0 \(25.0%\), 1 .*--pore")
        self.assertEqual(self.scan("cube.raw", "--pore", "0,2")["porosity"], 0.75)
        self.assertEqual(self.scan("cube.raw", "--threshold", "1")["porosity"], 0.5)

    def test_a_grey_scan_is_filtered_and_split(self):
        noise = random.Random(1)
        self.put_cube(20, lambda x, y, z: (70 if x < 5 else 170) + noise.randint(-65, 65))
        self.assertIn("Otsu", self.call("info", "cube.raw").stderr)
        self.assert_close(self.scan("cube.raw")["porosity"], 0.25, 0.01)
        self.assert_close(self.scan("cube.raw", "--pore", "bright")["porosity"], 0.75, 0.01)
        self.assertGreater(self.scan("cube.raw", "--smooth", "0", "--threshold", "120")["porosity"], 0.29)

    def test_the_filter_is_a_gaussian(self):
        """One bright voxel spreads to 255 exp(−r²/2) / (2π)^1.5: 16.2, 9.8, 6.0 and 3.6."""
        self.put_cube(9, lambda *at: 255 * (at == (4, 4, 4)))
        for threshold, count in [(16.3, 0), (16.1, 1), (9.7, 7), (5.9, 19), (3.5, 27)]:
            scan = self.scan("cube.raw", "--smooth", "1", "--pore", "bright", "--threshold", str(threshold))
            self.assertEqual(round(scan["porosity"] * 9**3), count)

    def test_binning_favours_neither_pore_nor_solid(self):
        self.put_cube(9, lambda x, y, z: x in (1, 2, 4, 5))
        scan = self.scan("cube.raw", "--bin", "2", "--pore", "1")
        self.assertEqual((scan["size"], scan["porosity"]), ([4, 4, 4], 0.5))

    def test_a_round_core(self):
        noise = random.Random(1)
        for outside in (0, 1):
            self.put_cube(40, lambda x, y, z: noise.random() > 0.3 if math.hypot(x - 19.5, z - 19.5) < 18 else outside)
            self.assertIn("kept: 8:32,0:40,8:32", self.call("info", "cube.raw", "--pore", "0").stderr)
        self.assertNotIn("core", self.call("info", "cube.raw", "--crop", "8:32,0:40,8:32").stderr)

    def test_the_synthetic_sandstone(self):
        self.call("synthesise", "--size", "64", "--porosity", "25%", "-o", "rock.nrrd")
        self.assertIn("synthetic", self.call("info", "rock.nrrd").stderr)
        scan = self.scan("rock.nrrd", "--smooth", "0")
        self.assertAlmostEqual(scan["open_porosity"], 0.25, delta=0.02)
        self.assert_close(scan["voxel_m"], 1e-5)


class Refusals(ScanTest):
    def test_files_that_are_cut_short(self):
        for name, data in files.single_files().items():
            with self.subTest(name):
                self.put(name, data[: len(data) * 3 // 4])
                self.assertRegex(self.refusal("info", name), f"{name}: .*(cut short|bytes)")

    def test_sizes_are_checked_before_memory_is_taken(self):
        self.put("long.npy", files.npy("|b1", b"", (5, 5, 10**12)))
        self.assertIn("from 1 to 32767", self.refusal("info", "long.npy"))
        self.put("vast.npy", files.npy("|b1", b"", (30000, 30000, 30000)))
        self.assertIn("cut short", self.refusal("info", "vast.npy"))

    def test_too_little_memory(self):
        self.environment["KITEFLOW_MEMORY"] = "2"
        self.put("wide_1000x1000x1.raw", bytes(10**6))
        self.assertRegex(self.refusal("info", "wide_1000x1000x1.raw"), "needs 8.0.MB.*Crop.*bin")

    def test_slices_that_do_not_belong_together(self):
        folder = self.folder / self.put_slices("slices", "png")
        (folder / "rock10.png").unlink()
        self.assertIn("missing before rock11.png", self.call("info", "slices").stderr)
        files.slices()[0].resize((3, 3)).save(folder / "rock10.png")
        self.assertIn("rock10.png: Slice 3 has 3 × 3 pixels", self.refusal("info", "slices"))

    def test_what_is_not_one_scan(self):
        self.put("two/a.npy", files.npy("|u1", files.packed()))
        self.put("two/b.npy", files.npy("|u1", files.packed()))
        self.assertIn("several scans", self.refusal("info", "two"))
        self.assertIn("gone.raw", self.refusal("info", self.put("a.mhd", files.metaimage("gone.raw"))))
        self.assertIn("not a scan", self.refusal("info", self.put("a.tif", b"<html>")))
        self.put("b.mha", files.metaimage("LOCAL") + files.packed("<H"))
        self.assertIn("does not fit", self.refusal("info", "b.mha"))

    def test_wrong_options(self):
        self.put("a.tif", files.tiff(PLAIN, {}))
        for option in ["--crop=1:2", "--crop=3:3,:,:", "--bin=0", "--smooth=11", "--voxel=5", "--type=real", "--pore=a"]:
            self.assertIn(option.split("=")[0], self.refusal("info", "a.tif", option, status=2))
        self.assertIn("kiteflow-cli twin", self.refusal("solve", "a.tif"))
        self.assertIn("11 voxels along x", self.refusal("info", "a.tif", "--crop", "0:12,:,:"))

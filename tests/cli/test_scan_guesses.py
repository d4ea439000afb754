"""What is guessed about a scan is checked against its values, and every guess is reported."""

import bz2
import json
import zipfile

import numpy as np
import scan_files as files
from PIL import Image
from scipy.ndimage import gaussian_filter
from support import DATA, CliTest

SCANS = DATA / "scans"
PLAIN = files.pages(files.bytes_row)


def rock(shape=(40, 44, 48), porosity=0.2, seed=1):
    """True for pore, indexed by z, y and x."""
    field = gaussian_filter(np.random.default_rng(seed).normal(size=shape), 2, mode="wrap")
    return field < np.quantile(field, porosity)


def grey(pores, pore=60, solid=160, noise=8):
    return np.where(pores, pore, solid) + np.random.default_rng(2).normal(0, noise, pores.shape)


def radii(shape, axis=0, tilt=0):
    """The distance of each voxel from an axis through the middle."""
    places = [index - (side - 1) / 2 for index, side in zip(np.indices(shape), shape)]
    along = places.pop(axis)
    return np.hypot(places[0] - tilt * along, places[1])


class GuessTest(CliTest):
    def put(self, name, data):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
        return name

    def save(self, values):
        np.save(self.folder / "scan.npy", values.astype(np.float32))
        return "scan.npy"

    def read(self, scan, *options):
        """The scan's description, and all warnings as one text."""
        name = self.save(scan) if isinstance(scan, np.ndarray) else scan
        report = self.report("info", name, *options)
        return report["scan"], " ".join(report["warnings"])

    def check(self, scan, porosity, *options, delta=0.0, size=None, says=""):
        found, warnings = self.read(scan, *options)
        self.assertAlmostEqual(found["porosity"], porosity, delta=delta + 1e-9, msg=warnings)
        self.assertEqual(found["size"], size or found["size"], warnings)
        self.assertRegex(warnings, says or "^")
        return warnings


class Thresholds(GuessTest):
    def test_a_sound_scan_raises_no_doubt(self):
        for seed, (porosity, noise) in enumerate([(0.05, 8), (0.12, 25), (0.2, 2), (0.4, 15)]):
            with self.subTest(porosity):
                pores = rock(porosity=porosity, seed=seed)
                warnings = self.report("info", self.save(grey(pores, noise=noise)))["warnings"]
                self.assertEqual([text[:12] for text in warnings], ["Values up to"])

    def test_a_dense_mineral_does_not_take_the_threshold(self):
        for share, value in [(0.004, 5000), (0.03, 900), (0.06, 600)]:
            with self.subTest(share):
                pores, mineral = rock(), rock(porosity=share, seed=5)
                values = np.where(mineral & ~pores, value, grey(pores))
                self.check(values, 0.2, delta=0.03, says="three peaks.*dense mineral")
                self.check(-values, 0.2, "--pore", "bright", delta=0.03, says="dense mineral")
        self.check(SCANS / "bright-mineral.tif", 0.2, delta=0.01)

    def test_much_of_a_third_phase_is_left_to_the_user(self):
        values = grey(rock())
        values[:, :, 32:] += 500
        self.check(values, 2 / 3, delta=0.02, says="two of them are taken as pore.*near 1[012]\\d")

    def test_one_peak(self):
        self.assertRegex(self.read(grey(rock(), pore=160))[1], "only one peak.*means little")
        self.check(SCANS / "tight.tif", 0.005, delta=0.005, says="only one peak.*beyond that noise")

    def test_a_few_pores_with_a_peak_of_their_own(self):
        pores = np.zeros((64, 64, 64), bool)
        pores[20:30, 20:30, 20:30] = True
        values = grey(pores, pore=110, noise=5)
        self.check(values, pores.mean(), "--smooth", "0", delta=1e-4, says="pores are so few")

    def test_labels_of_grains(self):
        self.check(SCANS / "grain-labels.tif", 0.25, says="labels of grains")
        self.check(SCANS / "grain-labels.tif", 0.75, "--pore", "bright", says="All but 0")
        self.check(SCANS / "grain-labels.tif", 0.25, "--bin", "2", delta=0.03)
        clipped = np.clip(gaussian_filter(grey(rock(), pore=-60, solid=300), 0.7), 0, 255).round()
        self.assertNotIn("labels", self.read(clipped)[1])

    def test_uneven_brightness_is_flattened(self):
        self.check(SCANS / "cupping.tif", 0.1, delta=0.015, says="beam hardening.*is flattened")
        pores = rock()
        values, y = grey(pores), np.indices(pores.shape)[1]
        porosity = self.read(values)[0]["porosity"]
        for name, uneven in {
            "cupped around x": values * (0.6 + radii(pores.shape, 2) / 70),
            "corners like a mask": values + radii(pores.shape) ** 2 / 5,
            "an end like air": values + 4 * y,
            "off centre": values * (1 + np.hypot(y - 10, np.indices(pores.shape)[2]) ** 2 / 3000),
        }.items():
            for sign, side in (1, "dark"), (-1, "bright"):
                with self.subTest(name, pores=side):
                    warnings = self.check(sign * uneven, porosity, "--pore", side, delta=0.003,
                                          size=[48, 44, 40], says="is flattened")
                    self.assertNotIn("mask", warnings)

    def test_flattening_is_the_users_choice(self):
        cupped = SCANS / "cupping.tif"
        self.check(cupped, 0.3051, "--flatten", "no", delta=1e-4, says="beam hardening.*z axis")
        self.assertEqual(self.check(cupped, 0.1, "--threshold", "75", "--smooth", "0"), "")
        found, warnings = self.read(cupped)
        threshold = warnings.split("Values up to ")[1].split()[0]
        self.check(cupped, found["porosity"], "--threshold", threshold, "--flatten", "yes")
        self.assertIn("yes or no", self.refusal("info", cupped, "--flatten", "1", status=2))
        values = grey(rock())
        values += 1.5 * np.indices(values.shape)[1]
        self.assertIn("uneven: along y", self.read(values, "--flatten", "no")[1])
        self.call("twin", "scan.npy", "--voxel", "1um", "--no-calibrate", "-o", "t.kiteflow")
        with zipfile.ZipFile(self.folder / "t.kiteflow") as project:
            record = json.loads(project.read("project.json"))["sections"]["twin"]["scan"]
        self.assertIs(record["flattened"], True)

    def test_an_uneven_porosity_is_not_flattened(self):
        radius = radii((40, 44, 48))
        field = gaussian_filter(np.random.default_rng(1).normal(size=radius.shape), 2)
        for name, pores in {
            "graded": field / field.std() < 1.2 - radius / 12,
            "wormhole": rock() | (radius < 10),
        }.items():
            with self.subTest(name):
                self.assertNotIn("flattened", self.check(grey(pores), pores.mean(), delta=0.02))

    def test_missing_values_are_skipped(self):
        values = grey(rock())
        holed = values.copy()
        holed.flat[::997] = np.nan
        holed.flat[5] = np.inf
        for options in [], ["--bin", "2"]:
            porosity = self.read(values, *options)[0]["porosity"]
            self.check(holed, porosity, *options, delta=0.001, says="86 have no value")

    def test_a_mask_is_left_out(self):
        pores = rock()
        values = grey(pores, pore=1100, solid=1200)
        values[:, :, 36:] = 0
        self.check(values, pores[:, :, :36].sum() / pores.size, delta=0.02, says="0 is a mask")

    def test_an_inverted_file(self):
        self.check(SCANS / "white-is-zero.tif", 0.25, delta=0.01, says="inverted")
        self.check(SCANS / "white-is-zero.tif", 0.75, "--pore", "dark", delta=0.01)

    def test_a_default_is_noted_only_where_it_is_used(self):
        np.save(self.folder / "booleans.npy", rock())
        self.assertIn("True (1) is pore by default", self.call("info", "booleans.npy").stderr)
        for value in ("0", "1"):
            run = self.call("info", "booleans.npy", "--pore", value)
            self.assertNotIn("by default", run.stderr)

    def test_a_pore_value_that_no_voxel_has(self):
        self.check(rock(), 0.2, "--pore", "1,3", delta=1e-4, says="^The value 3 .*no voxel has it")


class Cores(GuessTest):
    def check_box(self, inside, warnings, least_share=0.5):
        """The box that was kept holds nothing but core, and most of what a box can."""
        box = warnings.split("is kept: ")[1].split(".")[0]
        kept = inside[tuple(slice(*map(int, part.split(":"))) for part in box.split(",")[::-1])]
        self.assertTrue(kept.all(), box)
        self.assertGreater(kept.size, least_share * inside.sum(), box)

    def test_air_and_masks(self):
        self.check(SCANS / "core-air.tif", 0.2537, delta=1e-4, size=[28, 28, 32])
        self.check(SCANS / "core-short.tif", 0.1372, "--pore", "0", delta=1e-4, size=[28, 28, 20])
        self.check(SCANS / "core-masked.tif", 0.254, delta=0.03, says="round core")

    def test_along_any_axis_with_anything_around(self):
        pores = rock((48, 48, 48))
        for axis in range(3):
            inside = radii(pores.shape, axis) < 22
            for name, values in {
                "air": pores | ~inside,
                "solid": pores & inside,
                "grey air": np.where(inside, grey(pores), grey(pores, -200, -200)),
                "bright mask": np.where(inside, grey(pores), 1000),
                "NaN": np.where(inside, grey(pores), np.nan),
            }.items():
                with self.subTest(name, axis=axis):
                    self.check_box(inside, self.check(values, 0.2, delta=0.05), 0.4)

    def test_where_air_makes_pore_the_commoner_value(self):
        pores = rock((32, 64, 64))
        values = pores | (radii(pores.shape) > 22)
        self.check(values, 0.2, delta=0.05, says="rarer inside the core, 1,")
        self.check(values, pores[:, 20:44, 20:44].mean(), "--crop", "20:44,20:44,:")

    def test_a_tight_a_tilted_a_short_and_a_sleeved_core(self):
        shape = (48, 64, 64)
        pores, radius = rock(shape), radii(shape)
        short = (radius < 26) & (abs(np.indices(shape)[0] - 23.5) < 15)
        tilted = radii(shape, tilt=0.15) < 24
        for name, inside, values in [
            ("tight", radius < 26, rock(shape, 0.01) | (radius >= 26)),
            ("tilted", tilted, pores | ~tilted),
            ("short", short, pores | ~short),
            ("sleeved", radius < 22, np.where(radius < 22, pores, (radius < 24) | (radius > 29))),
        ]:
            with self.subTest(name):
                self.check_box(inside, self.read(values, "--pore", "1")[1], 0.4)

    def test_the_users_crop_is_kept(self):
        found, warnings = self.read(SCANS / "core-air.tif", "--pore", "0", "--crop", ":,:,:")
        self.assertEqual(found["size"], [44, 44, 32])
        self.assertRegex(warnings, "includes the air.*8:36,8:36,0:32")

    def test_a_sample_of_another_shape(self):
        values = np.pad(rock(), [(0, 0), (8, 8), (8, 8)], constant_values=True)
        self.check(values, values.mean(), "--pore", "1", says="does not seem to fill")

    def test_a_core_that_leaves_only_small_corners(self):
        shape = (32, 96, 96)
        inside = radii(shape) < 63
        self.check_box(inside, self.read(rock(shape) | ~inside, "--pore", "1")[1])

    def test_an_oval_core(self):
        _, y, x = np.indices((40, 64, 64)) - 31.5
        values = rock(x.shape) | (np.hypot(x / 30, y / 22) > 1)
        self.assertIn("does not seem to fill", self.read(values, "--pore", "1")[1])

    def test_air_beyond_an_end(self):
        values = np.pad(rock(), [(0, 5), (0, 0), (0, 0)], constant_values=True)
        self.check(values, values.mean(), "--pore", "1", says="does not seem to fill")
        self.assertEqual(self.check(values, 0.2, "--pore=1", "--crop", ":,:,:40", delta=1e-4), "")

    def test_shapes_that_are_no_cores(self):
        z, y, x = np.indices((40, 40, 40)) - 19.5
        near = [abs(place % 13 - 6) < 2.5 for place in (x, y, z)]
        for name, values in {
            "sphere": x * x + y * y + z * z > 18**2,
            "tube": np.hypot(x, y) < 16,
            "annulus": abs(np.hypot(x, y) - 13) < 4,
            "slit": abs(x) < 5,
            "lattice": sum(near) < 2,
            "loose cubes": sum(abs((place + 20) % 10 - 5) < 3 for place in (x, y, z)) < 3,
        }.items():
            with self.subTest(name):
                self.assertEqual(self.check(values, values.mean(), "--pore", "1"), "")


class Slices(GuessTest):
    def put_series(self, pattern, count, mode="L"):
        (self.folder / "scan").mkdir(exist_ok=True)
        for z in range(count):
            files.slices(mode)[z % files.NZ].save(self.folder / "scan" / pattern.format(z))
        return "scan"

    def test_a_skyscan_folder(self):
        self.put_series("plug_{:08}.tif", 9)
        self.put("scan/plug_.log", b"[Acquisition]\r\nImage Pixel Size (um)=9\r\n")
        self.assertIn("X-ray projections", self.refusal("info", "scan"))
        self.put_series("plug__rec{:08}.bmp", 5)
        self.put("scan/plug__rec.log", b"[Acquisition]\nImage Pixel Size (um)=9\n"
                                       b"[Reconstruction]\nPixel Size (um)=4.50000\n")
        found, warnings = self.read("scan")
        self.assertEqual(found["size"], list(files.SIZE))
        self.assert_close(found["voxel_m"], 4.5e-6)
        self.assertRegex(warnings, "rec00000000.bmp.*plug_00000000.tif.*plug__rec.log")

    def test_two_samples_with_like_names(self):
        self.put_series("core1_{:04}.tif", 5)
        self.put_series("core2_{:04}.tif", 5)
        self.assertRegex(self.refusal("info", "scan"), "core1_0000.tif.*core2_0000.tif")

    def test_two_channels_of_each_slice(self):
        self.put_series("z{}_c1.png", 5)
        self.put_series("z{}_c2.png", 5)
        self.assertRegex(self.refusal("info", "scan"), "z0_c1.png.*z0_c2.png")

    def test_numbers_that_rise_together_are_one_series(self):
        self.assertEqual(self.read(self.put_series("s{0}_at{0}0um.png", 5))[0]["size"][2], 5)

    def test_channels_and_times_are_not_depth(self):
        for description in [
            "ImageJ=1.5\nimages=6\nchannels=2\nframes=3\n",
            "ImageJ=1.5\nimages=6\nslices=3\nframes=2\n",
            '<OME><Pixels SizeZ="3" SizeC="1" SizeT="2">',
            '{"shape": [2, 3, 7, 11]}',
        ]:
            self.put("a.tif", files.tiff(PLAIN + PLAIN[:1], {270: description}))
            self.assertIn("several channels or times", self.refusal("info", "a.tif"))
        self.assertIn("several channels", self.refusal("info", SCANS / "two-channels.ome.tif"))
        self.put("a.tif", files.tiff(PLAIN * 2, {270: '<OME><Pixels SizeZ="5">'}))
        self.assertIn("several stacks", self.refusal("info", "a.tif"))
        self.put("a.nrrd", files.nrrd("encoding: raw\nkinds: domain domain time") + files.packed())
        self.assertIn("“time”", self.refusal("info", "a.nrrd"))
        self.assertIn("colours", self.read(rock((20, 20, 3)))[1])

    def test_a_plain_stack_under_the_name_of_channels(self):
        self.put("a.tif", files.tiff(PLAIN, {270: "ImageJ=1.5\nimages=5\nchannels=5\n"}))
        self.assertIn("calls its pages channels", self.read("a.tif")[1])

    def test_kinds_of_tiff(self):
        for name in "planar-colour.tif", "half-float.tif":
            self.check(SCANS / name, 0.25, "--pore", "0", size=[24, 20, 16])
        options = "--threshold", "0.2", "--smooth", "0"
        self.check(SCANS / "float-colour.tif", 0.3715, *options, delta=1e-4)
        self.check(SCANS / "thumb-first.tif", 0.125, size=[16, 12, 8])
        self.assertIn("swapped", self.read(self.put("a.tif", files.tiff(PLAIN, {274: 5})))[1])

    def test_a_palette_of_colours_holds_labels(self):
        for ending in "png", "bmp":
            image = Image.fromarray(np.uint8([[0, 1, 1, 2]] * 4), "P")
            image.putpalette([255, 0, 0, 0, 130, 0, 0, 0, 255])  # the first two are equally bright
            image.save(self.folder / f"a.{ending}")
            self.check(f"a.{ending}", 0.5, "--pore", "1", says="palette")

    def test_headers_of_a_file_for_each_slice(self):
        for z, page in enumerate(PLAIN):
            self.put(f"s{2 * z + 1:02}.raw", page)
        listed = "LIST\n" + "".join(f"s{n:02}.raw\n" for n in range(1, 10, 2))
        for data in "s%02d.raw 1 9 2", listed:
            self.put("a.nhdr", files.nrrd(f"encoding: raw\ndata file: {data}"))
            self.put("a.mhd", files.metaimage(data))
            for name in "a.nhdr", "a.mhd":
                self.check(name, files.POROSITY_IN_CROP, "--crop", files.CROP)
        self.put("a.mhd", files.metaimage("s%02d.raw 1 5 2"))
        self.assertIn("3 files", self.refusal("info", "a.mhd"))

    def test_other_codings_and_commands(self):
        packed = bz2.compress(files.packed()[:99]) + bz2.compress(files.packed()[99:])
        self.put("a.nrrd", files.nrrd("encoding: bzip2") + packed)
        self.check("a.nrrd", files.POROSITY_IN_CROP, "--crop", files.CROP)
        self.put("a.nrrd", files.nrrd("encoding: bzip2") + packed[:-20])
        self.assertIn("cut short", self.refusal("info", "a.nrrd"))
        self.put("a.dat", files.text())
        self.put("a.mhd", files.metaimage("a.dat") + b"// crop\ndirection z\n")
        self.check("a.mhd", files.POROSITY_IN_CROP, "--crop", files.CROP, says=r"\(direction\)")


class VoxelSizes(GuessTest):
    def imagej(self, pixels_per_unit, description):
        tags = {282: pixels_per_unit, 283: pixels_per_unit, 270: f"ImageJ=1.5\n{description}\n"}
        return self.put("a.tif", files.tiff(PLAIN, tags))

    def check_voxel(self, name, voxel, size, *options):
        found, warnings = self.read(name, *options)
        self.assert_close(found["voxel_m"], voxel, 1e-6)
        self.assertEqual(found["size"], size)
        return warnings

    def test_default_resolutions_are_no_calibration(self):
        for dpi in 180, 240, 350, 400, 1200:
            self.put("a.tif", files.tiff(PLAIN, {282: (dpi, 1), 283: (dpi, 1)}))
            found, warnings = self.read("a.tif")
            self.assertIsNone(found["voxel_m"])
            self.assertIn(f"{dpi} dpi", warnings)
        self.assertIsNone(self.read(self.imagej((7200, 254), "unit=cm"))[0]["voxel_m"])
        self.assertIsNone(self.read(SCANS / "vtk-uncalibrated.tif")[0]["voxel_m"])

    def test_each_axis_has_its_unit(self):
        name = self.imagej((200, 1), "unit=mm\nzunit=um\nspacing=5")
        self.assertIn("5 µm (ImageJ)", self.check_voxel(name, 5e-6, [11, 7, 5]))
        self.check_voxel(SCANS / "mixed-units.ome.tif", 5e-7, [24, 20, 16])
        header = files.nrrd('encoding: raw\nspacings: 500 500 0.5\nunits: "nm" "nm" "um"')
        self.check_voxel(self.put("a.nrrd", header + files.packed()), 5e-7, [11, 7, 5])
        self.assertIn("2 µm × 2 µm × 2 mm", self.refusal("info", SCANS / "z-unit.ome.tif"))
        self.check_voxel(SCANS / "z-unit.ome.tif", 2e-6, [24, 20, 16], "--voxel", "2um")

    def test_a_missing_or_unset_spacing_is_named(self):
        self.assertIn("no slice spacing", self.read(self.imagej((4, 1), "unit=um"))[1])
        self.assertIn("never set", self.read(self.imagej((2, 5), "unit=um\nspacing=1"))[1])
        self.check_voxel("a.tif", 2.5e-6, [11, 7, 5], "--voxel", "2.5um")

    def test_voxels_are_resampled_to_cubes(self):
        self.imagej((1, 2), "unit=um\nspacing=4")
        self.assertIn("resampled", self.check_voxel("a.tif", 2e-6, [11, 7, 10]))
        self.check("a.tif", files.POROSITY_IN_CROP, "--crop", files.CROP, size=[5, 4, 6])
        self.assertIn("although", self.check_voxel("a.tif", 3e-6, [11, 7, 5], "--voxel", "3um"))
        for sides in "6x2x3um", "6um,2um,3um", "0.006mm × 2 µm × 3 µm":
            self.check_voxel("a.tif", 2e-6, [33, 7, 8], "--voxel", sides)
        self.assertIn("--voxel", self.refusal("info", "a.tif", "--voxel", "2x2um", status=2))

    def test_greys_are_interpolated(self):
        """Slice z of the ramp lies at z + 0.5, so the value 7.3 is met at 7.8 of 20."""
        ramp = np.indices((20, 4, 4))[0]
        options = "--voxel", "1x1x5um", "--smooth", "0", "--threshold", "7.3"
        self.check(ramp, 7.8 / 20, *options, size=[4, 4, 100])


class RawFiles(GuessTest):
    def test_types_are_told_by_their_values(self):
        values = grey(rock((16, 20, 24)))
        porosity = self.read(values.round())[0]["porosity"]
        for code, scale, shift, name in [
            ("<u2", 200, 0, "uint16, little"),
            (">u2", 200, 0, "uint16, big"),
            ("<i2", 30, -100, " int16, little"),
            (">i2", 30, -100, " int16, big"),
            ("<f4", 0.01, 0, "float32, little"),
            (">f4", 0.01, -100, "float32, big"),
            ("<i4", 30, -100, " int32, little"),
            ("<f8", 1, 0, "float64, little"),
        ]:
            data = ((values + shift) * scale).astype(code).tobytes()
            for file in "rock_24x20x16.raw", "rock.raw":
                with self.subTest(code, file=file):
                    self.put(file, data)
                    self.check(file, porosity, delta=0.005, size=[24, 20, 16], says=name)
        for name in "signed", "big-endian":
            self.check(SCANS / f"{name}_20x20x20.raw", 0.25, delta=0.01)

    def test_shapes_are_told_by_their_rows(self):
        for name, shape, code in [
            ("zyx_16x20x24.raw", (16, 20, 24), "u1"),
            ("zyx_48x24x24.raw", (48, 24, 24), "u1"),
            ("rock_7_24_20_16.raw", (16, 20, 24), "u1"),
            ("rock_8bit.raw", (40, 20, 20), "u1"),
            ("like-a-cube-of-words.raw", (40, 20, 20), "u1"),
            ("like-a-cube-of-bytes.raw", (16, 32, 32), "<u2"),
            ("flat.raw", (16, 64, 32), "u1"),
        ]:
            with self.subTest(name):
                pores = rock(shape)
                self.put(name, np.where(pores, 0, -1).astype(code).tobytes())
                self.check(name, pores.mean(), size=list(shape[::-1]))

    def test_patterns_keep_their_cube(self):
        z, y, x = np.indices((32, 32, 32))
        for values in x < 8, y < 8, z < 8, (x % 8 < 4) & (y % 8 < 4), radii(x.shape) < 9:
            self.put("cube.raw", values.astype("u1").tobytes())
            warnings = self.check("cube.raw", values.mean(), size=[32, 32, 32])
            self.assertNotIn("line up", warnings)

    def test_what_the_user_gives_is_kept_but_doubted(self):
        self.put("a.raw", (200 * grey(rock((16, 20, 24)))).astype(">u2").tobytes())
        found, warnings = self.read("a.raw", "--shape", "16x20x24")
        self.assertEqual(found["size"], [16, 20, 24])
        self.assertIn("better in a shape of 24 × 20 × 16", warnings)
        self.assertIn("as in noise", self.read("a.raw", "--shape=24x20x16", "--type=uint16")[1])

    def test_a_header_is_skipped(self):
        pores = rock((16, 20, 24))
        self.put("a.raw", b"NRRD".ljust(101, b"\1") + pores.astype("u1").tobytes())
        self.check("a.raw", pores.mean(), "--skip", "101", size=[24, 20, 16])
        self.put("b.raw", bytes(101) + pores.astype("u1").tobytes())
        self.assertRegex(self.refusal("info", "b.raw"), "--shape.*--skip")
        self.assertIn("other 101 bytes", self.refusal("info", "b.raw", "--shape", "24x20x16"))
        self.assertIn("leaves nothing", self.refusal("info", "b.raw", "--skip", "9999"))


class Reports(GuessTest):
    def test_guesses_and_doubts_stay_with_the_twin(self):
        scan = SCANS / "core-air.tif", "--voxel", "1um", "--crop", ":,:,:20"
        for command in ["stokes", "--axis", "z"], ["twin", "--no-calibrate", "-o", "t.kiteflow"]:
            warnings = " ".join(self.report(*command, *scan)["warnings"])
            self.assertEqual(warnings.count("includes the air"), 1)
            self.assertIn("is taken as pore", warnings)
        with zipfile.ZipFile(self.folder / "t.kiteflow") as project:
            record = json.loads(project.read("project.json"))["sections"]["twin"]["scan"]
        self.assertIn("includes the air", record["doubts"][0])
        self.assertNotIn("--", " ".join(record["doubts"] + record["guesses"]))
        for command in "info", "solve", "stokes":
            report = self.report(command, "t.kiteflow")
            self.assertIn("includes the air", " ".join(report["warnings"]), command)
        self.assertEqual(report["scan"]["size"], [44, 44, 20])
        self.call("calibrate", "t.kiteflow", "-o", "c.kiteflow")
        self.assertIn("scan may be misread", self.call("solve", "c.kiteflow", "--axis", "z").stdout)

"""`info` on files of arrays, text and JPEG; formats that are only named; damaged archives."""

import bz2
import gzip
import io
import itertools
import tarfile
import zipfile

import h5py
import numpy as np
import scan_files as files
import scipy.io
from array_files import ROCK, matlab_73, netcdf, vtk_image, write_vtk
from support import CliTest
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkIOLegacy import vtkPolyDataWriter, vtkStructuredPointsWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter


class FormatTest(CliTest):
    def put(self, name, data):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
        return name

    def get(self, name):
        return (self.folder / name).read_bytes()

    def hdf5(self, name):
        return h5py.File(self.folder / name, "w")

    def check(self, name, *options, porosity=files.POROSITY_IN_CROP):
        with self.subTest(name):
            scan = self.report("info", name, "--crop", files.CROP, *options)["scan"]
            self.assertEqual(scan["porosity"], porosity)

    def warnings(self, *arguments):
        return " ".join(self.report("info", *arguments)["warnings"])

    def check_cut_short(self, name, *lengths):
        for length in lengths:
            cut = self.put("cut-" + name, self.get(name)[:length])
            self.assertRegex(self.refusal("info", cut), f"{cut}: .*(cut short|damaged)")


class Hdf5(FormatTest):
    def test_types_and_storage(self):
        forms = {
            "plain": dict(data=ROCK),
            "chunked": dict(data=ROCK.astype("<u2"), chunks=(2, 3, 4), compression="gzip"),
            "swapped": dict(data=ROCK.astype(">i4") - 9),
            "half": dict(data=ROCK.astype("f2")),
            "booleans": dict(data=ROCK == 0),
            "padded": dict(data=ROCK[None, ..., None].astype("f8"), chunks=True),
        }
        for name, settings in forms.items():
            with self.hdf5(name + ".h5") as file:
                file.create_dataset("entry/data", **settings)
                file["again"] = file["entry/data"]
                file["angles"] = np.arange(9)
            self.check(name + ".h5")
        self.assertEqual(self.report("info", "padded.h5")["scan"]["size"], list(files.SIZE))

    def test_packed_or_under_any_name(self):
        with self.hdf5("rock.h5") as file:
            file["data"] = ROCK
        self.check(self.put("rock.h5.gz", gzip.compress(self.get("rock.h5"))))
        self.check(self.put("cube.raw", self.get("rock.h5").ljust(16**3, b"\0")))
        with zipfile.ZipFile(self.folder / "rock.zip", "w") as archive:
            archive.writestr("read-me.txt", "A rock")
            archive.write(self.folder / "rock.h5", "rock.h5")
        self.check("rock.zip")
        self.check_cut_short("rock.h5", 20, 900, -100)

    def test_choice_of_array(self):
        with self.hdf5("two.h5") as file:
            file["a/rock"], file["b/inverse"], file["b/picture"] = ROCK, 255 - ROCK, ROCK[0]
        self.assertRegex(self.refusal("info", "two.h5"), "“a/rock” .11 × 7 × 5.*inverse.*--array")
        self.check("two.h5", "--array", "/a/rock", "--pore", "0")
        self.check("two.h5", "--array", "inverse", "--pore", "255")
        self.assertRegex(self.refusal("info", "two.h5", "--array", "c"), "no array “c”.*a/rock")
        with self.hdf5("one.h5") as file:
            file["picture"], file["rock"] = ROCK[0], ROCK
        self.assertIn("“rock”", self.warnings("one.h5"))
        plain = self.put("rock_11x7x5.raw", files.packed())
        self.assertIn("no named arrays", self.refusal("info", plain, "--array", "rock"))

    def test_choice_in_npz(self):
        np.savez(self.folder / "two.npz", rock=ROCK, inverse=255 - ROCK, size=3)
        self.assertIn("--array", self.refusal("info", "two.npz"))
        self.check("two.npz", "--array", "inverse", "--pore", "255")

    def test_voxel_size(self):
        with self.hdf5("rock.h5") as file:
            file["data"] = ROCK
            file["data"].attrs["element_size_um"] = [2.5, 2.5, 2.5]
        self.assert_close(self.report("info", "rock.h5")["scan"]["voxel_m"], 2.5e-6)

    def test_links_to_other_files_are_named_and_not_followed(self):
        with self.hdf5("other.h5") as file:
            file["data"] = ROCK
        other, raw = str(self.folder / "other.h5"), self.put("other.raw", files.packed())
        with self.hdf5("link.h5") as file:
            file["data"] = h5py.ExternalLink(other, "data")
        with self.hdf5("external.h5") as file:
            file.create_dataset("data", ROCK.shape, "u1", external=[(raw, 0, ROCK.size)])
        with self.hdf5("virtual.h5") as file:
            layout = h5py.VirtualLayout(ROCK.shape, "u1")
            layout[:] = h5py.VirtualSource(other, "data", ROCK.shape)
            file.create_virtual_dataset("data", layout)
        for name in ("link.h5", "external.h5", "virtual.h5"):
            self.assertRegex(self.refusal("info", name), "another file, “.*other")

    def test_arrays_that_are_no_scan(self):
        cases = {
            "4 dimensions": dict(data=np.stack([ROCK, ROCK])),
            "never written": dict(shape=(9, 9, 9), dtype="u1"),
            "filter “lzf”": dict(data=ROCK, compression="lzf"),
            "from 1 to 32767": dict(data=np.zeros((2, 2, 40000), "u1"), compression="gzip"),
            "no array of numbers": dict(data=np.zeros((3, 3, 3), "S2")),
        }
        for cause, settings in cases.items():
            with self.hdf5("odd.h5") as file:
                file.create_dataset("data", **settings)
            self.assertIn(cause, self.refusal("info", "odd.h5"))

    def test_vast_array_in_a_small_file_is_refused_at_once(self):
        with self.hdf5("vast.h5") as file:
            file.create_dataset("data", (32000,) * 3, "f8", chunks=(1, 9, 9))[0, 0, 0] = 1
        self.assertRegex(self.refusal("info", "vast.h5"), "TMPDIR|of memory")


class Matlab(FormatTest):
    def test_versions(self):
        for name, is_packed in (("plain.mat", False), ("packed.mat", True)):
            scipy.io.savemat(self.folder / name, {"title": "rock", "bin": ROCK.T, "voxel": 2.0},
                             do_compression=is_packed)
            self.check(name)
        self.assertIn("first index", self.warnings("plain.mat"))
        matlab_73(self.folder / "new.mat", bin=ROCK)
        self.check("new.mat")
        self.check_cut_short("plain.mat", 100, 400)
        self.check_cut_short("packed.mat", 260)
        packed = bytearray(self.get("packed.mat"))
        for place in range(250, 290, 4):  # within the array's compressed values
            packed[place] ^= 1
            self.assertIn("damaged", self.refusal("info", self.put("flipped.mat", packed)))
            packed[place] ^= 1
        scipy.io.savemat(self.folder / "old.mat", {"slice": ROCK[0].T * 1.0}, format="4")
        self.assertEqual(self.report("info", "old.mat")["scan"]["size"], [files.NX, files.NY, 1])
        self.check_cut_short("old.mat", -100)

    def test_fields_of_a_structure(self):
        rock = {"name": "a", "grey": ROCK.T * 0.5, "solid": ROCK.T > 0}
        scipy.io.savemat(self.folder / "rock.mat", {"rock": rock}, do_compression=True)
        self.assertRegex(self.refusal("info", "rock.mat"), "rock.grey.*rock.solid")
        self.check("rock.mat", "--array", "rock.grey")
        self.check("rock.mat", "--array", "rock.solid")


class Netcdf(FormatTest):
    def test_formats(self):
        forms = ("NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4")
        for form, has_records in itertools.product(forms, (False, True)):
            netcdf(self.folder / f"{form}-{has_records}.nc", form, has_records=has_records)
            self.check(f"{form}-{has_records}.nc", "--pore", "0")
        self.check_cut_short("NETCDF3_CLASSIC-True.nc", 30, -100)

    def test_unsigned_bytes(self):
        netcdf(self.folder / "rock.nc", "NETCDF3_CLASSIC", "i1", _Unsigned="true")
        self.check("rock.nc", "--threshold", "100", "--smooth", "0")


class Vtk(FormatTest):
    def test_xml(self):
        places = (["SetDataModeToAscii"], ["SetDataModeToBinary"], ["EncodeAppendedDataOn"],
                  ["EncodeAppendedDataOff"])
        codings = (["SetCompressorTypeToNone"],
                   ["SetHeaderTypeToUInt64", "SetByteOrderToBigEndian"])
        for i, (place, coding) in enumerate(itertools.product(places, codings)):
            writer = vtkXMLImageDataWriter()
            writer.SetBlockSize(128)
            image = vtk_image(np.int16, on_cells=i % 3 == 0)
            self.check(write_vtk(writer, self.folder / f"{i}.vti", image, *place, *coding),
                       "--pore", "0")
        self.check_cut_short("0.vti", -200)
        self.check_cut_short("7.vti", -60)

    def test_legacy(self):
        for i, (form, kind, is_active) in enumerate(itertools.product(
                ("SetFileTypeToASCII", "SetFileTypeToBinary"), (np.uint8, np.int64), (0, 1))):
            image = vtk_image(kind, on_cells=i % 3 == 0)
            if is_active:
                data = image.GetCellData() if i % 3 == 0 else image.GetPointData()
                data.SetActiveScalars("the rock")
                data.SetActiveVectors("flow")
            self.check(write_vtk(vtkStructuredPointsWriter(), self.folder / f"{i}.vtk", image,
                                 form), "--array", "the rock", "--pore", "0")
        self.check_cut_short("6.vtk", -1000)

    def test_spacing_has_no_unit(self):
        write_vtk(vtkXMLImageDataWriter(), self.folder / "rock.vti", vtk_image(spacing=(4, 4, 4)))
        self.assertIsNone(self.report("info", "rock.vti")["scan"]["voxel_m"])
        self.assertRegex(self.refusal("stokes", "rock.vti"), "4.*no unit")

    def test_own_export_is_read_back(self):
        self.call("stokes", self.put("rock_11x7x5.raw", files.packed()), "--voxel", "1um",
                  "--axis", "x", "-o", "flow.vti")
        self.check("flow.vti", "--array", "pore", "--pore", "1")

    def test_what_is_not_read_is_named(self):
        write_vtk(vtkPolyDataWriter(), self.folder / "mesh.vtk", vtkPolyData())
        self.assertRegex(self.refusal("info", "mesh.vtk"), "POLYDATA.*Resample To Image")
        write_vtk(vtkXMLImageDataWriter(), self.folder / "lz4.vti", vtk_image(),
                  "SetCompressorTypeToLZ4")
        self.assertRegex(self.refusal("info", "lz4.vti"), "LZ4.*ZLib")


class Text(FormatTest):
    def test_rows_and_slices_of_pnextract(self):
        text = "".join("".join(" ".join(map(str, row)) + "\n" for row in image) + "\n"
                       for image in ROCK // 255)
        self.check(self.put("rock.dat", text.encode()))
        self.check(self.put("windows.dat", text.replace("\n", "\r\n").encode("utf-16")))
        self.assertEqual(self.report("info", "rock.dat")["scan"]["size"], list(files.SIZE))

    def test_text_under_a_header(self):
        self.put("rock.dat", files.text())
        self.check(self.put("rock.mhd", files.metaimage("rock.dat")))

    def test_order_follows_the_neighbours(self):
        z, y, x = np.indices((16, 20, 24))
        rock = np.where(np.sin(x / 2) + np.sin(y / 2) + np.sin(z / 2) > 1, 0, 1 + (x > 9))
        for name, values in (("palabos.dat", rock.T), ("x-first.dat", rock)):
            np.savetxt(self.folder / name, values.ravel(), "%d")
            self.check(name, "--shape", "24x20x16", porosity=(rock[:3, :4, :5] == 0).mean())
        self.assertIn("z running fastest", self.warnings("palabos.dat", "--shape", "24x20x16"))
        self.assertRegex(self.refusal("info", "palabos.dat"), "7680 numbers.*--shape")
        self.assertIn("not 9 × 9 × 9", self.refusal("info", "palabos.dat", "--shape", "9x9x9"))

    def test_rasters_of_neper(self):
        old = files.tesr("").replace(b"2.2", b"2.0 ascii").replace(b"data\n   \n", b"data\n")
        self.check(self.put("old.tesr", old + files.text()))
        flat = "***tesr\n**format\n2.1\n**general\n2\n3 2\n0.1 0.1\n**data\nascii\n0 1 1 1 2 2\n"
        scan = self.report("info", self.write("flat.tesr", flat))["scan"]
        self.assertEqual((scan["size"], scan["porosity"]), ([3, 2, 1], 1 / 6))


class Folders(FormatTest):
    def put_slices(self, folder, ending, **settings):
        (self.folder / folder).mkdir(parents=True, exist_ok=True)
        for z, image in enumerate(files.slices()):
            image.save(self.folder / folder / f"rock{z}.{ending}", **settings)
        return folder

    def test_jpeg_slices_are_read_with_a_warning(self):
        self.check(self.put_slices("jpeg", "jpg", quality=90), "--threshold=128", "--smooth=0")
        self.assertEqual(self.warnings("jpeg", "--threshold=128").count("JPEG"), 1)
        self.put("jpeg/rock2.jpg", self.get("jpeg/rock2.jpg")[:-30])
        self.assertRegex(self.refusal("info", "jpeg"), "rock2.jpg: .*damaged")

    def test_previews_and_results_beside_a_scan_are_passed_over(self):
        self.put_slices("both", "jpg")
        self.put("both/flow.vti", b"<VTKFile")
        self.check(self.put_slices("both", "png"))

    def test_subfolder_is_named(self):
        self.put_slices("parent/slices", "png")
        self.assertIn("subfolder “slices”", self.refusal("info", "parent"))

    def test_other_formats_are_named(self):
        dicom = bytes(128) + b"DICM\2\0"
        self.put("series/IM1", dicom)
        self.put("series/IM2", dicom)
        cases = {
            "series": "DICOM.*Fiji",
            self.put("slice.dcm", b"\10\0\5\0"): "DICOM",
            self.put("head.nii.gz", gzip.compress(bytes(344) + b"n+1\0")): "NIfTI.*NRRD",
            self.put("core.txm", b"\xd0\xcf\x11\xe0"): "Zeiss.*TIFF",
            self.put("part.vgi", b"{volume1}\n"): r"VGStudio.*\.vol",
        }
        for name, words in cases.items():
            self.assertRegex(self.refusal("info", name), words)

    def test_bin_file_is_raw(self):
        scan = self.report("info", self.put("cube.bin", bytes(16) + b"\1" * 48))["scan"]
        self.assertEqual((scan["size"], scan["porosity"]), ([4, 4, 4], 0.25))

    def test_header_cannot_leave_its_folder(self):
        self.put("data.raw", files.packed())
        self.put("inner/data.raw", files.packed())
        for name in ("../data.raw", self.folder / "data.raw"):
            header = self.put("inner/rock.mhd", files.metaimage(name))
            self.assertIn("outside the folder", self.refusal("info", header))
        self.check(self.put("inner/rock.mhd", files.metaimage(self.folder / "inner/data.raw")))
        self.check(self.put("rock.mhd", files.metaimage("inner/data.raw")))


class Archives(FormatTest):
    def put_tar(self, name, links=()):
        """Two slices, and then a link of each (type, target)."""
        with tarfile.open(self.folder / name, "w", format=tarfile.USTAR_FORMAT) as archive:
            for z, image in enumerate(files.slices()[:2]):
                image.save(contents := io.BytesIO(), "png")
                member = tarfile.TarInfo(f"a/s{z}.png")
                member.size = contents.tell()
                archive.addfile(member, io.BytesIO(contents.getvalue()))
            for z, (kind, target) in enumerate(links, 2):
                member = tarfile.TarInfo(f"a/s{z}.png")
                member.type, member.linkname = kind, target
                archive.addfile(member)
        return name

    def test_links_are_slices_too(self):
        links = [(tarfile.LNKTYPE, "a/s0.png"), (tarfile.SYMTYPE, "s2.png")]
        scan = self.report("info", self.put_tar("links.tar", links))["scan"]
        self.assertEqual(scan["size"][2], 4)
        self.assert_close(scan["porosity"], (ROCK[[0, 1, 0, 0]] == 0).mean())
        self.put_tar("loose.tar", [(tarfile.SYMTYPE, "../../s0.png")])
        self.assertRegex(self.refusal("info", "loose.tar"), "s2.png: The archive does not hold")

    def test_tar_cut_between_slices(self):
        self.put_tar("rock.tar", [(tarfile.LNKTYPE, "a/s0.png")])
        self.check_cut_short("rock.tar", 2048)

    def test_unpacking_stops_soon_after_the_stated_size(self):
        zeros = bz2.compress(bytes(8 << 20)) * 4000
        self.put("zeros_8x8x8.raw.bz2", zeros)
        self.put("zeros.raw.bz2", zeros)
        self.put("zeros.npy.bz2", bz2.compress(files.npy("|u1", b"", (8, 8, 8))) + zeros)
        for call in (["zeros_8x8x8.raw.bz2"], ["zeros.raw.bz2", "--shape=8x8x8"],
                     ["zeros.npy.bz2"]):
            self.assertIn("far more than its 8 × 8 × 8", self.refusal("info", *call))

    def test_unpacking_stops_in_a_folder_and_under_a_header_too(self):
        zeros = gzip.compress(bytes(8 << 20)) * 500
        self.put("folder/zeros_8x8x8.raw.gz", zeros)
        self.put("folder/notes.txt", b"A rock")
        self.assertIn("far more than its 8 × 8 × 8", self.refusal("info", "folder"))
        self.put("data.raw.gz", zeros)
        header = self.put("rock.mhd", files.metaimage("data.raw.gz"))
        self.assertRegex(self.refusal("info", header), r"at least \d{7} values, not 11 × 7 × 5")

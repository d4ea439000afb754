"""Writes the scan of scan_files.py through the libraries that users write theirs with."""

import h5py
import netCDF4
import numpy as np
import scan_files as files
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

ROCK = np.array(files.values(), np.uint8).reshape(files.NZ, files.NY, files.NX)


def matlab_73(path, **arrays):
    """HDF5 after a header of text. MATLAB's first index is the fastest, and so HDF5's last."""
    with h5py.File(path, "w", userblock_size=512) as file:
        file["#refs#/a"] = ROCK
        file["title"] = np.full((4, 3, 2), 65, np.uint16)
        file["title"].attrs["MATLAB_class"] = np.bytes_("char")
        for name, array in arrays.items():
            file[name] = array
            file[name].attrs["MATLAB_class"] = np.bytes_(array.dtype.name)
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def netcdf(path, form, kind="i2", has_records=False, **attributes):
    with netCDF4.Dataset(path, "w", format=form) as file:
        file.title = "rock"
        for name, length in zip("zyx", ROCK.shape):
            file.createDimension(name, None if has_records and name == "z" else length)
        file.createVariable("z", "f8", ("z",))[:] = range(files.NZ)
        rock = file.createVariable("rock", kind, ("z", "y", "x"))
        rock[:] = ROCK.astype(kind)
        rock.setncatts(attributes)


def vtk_image(kind=np.uint8, on_cells=False, spacing=(1, 1, 1), more=()):
    """A vector comes before the rock, for the reader to step over."""
    image = vtkImageData()
    image.SetDimensions([side + on_cells for side in files.SIZE])
    image.SetSpacing(spacing)
    data = image.GetCellData() if on_cells else image.GetPointData()
    arrays = {"flow": np.ones((ROCK.size, 3)), "the rock": ROCK.astype(kind).ravel()}
    for name, values in (arrays | {name: 255 - ROCK.ravel() for name in more}).items():
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        array.GetRange(-1)  # which VTK then writes as further information
        data.AddArray(array)
    return image


def write_vtk(writer, path, image, *settings):
    """Each setting names a method of the writer."""
    writer.SetFileName(str(path))
    writer.SetInputData(image)
    for setting in settings:
        getattr(writer, setting)()
    if not writer.Write():
        raise OSError(path)
    return path.name

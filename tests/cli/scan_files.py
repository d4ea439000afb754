"""Writes one small scan in each form that other programs give it."""

import struct
import zlib
from collections.abc import Callable, Sequence

from PIL import Image

SIZE = NX, NY, NZ = 11, 7, 5
VOXELS = [(x, y, z) for z in range(NZ) for y in range(NY) for x in range(NX)]


def is_pore(x: int, y: int, z: int) -> bool:
    """No mirror or rotation of this pattern has the same pores in CROP."""
    return (x * x + 3 * y + 5 * z * x) % 7 < 1 or (x < 4 and y < 3 and z < 2)


CROP = "0:5,0:4,0:3"
POROSITY_IN_CROP = sum(is_pore(x, y, z) for x, y, z in VOXELS if x < 5 and y < 4 and z < 3) / 60


def values(pore: float = 0, solid: float = 255) -> list[float]:
    return [pore if is_pore(*voxel) else solid for voxel in VOXELS]


def packed(code: str = "<B", pore: float = 0, solid: float = 255) -> bytes:
    return struct.pack(f"{code[0]}{len(VOXELS)}{code[1]}", *values(pore, solid))


def text(pore: int = 0, solid: int = 1) -> bytes:
    return " ".join(map(str, values(pore, solid))).encode() + b"\n"


def slices(mode: str = "L", solid: int = 255) -> list[Image.Image]:
    """`mode` is Pillow's."""
    deep = {"I;16": "<H", "I": "<i", "F": "<f"}
    data = packed(deep.get(mode, "<B"), 0, solid)
    step = len(data) // NZ
    parts = [data[z * step : (z + 1) * step] for z in range(NZ)]
    if mode in deep:
        return [Image.frombytes(mode, (NX, NY), part) for part in parts]
    return [Image.frombytes("L", (NX, NY), part).convert(mode) for part in parts]


def tiff(pages: Sequence[bytes], tags: dict[int, object], order: str = "<", big: bool = False) -> bytes:
    """One strip or tile a page. A tag is a number, a (numerator, denominator) or a text."""
    word = "Q" if big else "I"
    width = struct.calcsize(word)
    out = bytearray(b"II" if order == "<" else b"MM")
    out += struct.pack(f"{order}HHH", 43, 8, 0) if big else struct.pack(f"{order}H", 42)
    link = len(out)
    out += bytes(width)
    for page in pages:
        place = (324, 325) if 322 in tags else (273, 279)
        fields = {256: NX, 257: NY, 258: 8, 262: 1, place[0]: len(out), place[1]: len(page)} | tags
        out += page
        entries = b""
        for tag, value in sorted(fields.items()):
            if isinstance(value, int):
                kind, count, data = 4, 1, struct.pack(f"{order}I", value)
            elif isinstance(value, tuple):
                kind, count, data = 5, 1, struct.pack(f"{order}II", *value)
            else:
                data = str(value).encode() + b"\0"
                kind, count = 2, len(data)
            if len(data) > width:
                out, data = out + data, struct.pack(order + word, len(out))
            entries += struct.pack(f"{order}HH{word}", tag, kind, count) + data.ljust(width, b"\0")
        struct.pack_into(order + word, out, link, len(out))
        out += struct.pack(order + ("Q" if big else "H"), len(fields)) + entries
        link = len(out)
        out += bytes(width)
    return bytes(out)


def pages(row: Callable[[list[bool]], bytes], height: int = NY) -> list[bytes]:
    """`row` encodes the pores of one row."""
    return [
        b"".join(row([is_pore(x, y, z) for x in range(NX)]) for y in range(height))
        for z in range(NZ)
    ]


def bytes_row(pores: list[bool]) -> bytes:
    return bytes(0 if pore else 255 for pore in pores)


def twelve_bit_row(pores: list[bool]) -> bytes:
    return bytes.fromhex("".join("000" if pore else "abc" for pore in pores) + "0")


def metaimage(data_file: str, more: str = "", kind: str = "MET_UCHAR") -> bytes:
    return (
        f"ObjectType = Image\nNDims = 3\nDimSize = {NX} {NY} {NZ}\nElementType = {kind}\n"
        f"{more}ElementDataFile = {data_file}\n"
    ).encode()


def nrrd(more: str, kind: str = "uchar") -> bytes:
    return f"NRRD0004\n# note\ntype: {kind}\ndimension: 3\nsizes: {NX} {NY} {NZ}\n{more}\n\n".encode()


def amira(form: str, field: str, parameters: str = "") -> bytes:
    return (
        f"# AmiraMesh {form} 2.1\n\ndefine Lattice {NX} {NY} {NZ}\n\nParameters {{\n{parameters}"
        f'    BoundingBox 0 20 0 12 0 8,\n    CoordType "uniform"\n}}\n\n'
        f"Lattice {{ {field}\n\n# Data section follows\n@1\n"
    ).encode()


def runs(data: bytes) -> bytes:
    """Amira's run-length code, with both of its kinds of run."""
    pairs = [data[i : i + 2] for i in range(0, len(data), 2)]
    return b"".join(
        bytes([2, pair[0]]) if pair == pair[:1] * 2 else bytes([128 + len(pair)]) + pair
        for pair in pairs
    )


def tesr(form: str) -> bytes:
    return (
        f"***tesr\n **format\n   2.2\n **general\n   3\n   {NX} {NY} {NZ}\n   0.1 0.1 0.1\n"
        f" **cell\n   1\n **data\n   {form}\n"
    ).encode()


def npy(kind: str, data: bytes, shape: tuple[int, ...] = (NZ, NY, NX), fortran: bool = False) -> bytes:
    header = f"{{'descr': '{kind}', 'fortran_order': {fortran}, 'shape': {shape}, }}".ljust(117)
    return b"\x93NUMPY\1\0" + struct.pack("<H", 118) + header.encode() + b"\n" + data


def single_files() -> dict[str, bytes]:
    """By name, each form that needs one file."""
    plain = pages(bytes_row)
    z_fastest = bytes(is_pore(x, y, z) for x in range(NX) for y in range(NY) for z in range(NZ))
    return {
        "plain.tif": tiff(plain, {}),
        "big.tiff": tiff(plain, {}, big=True),
        "motorola.tif": tiff(
            pages(lambda row: b"".join(b"\0\1" if pore else b"\2\0" for pore in row)), {258: 16}, ">"
        ),
        "twelve-bits.tif": tiff(pages(twelve_bit_row), {258: 12}),
        "tiles.tif": tiff(pages(lambda row: bytes_row(row).ljust(16, b"\7"), 16), {322: 16, 323: 16}),
        "undivided.tif": tiff([b"".join(plain)], {270: f"ImageJ=1.54\nimages={NZ}\n", 279: NX * NY}),
        "no-extension": tiff(plain, {}),
        "rock_11x7x5.raw": packed(),
        "deep_11x7x5.raw": packed("<H", 300, 40000),
        "rock_float32_11x7x5.raw": packed("<f", -0.5, 0.25),
        "local.mha": metaimage("LOCAL") + packed(),
        "packed.mha": metaimage("LOCAL", "CompressedData = True\nBinaryDataByteOrderMSB = True\n", "MET_SHORT")
        + zlib.compress(packed(">h", -1000, 900)),
        "raw.nrrd": nrrd("encoding: raw\nendian: big", "double") + packed(">d"),
        "windows.nrrd": nrrd("encoding: raw").replace(b"\n", b"\r\n") + packed(),
        "text.nrrd": nrrd("encoding: ascii") + text(),
        "raw.am": amira("BINARY", "ushort Data } @1") + packed(">H", 1, 256) + b"\n",
        "zip.am": amira("BINARY-LITTLE-ENDIAN", "byte Data } @1(HxZip,9)") + zlib.compress(packed()) + b"\n",
        "runs.am": amira("BINARY-LITTLE-ENDIAN", "byte Labels } @1(HxByteRLE,9)") + runs(packed()) + b"\n",
        "text.am": amira("3D ASCII", "byte Data } @1") + text(),
        "text.tesr": tesr("ascii") + text() + b"***end\n",
        "binary.tesr": tesr("binary16") + packed("<H", 0, 300) + b"\n***end\n",
        "booleans.npy": npy("|b1", packed("<B", 1, 0)),
        "longs.npy": npy("<i8", packed("<q", -2, 7)),
        "fortran.npy": npy("|b1", z_fastest, fortran=True),
    }

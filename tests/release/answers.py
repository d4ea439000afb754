"""What kiteflow-cli answers to each line of calls.txt: its status, its JSON and its files.

    answers.py PATH/TO/kiteflow-cli

adds the lines that answers.jsonl lacks to it. Only a released program is ever recorded.
"""

import csv
import hashlib
import io
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Union
from xml.etree import ElementTree

from PIL import Image
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLUnstructuredGridReader

HERE = Path(__file__).resolve().parent

# These tell how an answer was reached, and may change.
UNPINNED = {"seconds", "iterations", "imbalance", "written_by"}


def parse_word(word: str) -> Union[float, str]:
    try:
        return word if word.isalpha() else float(word)
    except ValueError:
        return word


def digest(numbers: Iterable[float]) -> list[float]:
    """The count, the sum of sizes, and a sum that also feels their order and their signs."""
    known = [x for x in numbers if x == x]
    weighted = sum((i % 7 + 1) * (abs(x) + x / 2) for i, x in enumerate(known))
    return [len(known), sum(map(abs, known)), weighted]


def parse_json(text: Union[str, bytes]) -> Any:
    return json.loads(text, object_hook=lambda o: {k: o[k] for k in o if k not in UNPINNED})


def parse_csv(text: str) -> dict[str, Any]:
    header, *rows = csv.reader(io.StringIO(text))
    columns = {name: [parse_word(row[i]) for row in rows] for i, name in enumerate(header)}
    return {"place": {name: i for i, name in enumerate(header)}, "columns": columns}


def read_numbers(path: Path) -> list[float]:
    text = path.read_text()
    if path.name == "made.tess":  # the release generated these without the seeds that Neper needs
        text = re.sub(r"\*seed[^*]*", "", text)
    lines = [line for line in text.splitlines() if not line.startswith("%")]
    words = map(parse_word, " ".join(lines).split())
    return digest(word for word in words if isinstance(word, float))


def read_attachment(name: str, data: bytes) -> Any:
    if name.endswith(".json"):
        return parse_json(data)
    if name.endswith(".csv"):
        return parse_csv(data.decode())
    if name.endswith("scan.bin"):  # its deflated bytes depend on the version of zlib
        data = zlib.decompress(data.partition(b"\n")[2])
    return hashlib.sha256(data).hexdigest()


def read_project(path: Path) -> dict[str, Any]:
    with zipfile.ZipFile(path) as archive:
        return {
            "manifest": parse_json(archive.read("project.json")),
            "tessellation": hashlib.sha256(archive.read("tessellation.tess")).hexdigest(),
            "voids": parse_csv(archive.read("voids.csv").decode()),
            "attachments": {
                name: read_attachment(name, archive.read(name))
                for name in archive.namelist()
                if name.startswith("attachments/")
            },
        }


def read_vtk(path: Path) -> dict[str, Any]:
    reader = vtkXMLImageDataReader() if path.suffix == ".vti" else vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    grid = reader.GetOutput()
    parts = {"point": grid.GetPointData(), "cell": grid.GetCellData(), "field": grid.GetFieldData()}
    found = {"cells": grid.GetNumberOfCells(), "points": grid.GetNumberOfPoints()}
    for place, data in parts.items():
        for array in filter(None, map(data.GetArray, range(data.GetNumberOfArrays()))):
            values = map(array.GetValue, range(array.GetNumberOfValues()))
            found[f"{place} {array.GetName()}"] = digest(values)
    return found


def read_series(path: Path) -> list[list[Any]]:
    frames = ElementTree.parse(path).iter("DataSet")
    return [[float(frame.attrib["timestep"]), frame.attrib["file"]] for frame in frames]


def read_size(path: Path) -> list[int]:
    with Image.open(path) as image:
        return list(image.size)


READERS: dict[str, Callable[[Path], Any]] = {
    ".csv": lambda path: parse_csv(path.read_text()),
    ".kiteflow": read_project,
    ".mtx": read_numbers,
    ".nrrd": lambda path: digest(path.read_bytes().partition(b"\n\n")[2]),
    ".pdf": lambda path: path.read_bytes()[:4].decode(),
    ".png": read_size,
    ".pvd": read_series,
    ".svg": lambda path: ElementTree.parse(path).getroot().tag,
    ".tess": read_numbers,
    ".vti": read_vtk,
    ".vtu": read_vtk,
}


def contents_of(folder: Path) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()}


def split_line(line: str) -> tuple[str, list[str]]:
    """How the line is compared ("keys", "stokes" or ""), and its calls."""
    manner, calls = re.fullmatch(r"(?:(keys|stokes): )?(.*)", line).groups("")
    return manner, calls.split(" && ")


def list_arguments(cli: str, call: str) -> list[str]:
    """An option in brackets is given only to a program that has it."""
    words = call.split()
    if "[" not in call:
        return words
    usage = subprocess.run([cli, words[0], "--help"], capture_output=True, text=True).stdout
    return [word.strip("[]") for word in words if word[0] != "[" or word.strip("[]") in usage]


def observe(cli: str, line: str) -> dict[str, Any]:
    """Runs the calls of a line, which && parts, in a scratch folder with the files they name."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for path in [*(HERE.parent / "data").iterdir(), *(HERE / "saved").iterdir()]:
            if path.is_file() and path.name in line.replace("=", " ").split():
                shutil.copy(path, folder)
        before = contents_of(folder)
        answers = []
        for call in split_line(line)[1]:
            command = [cli, *list_arguments(cli, call)]
            run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
            report = parse_json(run.stdout) if "--json" in call and run.stdout else None
            answers.append({"status": run.returncode, "json": report})
        written = [path for path, data in contents_of(folder).items() if before.get(path) != data]
        files = {str(path.relative_to(folder)): READERS[path.suffix](path) for path in written}
        return {"line": line, "answers": answers, "files": files}


def read_calls() -> list[str]:
    lines = (HERE / "calls.txt").read_text().splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def read_answers() -> list[dict[str, Any]]:
    return [json.loads(line) for line in (HERE / "answers.jsonl").read_text().splitlines()]


def record(cli: str) -> None:
    recorded = {answer["line"] for answer in read_answers()}
    with open(HERE / "answers.jsonl", "a") as answers:
        for line in read_calls():
            if line not in recorded:
                print(json.dumps(observe(cli, line), separators=(",", ":")), file=answers)


if __name__ == "__main__":
    record(os.path.abspath(sys.argv[1]))

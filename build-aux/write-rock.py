#!/usr/bin/env python3
"""Writes a file for data/rocks from a project that `kiteflow-cli twin` made, to four digits.

Usage: write-rock.py NAME TWIN.kiteflow STOKES.json > NAME.json
where STOKES.json is the output of `kiteflow-cli stokes --json` for the same scan.
"""

import json
import re
import sys
import zipfile


def main(name: str, project: str, stokes: str) -> None:
    with zipfile.ZipFile(project) as archive:
        manifest = json.loads(
            archive.read("project.json"), parse_float=lambda text: float(f"{float(text):.4g}")
        )
    with open(stokes, encoding="utf-8") as file:
        results = json.load(file)["results"]
    twin = manifest["sections"]["twin"]
    rock = {
        "rock": name,
        "porosity": twin["porosity"],
        "placement": twin["placement"],
        "reference_m2": {
            f"stokes_{result['axis']}": float(f"{result['permeability_m2']:.4g}")
            for result in results
        },
        "apertures": twin["apertures"],
    }
    text = json.dumps(rock, indent=2)
    print(re.sub(r"\[([^][]*)\]", lambda row: f"[{''.join(row[1].split())}]", text))


if __name__ == "__main__":
    main(*sys.argv[1:])

#!/usr/bin/env python3
"""Writes a file for data/rocks from a project that `kiteflow-cli twin` made, to four digits.

Usage: write-rock.py NAME TWIN.kiteflow > NAME.json
The project must have its Stokes results, from its calibration or from `stokes --save`.
"""

import json
import re
import sys
import zipfile


def main(name: str, project: str) -> None:
    with zipfile.ZipFile(project) as archive:
        manifest = json.loads(
            archive.read("project.json"), parse_float=lambda text: float(f"{float(text):.4g}")
        )
    results = manifest["sections"]["stokes"]["results"]
    twin = manifest["sections"]["twin"]
    rock = {
        "rock": name,
        "porosity": twin["porosity"],
        "placement": twin["placement"],
        "reference_m2": {
            f"stokes_{result['axis']}": result["permeability_m2"] for result in results
        },
        "apertures": twin["apertures"],
    }
    text = json.dumps(rock, indent=2)
    print(re.sub(r"\[([^][]*)\]", lambda row: f"[{''.join(row[1].split())}]", text))


if __name__ == "__main__":
    main(*sys.argv[1:])

"""The manual's links lead somewhere, and its scripts do what it says."""

import csv
import os
import re
import subprocess
import sys
from pathlib import Path

from support import CLI, CliTest

SOURCE = Path(__file__).parents[2]


def find_broken_links(folder):
    run = subprocess.run(
        [sys.executable, SOURCE / "build-aux" / "check-links.py", "."],
        cwd=folder, stderr=subprocess.PIPE, encoding="utf-8",
    )
    return run.returncode, run.stderr.splitlines()


class ManualTest(CliTest):
    def test_links(self):
        self.assertEqual(find_broken_links(SOURCE), (0, []))

    def test_broken_links_are_found(self):
        (self.folder / "docs").mkdir()
        self.write("README.md", "[a](COPYING) [b](docs/one.md#two-words) [c](docs/one.md#lost)")
        self.write("docs/one.md", "# Two `words`\n\n![d](lost.png)\n")
        self.write("docs/two.md", "# Two\n")
        faults = [
            "README.md: COPYING leads to no file.",
            "README.md: docs/one.md#lost leads to no heading.",
            "docs/one.md: lost.png leads to no file.",
            "README.md: There is no link to two.md.",
        ]
        self.assertEqual(find_broken_links(self.folder), (1, faults))

    def test_scripting(self):
        page = (SOURCE / "docs" / "scripting.md").read_text(encoding="utf-8")
        script = "\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
        self.environment["PATH"] = f"{Path(CLI).resolve().parent}{os.pathsep}{os.environ['PATH']}"
        self.environment["LC_ALL"] = "C.UTF-8"
        run = subprocess.run(
            [sys.executable, "-c", script],
            cwd=self.folder, env=self.environment, capture_output=True, encoding="utf-8",
        )
        self.assertEqual(run.returncode, 0, run.stderr)

        with open(self.folder / "results.csv", encoding="utf-8") as file:
            header, *rows = csv.reader(file)
        self.assertIn(f"| {' | '.join(header)} |", page)
        shown = re.findall(r"^\| (0\.\d+) \| (\S+) \| (\S+) \|(.*)\|$", page, re.MULTILINE)
        self.assertEqual((len(rows), len(shown)), (3, 3))
        for (*numbers, warnings), (*rounded, beginning) in zip(rows, shown):
            for number, expected in zip(numbers, rounded):
                self.assert_close(float(number), float(expected), 0.015)
            self.assertEqual(bool(warnings), bool(beginning.strip()))
            self.assertIn(beginning.strip(" …"), warnings)

        # The twin has the last rock's permeability, and its cracks follow the cubic law.
        before, after = (float(line.split()[1]) for line in run.stdout.splitlines())
        self.assert_close(before, float(rows[-1][1]), 0.01)
        self.assert_close(after / before, 0.9**3, 0.01)

"""Runs kiteflow-cli as a user would."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, NoReturn, Union

CLI = os.environ["KITEFLOW_CLI"]
DATA = Path(os.environ["KITEFLOW_TEST_DATA"])
SAMPLES = Path(os.environ["KITEFLOW_SAMPLES"])

Argument = Union[str, Path]
Run = subprocess.CompletedProcess[str]


def refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not JSON")


class CliTest(unittest.TestCase):
    """Each case has a scratch folder, in which the program runs."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.environment = dict(os.environ)

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        return path

    def write_pores(self, *ids: int, name: str = "voids.csv", dimension: int = 3) -> Path:
        return self.write(name, "dimension,id,volume\n" + "".join(f"{dimension},{i},\n" for i in ids))

    def use_german_locale(self, charset: str = "UTF-8") -> None:
        """Numbers for people then have decimal commas. Messages stay in English."""
        name = f"de_DE.{charset}"
        subprocess.run(["localedef", "-i", "de_DE", "-f", charset, self.folder / name], check=True)
        self.environment.update(LOCPATH=str(self.folder), LC_ALL=name, LANGUAGE="C")

    def call(self, *arguments: Argument, status: int = 0, **overrides: Any) -> Run:
        """Runs the program and checks its exit status. `overrides` are for subprocess.run()."""
        settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        run = subprocess.run(
            [CLI, *arguments], cwd=self.folder, env=self.environment, **(settings | overrides)
        )
        self.assertEqual(run.returncode, status, run.stderr)
        self.assertNotRegex(run.stderr or "", r"-(CRITICAL|WARNING) \*\*")
        return run

    def report(self, *arguments: Argument) -> dict[str, Any]:
        return json.loads(self.call(*arguments, "--json").stdout, parse_constant=refuse_constant)

    def refusal(self, *arguments: Argument, status: int = 1) -> str:
        """The message of a call that must fail, and print no results."""
        run = self.call(*arguments, status=status)
        self.assertEqual(run.stdout, "")
        return run.stderr

    def assert_close(self, actual: float, expected: float, relative: float = 1e-8) -> None:
        self.assertAlmostEqual(actual, expected, delta=relative * abs(expected))

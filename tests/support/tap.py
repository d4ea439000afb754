"""tap.py FILE [PART...]: runs the unittest cases of FILE, and reports each to Meson in TAP.

With PARTs, only the cases whose names contain one of them run.
"""

import importlib
import sys
import unittest
from pathlib import Path


class TapResult(unittest.TestResult):
    """Prints a line as each case ends."""

    def startTest(self, test: unittest.TestCase) -> None:
        super().startTest(test)
        self.faults_before = len(self.errors) + len(self.failures)
        self.skips_before = len(self.skipped)

    def stopTest(self, test: unittest.TestCase) -> None:
        super().stopTest(test)
        failed = len(self.errors) + len(self.failures) > self.faults_before
        skip = f" # SKIP {self.skipped[-1][1]}" if len(self.skipped) > self.skips_before else ""
        print(f"{'not ok' if failed else 'ok'} {self.testsRun} {test.id()}{skip}", flush=True)


def main() -> int:
    path = Path(sys.argv[1]).resolve()
    sys.path.insert(0, str(path.parent))
    unittest.defaultTestLoader.testNamePatterns = [f"*{part}*" for part in sys.argv[2:]] or None
    suite = unittest.defaultTestLoader.loadTestsFromModule(importlib.import_module(path.stem))

    result = TapResult()
    suite.run(result)
    print(f"1..{result.testsRun}")
    for test, trace in result.errors + result.failures:
        print(test, trace, sep="\n", file=sys.stderr)
    return 0 if result.wasSuccessful() and result.testsRun > 0 else 1


if __name__ == "__main__":
    sys.exit(main())

"""count-results.py FOLDER: prints "N passed, N failed" from the logs that .ci/run left there.

Each test case counts once for each build that ran it. A stage that failed, and whose log blames no
case, counts as one failure.
"""

import json
import re
import sys
from pathlib import Path
from typing import NamedTuple

BUILD_OF_STAGE = {"tests": "strict", "sanitized-tests": "sanitized"}


class Count(NamedTuple):
    passed: int = 0
    failed: int = 0


def total(counts: list[Count]) -> Count:
    return Count(sum(c.passed for c in counts), sum(c.failed for c in counts))


def count_program(record: dict[str, str]) -> Count:
    """Counts the cases of a program that speaks TAP. Any other program is one case."""
    lines = record["stdout"].splitlines()
    passed = sum(line.startswith("ok ") and "# SKIP" not in line for line in lines)
    failed = sum(line.startswith("not ok ") for line in lines)
    if record["result"] == "SKIP":
        return Count()
    if record["result"] in ("OK", "EXPECTEDFAIL"):
        return Count(passed=max(passed, 1))
    return Count(passed, max(failed, 1))


def count_stage(folder: Path, name: str) -> Count:
    if name in BUILD_OF_STAGE:
        log = folder / BUILD_OF_STAGE[name] / "meson-logs" / "testlog.json"
        records = log.read_text().splitlines() if log.exists() else []
        return total([count_program(json.loads(record)) for record in records])
    output = (folder / "logs" / f"{name}.log").read_text(errors="replace")
    summary = re.search(r"^(\d+) passed, (\d+) failed$", output, re.MULTILINE)
    return Count(int(summary[1]), int(summary[2])) if summary else Count()


def main() -> int:
    folder = Path(sys.argv[1])
    counts = []
    for line in (folder / "logs" / "stages.txt").read_text().splitlines():
        name, outcome = line.split()[:2]
        count = count_stage(folder, name)
        counts.append(count if outcome == "ok" else Count(count.passed, max(count.failed, 1)))
    passed, failed = total(counts)
    print(f"{passed} passed, {failed} failed")
    return 0 if passed > 0 and failed == 0 else 1


if __name__ == "__main__":
    sys.exit(main())

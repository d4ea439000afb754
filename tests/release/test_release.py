"""Holds kiteflow-cli to what the release answered. Keys, columns and files may be added."""

import json
import os
import unittest
from collections.abc import Iterator

from answers import HERE, observe, read_calls

TOLERANCE = 1e-6
ROUNDING = 1e-9  # of the largest number in a list, below which the others are noise


def is_number(value):
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def largest(value):
    if isinstance(value, list):
        return max(map(largest, value), default=0)
    return abs(value) if isinstance(value, float) else 0


def differences(now, then, place="", floor=0.0) -> Iterator[str]:
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key in now:
                yield from differences(now[key], value, f"{place}/{key}")
            else:
                yield f"{place}/{key} is gone"
    elif isinstance(then, list) and isinstance(now, list) and len(now) == len(then):
        floor = max(floor, ROUNDING * largest(then))
        for i, pair in enumerate(zip(now, then)):
            yield from differences(*pair, f"{place}/{i}", floor)
    elif is_number(then) and is_number(now):
        if not abs(now - then) <= TOLERANCE * abs(then) + floor:
            yield f"{place} is {now}, and was {then}"
    elif now != then or type(now) is not type(then):
        yield f"{place} is {now!r:.200}, and was {then!r:.200}"


class ReleaseTest(unittest.TestCase):
    maxDiff = None

    def test_every_call(self):
        recorded = [json.loads(line) for line in (HERE / "answers.jsonl").read_text().splitlines()]
        self.assertEqual([then["line"] for then in recorded], read_calls())
        for then in recorded:
            with self.subTest(then["line"]):
                now = observe(os.environ["KITEFLOW_CLI"], then["line"])
                self.assertEqual(list(differences(now, then))[:10], [])

    def test_only_additions_pass(self):
        then = {"k": 1e-15, "runs": [1e-12, 1e-15], "ok": True}
        self.assertFalse(list(differences(then | {"new": 1}, then)))
        for change in {"k": 1.00001e-15}, {"runs": [1e-12, 1.001e-15]}, {"runs": []}, {"ok": 1}:
            self.assertTrue(list(differences(then | change, then)), change)
        self.assertTrue(list(differences({}, then)))

"""Holds kiteflow-cli to what its releases answered.

Keys, columns, cautions and files may be added.
"""

import os
import unittest
from collections.abc import Iterator

from answers import observe, read_answers, read_calls, split_line

TOLERANCE = 1e-6
STOKES_TOLERANCE = 0.004  # between two results, each within 0.2% of the exact one
ROUNDING = 1e-9  # of the largest number in a list, below which the others are noise


def is_number(value):
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def largest(value):
    if isinstance(value, list):
        return max(map(largest, value), default=0)
    return abs(value) if isinstance(value, float) else 0


def differences(now, then, place="", floor=0.0, tolerance=TOLERANCE) -> Iterator[str]:
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key in now:
                yield from differences(now[key], value, f"{place}/{key}", 0.0, tolerance)
            else:
                yield f"{place}/{key} is gone"
    elif place.endswith("/cautions") and isinstance(now, list):
        yield from (f"{place} has lost {name}" for name in then if name not in now)
    elif isinstance(then, list) and isinstance(now, list) and len(now) == len(then):
        floor = max(floor, ROUNDING * largest(then))
        for i, pair in enumerate(zip(now, then)):
            yield from differences(*pair, f"{place}/{i}", floor, tolerance)
    elif is_number(then) and is_number(now):
        if not abs(now - then) <= tolerance * abs(then) + floor:
            yield f"{place} is {now}, and was {then}"
    elif now != then or type(now) is not type(then):
        yield f"{place} is {now!r:.200}, and was {then!r:.200}"


def outline(value):
    """The keys of a value, and the types of what they hold. A list counts as its first item."""
    if isinstance(value, dict):
        return {key: outline(item) for key, item in value.items()}
    if isinstance(value, list):
        return {"first": outline(value[0])} if value else {}
    return "number" if is_number(value) else type(value).__name__


def without_sentences(value):
    """Lists of warnings are for people: they stay lists, but may be reworded and may grow."""
    if isinstance(value, dict):
        return {
            key: [] if key == "warnings" and isinstance(item, list) else without_sentences(item)
            for key, item in value.items()
        }
    return list(map(without_sentences, value)) if isinstance(value, list) else value


def outline_of_calls(observed):
    return {
        "statuses": [answer["status"] for answer in observed["answers"]],
        "reports": [outline(answer["json"]) for answer in observed["answers"]],
        "files": dict.fromkeys(observed["files"]),
    }


def compare(now, then):
    manner = split_line(then["line"])[0]
    now, then = without_sentences(now), without_sentences(then)
    if manner == "keys":
        now, then = outline_of_calls(now), outline_of_calls(then)
    tolerance = STOKES_TOLERANCE if manner == "stokes" else TOLERANCE
    return list(differences(now, then, tolerance=tolerance))


class ReleaseTest(unittest.TestCase):
    maxDiff = None

    def test_every_call(self):
        recorded = read_answers()
        self.assertEqual([then["line"] for then in recorded], read_calls())
        for then in recorded:
            with self.subTest(then["line"]):
                now = observe(os.environ["KITEFLOW_CLI"], then["line"])
                self.assertEqual(compare(now, then)[:10], [])

    def test_only_additions_pass(self):
        then = {"k": 1e-15, "runs": [1e-12, 1e-15], "ok": True}
        self.assertFalse(list(differences(then | {"new": 1}, then)))
        for change in {"k": 1.00001e-15}, {"runs": [1e-12, 1.001e-15]}, {"runs": []}, {"ok": 1}:
            self.assertTrue(list(differences(then | change, then)), change)
        self.assertTrue(list(differences({}, then)))

    def test_a_corrected_call_keeps_its_keys_and_status(self):
        def call(status=0, **report):
            return {"line": "keys: twin", "answers": [{"status": status, "json": report}], "files": {}}

        self.assertFalse(compare(call(k=2, new=1), call(k=1.5)))
        for change in call(1, k=1), call(), call(k=None):
            self.assertTrue(compare(change, call(k=1)), change)

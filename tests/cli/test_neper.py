"""Odd files that Neper writes, and what the source of its reader demands of generated ones."""

import re
from collections import Counter

from support import DATA, CliTest


class Words:
    def __init__(self, text):
        self.words = iter(text.split())

    def take(self, kind=int, count=None):
        return kind(next(self.words)) if count is None else [self.take(kind) for _ in range(count)]

    def take_list(self, kind=int):
        return self.take(kind, self.take())

    def records(self, read, count=None, first=1):
        """By their numbers, which must run in order to the end of the section."""
        found = {}
        for number in range(first, first + (self.take() if count is None else count)):
            assert self.take() == number
            found[number] = read(self)
        assert next(self.words, None) is None
        return found


def read_sections(path):
    """The words of each, in the order of the file, under names such as "domain/face"."""
    parts = re.split(r"(\*+\w+)", path.read_text())
    sections, parent = {}, ""
    for name, text in zip(parts[1::2], parts[2::2]):
        is_part = name.count("*") == 1
        parent = parent if is_part else name.lstrip("*")
        sections[f"{parent}/{name[1:]}" if is_part else parent] = Words(text)
    return sections


class OddFiles(CliTest):
    def permeabilities(self, name):
        report = self.report("solve", DATA / name, "--unit", "1mm")
        self.assertEqual(len(report["results"]), 3)
        return [result["permeability_m2"] / 1e-15 for result in report["results"]]

    def test_hole_inside(self):
        """One cube of 27 is missing. The bounds have the flow keep to lines, or the pressure to planes."""
        for ratio in self.permeabilities("cavity.tess"):
            self.assertTrue(8 / 9 < ratio < 3 / (2 + 9 / 8), ratio)

    def test_wrong_pairs_of_edges(self):
        for ratio in self.permeabilities("periodic-boxes.tess"):
            self.assert_close(ratio, 1)

    def test_empty_cell(self):
        self.assertIn("empty-cell.tess:96: Cell 3 is empty", self.refusal("info", DATA / "refused/empty-cell.tess"))


class Neper(CliTest):
    def read_cells(self, sections):
        self.dimension = sections["general"].take()
        self.n_cells = sections["cell"].take()
        sections["cell/seed"].records(lambda w: w.take(float, 4), self.n_cells)
        self.vertices = sections["vertex"].records(lambda w: w.take(float, 4)[:3])
        self.edges = sections["edge"].records(lambda w: w.take(int, 3)[:2])
        self.faces = sections["face"].records(lambda w: (w.take_list(), w.take_list(), w.take(float, 9)))
        if self.dimension == 2:
            self.assertEqual({rest[5] for _, _, rest in self.faces.values()}, {-1})
            cells = [edges for _, edges, _ in self.faces.values()]
        else:
            cells = sections["polyhedron"].records(Words.take_list).values()
        uses = Counter(abs(facet) for cell in cells for facet in cell)
        return {facet for facet, count in uses.items() if count == 1}

    def read_domain(self, sections):
        """The facets that it lists."""
        corners = sections["domain/vertex"].records(
            lambda w: (w.take(float, 3), w.take(str), w.take_list()))
        for point, _, (vertex,) in corners.values():
            for one, other in zip(point, self.vertices.get(vertex, point)):
                self.assertAlmostEqual(one, other)
        lines = sections["domain/edge"].records(
            lambda w: (w.take_list(), w.take(str, 3), w.take_list()))
        if self.dimension == 2:
            return [edge for _, _, edges in lines.values() for edge in edges]
        sides = sections["domain/face"].records(lambda w: (
            w.take_list(), w.take_list(), w.take(str), w.take_list(float), w.take(str), w.take_list()))
        for loop, rim, _, (offset, *normal), _, faces in sides.values():
            for line, *ends in zip(rim, loop, loop[1:] + loop[:1], strict=True):
                self.assertCountEqual(lines[line][0], ends)
            points = [self.vertices[vertex] for face in faces for vertex in self.faces[face][0]]
            for point in points + [corners[corner][0] for corner in loop]:
                self.assertAlmostEqual(sum(a * b for a, b in zip(normal, point)), offset)
        return [face for *_, faces in sides.values() for face in faces]

    def read_periodicity(self, sections):
        """The facets that it pairs. The cell beyond each must be among the copies of seeds."""
        names = ["general", "seed", "vertex", "edge", "face"][: self.dimension + 2]
        self.assertEqual([name.split("/")[1] for name in sections if "periodicity/" in name], names)
        seeds = sections["periodicity/seed"].records(
            lambda w: tuple(w.take(int, 4)), first=self.n_cells + 1)
        words = sections[f"periodicity/{names[-1]}"]
        pairs = [words.take(int, 6) for _ in range(words.take())]
        needed = {(cell, *(way * step for step in pair[2:5]))
                  for cell in (1, self.n_cells) for pair in pairs for way in (1, -1)}
        self.assertLessEqual(needed, set(seeds.values()))
        return [facet for pair in pairs for facet in pair[:2]]

    def check(self, path):
        sections = read_sections(path)
        outside = self.read_cells(sections)
        listed = self.read_domain(sections)
        if "periodicity" in sections:
            listed += self.read_periodicity(sections)
        self.assertCountEqual(listed, outside)

    def test_the_rules_hold_for_nepers_own(self):
        for name in "plane-30", "box-60", "cylinder-100", "periodic-50":
            self.check(DATA / f"{name}.tess")

    def test_generated(self):
        for call in ("2x1", "2x1 --periodic all", "1", "1x2 --shape cylinder", "1 --periodic all",
                     "1 --periodic y", "1 --periodic xz --kind grid", "1x1 --kind grid"):
            with self.subTest(call):
                self.call("generate", "--cells", "40", "--size", *call.split(), "-o", "made.tess")
                self.check(self.folder / "made.tess")

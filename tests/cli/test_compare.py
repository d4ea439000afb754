"""Two fabrics in one picture, and conditions for render and export."""

from PIL import Image, ImageChops
from support import DATA, CliTest

GRID = (DATA / "cubes-64.tess", "--unit=1mm")
FROM_THE_FRONT = ("--view=front", "--orthographic", "--no-outlines", "--bare")
PUMPED = ("--end-cap=x0=1mL/min", "--pressure=x1=2MPa")


def count(image, wanted):
    return sum(n for n, colour in image.getcolors(1 << 20) if wanted(*colour))


def is_red(red, green, blue):
    return red > 1.5 * max(green, blue)


def is_blue(red, green, blue):
    return blue > 1.5 * red and blue > green


def panes(image, n):
    width = image.width // n
    return [image.crop((i * width, 0, (i + 1) * width, image.height)) for i in range(n)]


class Pictures(CliTest):
    def render(self, *arguments):
        self.call("render", *arguments, "--size=600x200", "-o", "out.png")
        with Image.open(self.folder / "out.png") as image:
            return image.convert("RGB")

    def assert_same(self, a, b):
        self.assertLess(max(high for _, high in ImageChops.difference(a, b).getextrema()), 3)

    def assert_differ(self, a, b):
        self.assertGreater(max(high for _, high in ImageChops.difference(a, b).getextrema()), 30)


class SideBySide(Pictures):
    def setUp(self):
        super().setUp()
        self.call("export", *GRID, "-o", "whole.kiteflow")
        self.call("edit", "whole.kiteflow", "--keep=Before", "--fracture=z=0.5", "--aperture=80um",
                  "-o", "cracked.kiteflow")

    def pair(self, sample, other, *options):
        return panes(self.render(sample, "--compare", other, *FROM_THE_FRONT, *options), 2)

    def test_the_variant_stands_on_the_left(self):
        left, right = self.pair("cracked.kiteflow", "Before")
        self.assert_differ(left, right)
        self.assert_same(left, self.pair("whole.kiteflow", "whole.kiteflow")[0])
        self.assert_same(right, self.pair("cracked.kiteflow", "cracked.kiteflow")[1])

    def test_one_colour_scale_serves_both(self):
        field = "--field=flow-rate"
        left, right = self.pair("cracked.kiteflow", "Before", field)
        swapped = self.pair("whole.kiteflow", "cracked.kiteflow", field)
        self.assert_same(left, swapped[1])
        self.assert_same(right, swapped[0])
        self.assert_differ(left, self.pair("whole.kiteflow", "whole.kiteflow", field)[0])

    def test_opened_voids_are_red_and_removed_ones_blue(self):
        for sample, other, seen, unseen in (
            ("cracked.kiteflow", "Before", is_red, is_blue),
            ("whole.kiteflow", "cracked.kiteflow", is_blue, is_red),
        ):
            row = self.render(sample, "--compare", other, "--field=difference", *FROM_THE_FRONT)
            third = panes(row, 3)[2]
            self.assertGreater(count(third, seen), 300)
            self.assertEqual(count(third, unseen), 0)

    def test_other_cells_have_no_difference(self):
        self.call("export", DATA / "voronoi-20.tess", "--unit=1mm", "-o", "other.kiteflow")
        self.assert_differ(*self.pair("whole.kiteflow", "other.kiteflow", "--outlines"))
        call = ("render", "whole.kiteflow", "--field=difference", "-o", "out.png")
        self.assertIn("other cells", self.refusal(*call, "--compare=other.kiteflow"))
        self.assertIn("--compare", self.refusal(*call, status=2))

    def test_an_unknown_variant_is_refused_with_the_known_ones(self):
        message = self.refusal("render", "cracked.kiteflow", "--compare=After", "-o", "out.png")
        self.assertIn("Before", message)


class Conditions(Pictures):
    def test_export_writes_the_rates_that_flow_writes(self):
        self.call("flow", *GRID, *PUMPED, "--save-rates=flow.csv")
        self.call("export", *GRID, *PUMPED, "--results", "-o", "export.csv")
        exported, wanted = ((self.folder / name).read_text() for name in ("export.csv", "flow.csv"))
        self.assertEqual(exported, wanted)

    def test_a_project_keeps_them(self):
        self.call("export", *GRID, *PUMPED, "-o", "pumped.kiteflow")
        saved = self.render("pumped.kiteflow", "--field=pressure")
        self.assert_same(saved, self.render(*GRID, *PUMPED))

    def test_the_picture_follows_them(self):
        grey = ("--colour-map=grey", *FROM_THE_FRONT)
        forward = self.render(*GRID, "--pressure=x0=2", "--pressure=x1=1", *grey)
        backward = self.render(*GRID, "--pressure=x0=1", "--pressure=x1=2", *grey)
        self.assertGreater(forward.getpixel((270, 100))[0], forward.getpixel((330, 100))[0] + 30)
        self.assertLess(backward.getpixel((270, 100))[0] + 30, backward.getpixel((330, 100))[0])

    def test_wrong_calls(self):
        for call in (
            ("render", "--flow=permeability", "-o", "out.png"),
            ("render", "--field=potential", "-o", "out.png"),
            ("render", "--transient", "--flow=steady", "-o", "out.png"),
            ("export", "-o", "voids.csv"),
            ("export", "--time=1s", "-o", "a.kiteflow"),
        ):
            with self.subTest(call):
                self.refusal(*call, *GRID, *PUMPED, status=2)

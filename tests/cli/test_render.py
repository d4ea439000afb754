"""kiteflow-cli render"""

from PIL import Image, ImageChops
from support import DATA, CliTest

GRID = DATA / "cubes-64.tess"
FROM_ABOVE = ("--view=top", "--orthographic", "--no-outlines")
WHITE = (255, 255, 255)


class Render(CliTest):
    def setUp(self):
        super().setUp()
        for name in ("DISPLAY", "WAYLAND_DISPLAY"):
            self.environment.pop(name, None)

    def render(self, *arguments, size="400x300"):
        self.call("render", *arguments, "--size", size, "-o", "out.png")
        with Image.open(self.folder / "out.png") as image:
            return image.convert("RGB")

    def covered(self, *options):
        """Whether anything is drawn left and right of the middle of the grid, seen from above."""
        image = self.render(GRID, *FROM_ABOVE, *options)
        return [image.getpixel((x, 140)) != WHITE for x in (130, 270)]

    def test_size_and_background(self):
        image = self.render(GRID, "--dark", size="333x64")
        self.assertEqual(image.size, (333, 64))
        self.assertLess(max(image.getpixel((0, 0))), 60)

    def test_cuts_remove_the_side_named(self):
        self.assertEqual(self.covered("--clip=+x=0.4"), [True, False])
        self.assertEqual(self.covered("--clip", "-x=0.4"), [False, True])
        self.assertEqual(self.covered("--clip=-1,0.1,0=0.5"), [False, True])
        self.assertEqual(self.covered("--box=0.5:1,0:1,0:1", "--whole-cells"), [False, True])
        self.assertEqual(self.covered("--field=pressure", "--range=0.5:1", "--filter"), [True, False])

    def test_cuts_are_placed_in_lengths_too(self):
        shares = self.render(GRID, "--clip=x=0.7", "--slice=z=0.25", "--box=0:1,0.1:0.9,0:1", "--centre=0.5,0.5,1")
        lengths = ("--clip=x=0.7mm", "--slice=z=250um", "--box=0mm:1mm,0.1:900µm,0:1", "--centre=0.5,0.5,1mm")
        self.assertLess(max(high for _, high in ImageChops.difference(shares, self.render(GRID, *lengths)).getextrema()), 3)

    def test_pressure_falls_along_the_axis(self):
        image = self.render(GRID, *FROM_ABOVE, "--field=pressure", "--colour-map=grey", "--slice=z=0.4", "--axis=y")
        low, middle, high = (image.getpixel((200, y))[0] for y in (230, 150, 70))
        self.assertGreater(min(low - middle, middle - high), 30)
        self.assertAlmostEqual(image.getpixel((130, 150))[0], middle, delta=2)

    def test_every_field_has_its_own_picture(self):
        voids = self.write("v.csv", "dimension,id,volume\n3,1,\n3,4,\n2,200,0.05\n")
        fields = "fabric pressure conductivity aperture flow-rate sensitivity clusters wide-cracks".split()
        pictures = {self.render(GRID, "--voids", voids, "--field", f, size="160x120").tobytes() for f in fields}
        self.assertEqual(len(pictures), len(fields))

    def test_a_project_has_its_view_until_an_option_changes_it(self):
        project = DATA / "version-1.kiteflow"
        saved = self.render(project)
        same = self.render(project, "--field=pressure", "--axis=y", "--colour-map=magma")
        self.assertIsNone(ImageChops.difference(saved, same).getbbox())
        self.assertIsNotNone(ImageChops.difference(saved, self.render(project, "--clip=none")).getbbox())

    def test_wrong_calls(self):
        for options in (
            "--field=heat",
            "--clip=x=2",
            "--clip=x=1.1mm",
            "--clip=x=mm",
            "--clip=w=0.5",
            "--clip=0,0,0=0.5",
            "--clip=",
            "--slice=x",
            "--box=0:1,0:1",
            "--size=10x10",
            "--size=800",
            "--range=0:1",
            "--field=pressure --range=1:0",
            "--field=pressure --filter",
            "--field=aperture --range=0:1",
            "--field=aperture --contours",
            "--pitch=91",
        ):
            with self.subTest(options):
                self.refusal("render", GRID, *options.split(), "-o", "out.png", status=2)
        self.refusal("render", GRID, "-o", "out.jpg", status=2)
        self.assertIn("No axis", self.refusal("render", DATA / "sphere-40.tess", "--paths", "-o", "out.png"))
        self.assertEqual(list(self.folder.iterdir()), [])

"""kiteflow-cli render"""

import json
import zipfile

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
            "--size=1x1mm",
            "--dpi=0",
            "--orbit=1",
            "--orbit=2 --frames",
            "--frames --flow=steady",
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

    def open(self, name):
        with Image.open(self.folder / name) as image:
            return image.copy()

    def test_a_figure_for_print(self):
        options = (GRID, "--size=40x30mm", "--dpi=254", "--title=Grid & <co>", "--grains=translucent")
        self.call("render", *options, "-o", "plain.png")
        self.call("render", *options, "--transparent", "-o", "clear.png")
        self.call("render", *options, "--transparent", "--tight", "-o", "tight.png")
        plain, clear, tight = (self.open(f"{name}.png") for name in ("plain", "clear", "tight"))
        self.assertEqual((plain.size, plain.mode, round(plain.info["dpi"][0])), ((400, 300), "RGB", 254))
        self.assertEqual(clear.getpixel((5, 150))[3], 0)
        self.assertTrue(0 < clear.getpixel((200, 150))[3] < 255)
        self.assertIsNotNone(clear.crop((0, 0, 400, 20)).getbbox())  # the title
        on_white = Image.alpha_composite(Image.new("RGBA", clear.size, "white"), clear).convert("RGB")
        self.assertLess(max(high for _, high in ImageChops.difference(on_white, plain).getextrema()), 3)

        left, top, right, bottom = tight.getbbox()
        self.assertLessEqual(max(left, top, tight.width - right, tight.height - bottom), 2)
        self.assertTrue(tight.width <= 400 and 280 < tight.height <= 300)

    def test_flow_paths_have_no_tracers(self):
        """They run straight through a grid, and so look the same a little further on."""
        image = self.render(GRID, *FROM_ABOVE, "--paths", "--grains=hidden", "--bare")
        left, right = image.crop((110, 90, 288, 210)), image.crop((112, 90, 290, 210))
        self.assertLess(max(high for _, high in ImageChops.difference(left, right).getextrema()), 10)
        self.assertLess(left.getextrema()[0][0], 150)

    def test_an_orbit(self):
        self.call("render", DATA / "version-1.kiteflow", "--size=201x151", "--orbit=3", "--tight", "-o", "turn.png")
        frames = [self.open(f"turn-000{n}.png") for n in (1, 2, 3)]
        self.assertEqual((len({f.tobytes() for f in frames}), len({f.size for f in frames})), (3, 1))
        self.assertEqual([side % 2 for side in frames[0].size], [0, 0])
        again = self.call("render", GRID, "--size=64x64", "--orbit=2", "-o", "turn.png")
        self.assertIn("turn-0003.png", again.stderr)

    def test_a_project_shows_the_flow_that_was_in_sight(self):
        self.call("export", DATA / "squares-16.tess", "--unit=1mm", "-o", "a.kiteflow")
        sides = {"y0": {"kind": "pressure", "value": 5}, "y1": {"kind": "pressure", "value": 0}}
        sections = {"transient": {"sides": sides, "step_s": 1e-6, "end_time_s": 2e-6}, "flow_in_sight": {"kind": "steady"}}
        with zipfile.ZipFile(self.folder / "a.kiteflow") as old, zipfile.ZipFile(self.folder / "b.kiteflow", "w") as new:
            for name in old.namelist():
                data = old.read(name)
                new.writestr(name, json.dumps(json.loads(data) | {"sections": sections}) if name == "project.json" else data)
        grey = ("b.kiteflow", "--field=pressure", "--colour-map=grey", "--no-outlines", "--bare")

        def falls_along(*options):
            image = self.render(*grey, *options)
            corner = image.getpixel((140, 210))[0]
            return [corner - image.getpixel(at)[0] > 50 for at in ((260, 210), (140, 90))]

        self.assertEqual(falls_along(), [False, True])
        self.assertEqual(falls_along("--flow=permeability"), [True, False])
        self.call("render", *grey, "--frames", "--size=400x300", "-o", "t.png")
        self.assertEqual(sorted(p.name for p in self.folder.glob("t-*")), [f"t-000{n}.png" for n in (1, 2, 3)])
        self.assertEqual(self.render(*grey, "--time=1us").tobytes(), self.open("t-0002.png").tobytes())
        self.assertNotEqual(self.open("t-0002.png").tobytes(), self.open("t-0003.png").tobytes())

"""A twin's scan in `render` and `compare`."""

from PIL import Image
from support import DATA, CliTest

SIDE = 24


def is_pore(x, y, z):
    """Three slits part eight grains. That across y lies high, and is wide."""
    return x in (7, 8) or 14 <= y < 20 or z in (4, 5)


class Pictures(CliTest):
    def setUp(self):
        super().setUp()
        span = range(SIDE)
        voxels = bytes(is_pore(x, y, z) for z in span for y in span for x in span)
        (self.folder / "slits.raw").write_bytes(voxels)
        self.call("twin", "slits.raw", "--pore", "1", "--voxel", "10um", "-o", "twin.kiteflow")

    def picture(self, command, *options):
        self.call(command, "twin.kiteflow", *options, "-o", "out.png")
        with Image.open(self.folder / "out.png") as image:
            return image.convert("RGB")

    def slice_of(self, image):
        """The colours of the voxels in the leftmost square across the middle of `image`."""
        ground, middle = image.getpixel((0, 0)), image.height // 2
        left = right = next(x for x in range(image.width) if image.getpixel((x, middle)) != ground)
        while image.getpixel((right, middle)) != ground:
            right += 1
        bottom = middle
        while image.getpixel(((left + right) // 2, bottom)) != ground:
            bottom += 1
        step = (right - left) / SIDE
        return lambda x, y: image.getpixel((left + (x + 0.5) * step, bottom - (y + 0.5) * step))

    def assert_shows_the_slits(self, colour_at):
        for y in range(1, SIDE - 1):
            for x in range(1, SIDE - 1):
                red, _, blue = colour_at(x, y)
                self.assertEqual(blue > red + 40, is_pore(x, y, 12), (x, y))

    def from_above(self, field):
        options = ["--slice", "z=0.5", "--view", "top", "--orthographic", "--no-outlines"]
        return self.slice_of(self.picture("render", "--field", field, "--size", "900x600", *options))

    def test_the_scan_on_a_cut(self):
        self.assert_shows_the_slits(self.from_above("scan"))

    def test_the_wide_slit_is_fastest_in_its_middle(self):
        colour_at = self.from_above("speed")
        middle, wall, narrow = (sum(colour_at(x, y)[:2]) for x, y in [(15, 16), (15, 19), (7, 4)])
        self.assertGreater(middle, wall)
        self.assertGreater(wall, narrow)

    def test_the_comparison(self):
        self.assert_shows_the_slits(self.slice_of(self.picture("compare")))
        twin = self.picture("compare", "--realisation", "0")
        colour_at = self.slice_of(twin.crop((twin.width // 2 - 10, 0, twin.width, twin.height)))
        column = [colour_at(15, y) for y in range(SIDE)]
        self.assertAlmostEqual(sum(blue > red + 40 for red, _, blue in column), 6, delta=1)

    def pores_from_above(self, *options):
        """The colour over each voxel, with the grains hidden."""
        view = ["--view", "top", "--orthographic", "--size", "300x300", "--bare", "--tight"]
        image = self.picture("render", "--grains", "hidden", *view, *options)
        margin = next(x for x in range(40) if image.getpixel((x, 150)) != image.getpixel((0, 0)))
        step = (image.width - 2 * margin) / SIDE
        return lambda x, y: image.getpixel(
            (margin + (x + 0.5) * step, image.height - margin - (y + 0.5) * step)
        )

    def test_the_pore_surface_follows_every_cut(self):
        def is_blue(colour):
            return colour[2] > colour[0] + 25

        whole = self.pores_from_above("--field", "scan")
        self.assertTrue(all(is_blue(whole(x, 10)) for x in range(2, SIDE - 2)))  # the low slit
        for cut in (["--clip=-z=0.5"], ["--box", "0:1,0:1,0.5:1"]):
            colour_at = self.pores_from_above("--field", "scan", *cut)
            for x, y in [(3, 3), (7, 3), (8, 10), (15, 10), (15, 15), (3, 18), (15, 21)]:
                self.assertEqual(is_blue(colour_at(x, y)), is_pore(x, y, 12), (cut, x, y))

    def test_the_pressure_falls_along_the_pores_and_their_streamlines(self):
        options = ["--field", "stokes-pressure", "--colour-map", "cool-warm", "--axis", "x"]
        for style in ([], ["--paths"]):
            colour_at = self.pores_from_above(*options, *style)
            inlet, outlet = (
                sum(colour_at(x, y / 4)[0] - colour_at(x, y / 4)[2] for y in range(58, 76)) / 18
                for x in (2, 21)
            )
            self.assertGreater(inlet, 20)
            self.assertLess(outlet, -20)

    def test_the_legend_shows_pores_as_grey_around_paths(self):
        options = ["--field", "scan", "--grains", "hidden", "--axis", "x", "-o", "out.png"]
        for style in ([], ["--paths"]):
            self.call("render", "twin.kiteflow", *options, *style)
            with Image.open(self.folder / "out.png") as image:
                legend = image.convert("RGB").crop((0.88 * image.width, 0, *image.size))
            swatch_area = list(legend.getdata()).count((0xD5, 0xDB, 0xE2))
            self.assertEqual(swatch_area > 100, bool(style))

    def test_the_comparison_has_no_image_to_blur(self):
        self.call("compare", "twin.kiteflow", "-o", "out.svg")
        self.assertNotIn("<image", (self.folder / "out.svg").read_text())

    def test_a_sample_with_no_scan(self):
        sample = (DATA / "one-cube.tess", "-o", "out.png")
        message = self.refusal("compare", *sample)
        self.assertIn("one-cube.tess: This sample was not made from a scan", message)
        message = self.refusal("render", "--field", "scan", *sample)
        self.assertIn("one-cube.tess: The sample has no voids to draw on voxels", message)

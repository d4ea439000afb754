"""Projects on the command line"""

import gzip
import json
import resource
import signal
import zipfile

from support import DATA, CliTest

VERSION_1 = DATA / "version-1.kiteflow"


def members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def manifest(path=VERSION_1):
    return json.loads(members(path)["project.json"])


class Project(CliTest):
    def repack(self, changes):
        """The project of version 1 with members replaced, or left out for None."""
        with zipfile.ZipFile(self.folder / "p.kiteflow", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, contents in (members(VERSION_1) | changes).items():
                if contents is not None:
                    archive.writestr(name, contents)
        return "p.kiteflow"

    def edit(self, **changes):
        return self.repack({"project.json": json.dumps(manifest() | changes)})

    def test_settings_are_kept_and_options_override_them(self):
        sample = (DATA / "voronoi-20.tess", "--voids", self.write_pores(2, 3))
        options = ("--unit=3um", "--viscosity=2", "--weights=curvature", "--solver=umfpack")
        self.call("export", *sample, *options, "-o", "a.kiteflow")
        (self.folder / "a.kiteflow").rename(self.folder / "misnamed.tess")
        direct = self.report("solve", *sample, *options)
        self.assertEqual(self.report("solve", "misnamed.tess") | {"seconds": 0}, direct | {"seconds": 0})
        self.assertEqual(self.call("info", "misnamed.tess").stderr, "")

        other = self.report("solve", "misnamed.tess", "--weights=paper", "--unit=1m", "--voids", self.write_pores(1))
        self.assertEqual((other["weights"], other["unit_m"], other["viscosity_pa_s"]), ("paper", 1, 2))
        self.assertEqual(other["voids"]["pores"]["count"], 1)

    def test_an_assumed_unit_stays_assumed(self):
        self.call("export", DATA / "one-cube.tess", "-o", "a.kiteflow")
        self.assertIn("assumed to be 1", self.call("info", "a.kiteflow").stderr)

    def test_every_section_is_kept_whole(self):
        future = {"a\"'/#ü\n": [1e-300, -2.5e20, 1e19, 2**63 - 1, -7, None, True, {}, [[]], "\\ 😀"]}
        self.call("export", self.edit(sections={"future": future, "n": 3}), "-o", "b.kiteflow")
        self.call("export", "b.kiteflow", "-o", "b.kiteflow")
        saved = manifest(self.folder / "b.kiteflow")
        self.assertEqual(saved["sections"], {"future": future, "n": 3})
        self.assertEqual((saved["view"], saved["settings"]), (manifest()["view"], manifest()["settings"]))

    def attach(self, names, contents):
        changed = json.dumps(manifest() | {"version": 2, "attachments": names})
        return self.repack({"project.json": changed} | {f"attachments/{n}": c for n, c in contents.items()})

    def test_attachments_are_kept_whole_in_version_2(self):
        contents = {"scan.bin": bytes(range(256)) * 9, "a/b-1.gz": b"\x1f\x8b\0", "empty": b""}
        self.call("export", self.attach(list(contents), contents), "-o", "b.kiteflow")
        self.call("realise", "b.kiteflow", "--rock=ketton", "-o", "c.kiteflow")
        saved = members(self.folder / "c.kiteflow")
        self.assertEqual({name: saved[f"attachments/{name}"] for name in contents}, contents)
        self.assertEqual(manifest(self.folder / "c.kiteflow")["version"], 2)

        self.call("export", self.attach([], {}), "-o", "b.kiteflow")
        self.assertEqual(manifest(self.folder / "b.kiteflow")["version"], 1)

    def test_what_version_1_cannot_hold_needs_version_2(self):
        self.call("export", VERSION_1, "--weights=paper", "--model=consistent", "-o", "b.kiteflow")
        self.assertEqual(manifest(self.folder / "b.kiteflow")["version"], 2)
        self.assertEqual(self.report("solve", "b.kiteflow")["model"], "consistent")
        for kind, version in ("rate", 1), ("end-cap", 2):
            sections = {"transient": {"sides": {"x0": {"kind": kind, "value": 1e-12}}}}
            self.call("export", self.edit(sections=sections), "-o", "b.kiteflow")
            self.assertEqual(manifest(self.folder / "b.kiteflow")["version"], version)

    def test_a_lost_or_misnamed_attachment_is_refused(self):
        self.assertIn("it has no attachments/scan.bin", self.refusal("info", self.attach(["scan.bin"], {})))
        for names in "scan.bin", [3], [""], ["a/../../b"], ["/a"]:
            self.assertIn("“attachments” in project.json", self.refusal("info", self.attach(names, {})))

    def test_a_newer_version_is_refused_by_name(self):
        message = self.refusal("info", self.edit(version=4, written_by="Kiteflow 9.1", settings=None))
        self.assertRegex(message, r"p\.kiteflow: .*format version 4, from Kiteflow 9\.1")

    def test_damage_is_named(self):
        for changes, expected in (
            ({"voids.csv": None}, "it has no voids.csv"),
            ({"project.json": None}, "it has no project.json"),
            ({"project.json": None, "tessellation.tess": None}, "not a Kiteflow project"),
            ({"project.json": '{\n"a": 1,\n"b" 2}'}, "project.json:3: "),
            ({"project.json": '{"a": "é"}'.encode("cp1252")}, "not in UTF-8"),
            ({"project.json": ""}, "project.json: "),
            ({"project.json": "[" * 100000}, "nested too deeply"),
            ({"voids.csv": "dimension,id,volume\n3,999,\n"}, "voids.csv:2: "),
            ({"voids.csv": gzip.compress(b"dimension,id,volume\n")}, "must be plain text"),
            ({"voids.csv": b"\n" * (65 << 20)}, "more than the limit"),
            ({"tessellation.tess": "***tess"}, "tessellation.tess:"),
        ):
            with self.subTest(expected):
                self.assertRegex(self.refusal("info", self.repack(changes)), f"p.kiteflow: .*{expected}")

    def test_a_wrong_setting_is_never_replaced_silently(self):
        for key, value in (("unit_m", "1um"), ("viscosity_pa_s", -1), ("weights", "other"), ("axis", 1), ("unit", 1)):
            self.assertIn(f"“{key}”", self.refusal("info", self.edit(settings={key: value})))

    def test_a_failed_write_leaves_the_old_file(self):
        def fill_the_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))

        for name in ("old.kiteflow", "old.vtu"):
            old = self.write(name, "as it was")
            run = self.call("export", DATA / "regularized-200.tess", "-o", old, status=1, preexec_fn=fill_the_disk)
            self.assertIn(f"{name}: ", run.stderr)
            self.assertEqual(old.read_text(), "as it was")
        self.assertEqual(len(list(self.folder.iterdir())), 2)

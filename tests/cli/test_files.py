"""No command destroys a file, and no file exhausts the memory."""

import gzip
import os
import shutil
import zipfile

from support import DATA, CliTest

ROCK = ["--unit", "1mm", "--rock", "bentheimer"]


class Inputs(CliTest):
    def setUp(self):
        super().setUp()
        shutil.copy(DATA / "cubes-64.tess", self.folder / "t.tess")

    def assert_spared(self, name, *arguments):
        before = (self.folder / name).read_bytes()
        self.assertIn("is one of the inputs", self.refusal(*arguments))
        self.assertEqual((self.folder / name).read_bytes(), before)

    def test_by_any_path(self):
        (self.folder / "folder").symlink_to(".")
        (self.folder / "soft.csv").symlink_to("t.tess")
        os.link(self.folder / "t.tess", self.folder / "hard.csv")
        for output in "t.tess", "folder/t.tess", "soft.csv", "hard.csv":
            self.assert_spared("t.tess", "realise", "t.tess", *ROCK, "-o", output)

    def test_of_any_kind(self):
        self.write("sizes.csv", "diameter (um)\n20\n30\n50\n")
        self.write_pores(1, 2)
        self.assert_spared("sizes.csv", "realise", "t.tess", "--unit", "1mm", "--porosity", "0.1",
                           "--expansive", "sizes.csv", "-o", "sizes.csv")
        self.assert_spared("sizes.csv", "generate", "--grains", "sizes.csv", "--cells", "9",
                           "-o", "sizes.csv")
        self.assert_spared("voids.csv", "export", "t.tess", "--voids", "voids.csv", "--results",
                           "-o", "voids.csv")
        self.assert_spared("t.tess", "ensemble", "t.tess", *ROCK, "--count", "1", "--overwrite",
                           "-o", "t.tess")

    def test_project_is_updated_unless_voids_would_be_lost(self):
        update = ["p.kiteflow", "-o", "p.kiteflow"]
        self.call("export", "t.tess", "--voids", self.write_pores(1), "-o", "p.kiteflow")
        self.call("export", *update, "--unit", "2mm")
        self.assertEqual(self.report("info", "p.kiteflow")["unit_m"], 2e-3)
        self.assert_spared("p.kiteflow", "export", *update, "--voids", self.write_pores(2))
        self.call("realise", *update, *ROCK, "--keep")
        self.assert_spared("p.kiteflow", "realise", *update, *ROCK, "--seed", "2")

    def test_runs_are_merged_into_one_of_their_files(self):
        for first in "1", "2":
            self.call("ensemble", "t.tess", *ROCK, "--axis", "x", "--first", first, "--count", "1",
                      "-o", f"{first}.csv")
        self.call("merge", "1.csv", "2.csv", "-o", "both.csv")
        self.call("merge", "1.csv", "2.csv", "-o", "1.csv")
        self.assertEqual((self.folder / "1.csv").read_text(), (self.folder / "both.csv").read_text())

    def test_redirected_output_keeps_its_log(self):
        for output, mode in ("/dev/stdout", "a"), ("/dev/fd/1", "w"), ("/proc/self/fd/1", "w"):
            with open(self.folder / "log", mode, encoding="utf-8") as log:
                print("before", file=log, flush=True)
                self.call("realise", "t.tess", *ROCK, "-o", output, stdout=log)
                print("after", file=log)
            self.assertRegex((self.folder / "log").read_text(encoding="utf-8"),
                             r"(?s)\Abefore\ndimension,id,volume\n.*Realisation.*\nafter\n\Z")


class Limits(CliTest):
    def test_packed_beyond_reason(self):
        (self.folder / "long.gz").write_bytes(gzip.compress(b"1\n" * 2**19) * 160)
        cubes = DATA / "cubes-64.tess"
        for arguments in (
            ["info", "long.gz"],
            ["info", cubes, "--voids", "long.gz"],
            ["realise", cubes, "--porosity", "0.1", "--expansive", "long.gz", "-o", "v.csv"],
        ):
            self.assertIn("long.gz: The file unpacks to more than", self.refusal(*arguments))

    def test_beyond_the_memory(self):
        self.environment["KITEFLOW_MEMORY"] = "30"
        self.write("long.tess", " " * 2**24)
        self.assertRegex(self.refusal("info", "long.tess"), r"long\.tess: .* of memory")

    def test_project_of_countless_values(self):
        with zipfile.ZipFile(self.folder / "wide.kiteflow", "w", zipfile.ZIP_DEFLATED) as project:
            project.writestr("project.json", '{"x":[' + "[]," * 2**20 + "[]]}")
        self.assertIn("too many values", self.refusal("info", "wide.kiteflow"))

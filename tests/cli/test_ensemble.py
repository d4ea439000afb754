"""kiteflow-cli ensemble and merge."""

import shlex
import shutil
import signal
import statistics
import subprocess
import time
import unittest

from support import CLI, DATA, CliTest

SAMPLE = DATA / "voronoi-20.tess"
FABRIC = ("--rock", "bentheimer", "--unit", "0.4mm")
ENSEMBLE = ("ensemble", SAMPLE, *FABRIC)


class EnsembleTest(CliTest):
    def read(self, name):
        return (self.folder / name).read_text()

    def shard(self, name, first, count, *options):
        return self.call(*ENSEMBLE, "--first", str(first), "--count", str(count), "-o", name, *options)

    def test_summary_and_runs(self):
        report = self.report(*ENSEMBLE, "--count", "4")
        runs = report["runs"]
        self.assertEqual([(r["realisation"], r["axis"]) for r in runs], [(n, a) for n in range(1, 5) for a in "xyz"])
        values = [run["permeability_m2"] for run in runs]
        for key, measure in ("mean", statistics.mean), ("sd", statistics.stdev), ("min", min), ("max", max):
            self.assert_close(report["permeability_m2"][key], measure(values))

        self.call("realise", SAMPLE, *FABRIC, "--realisation", "3", "-o", "v.csv")
        alone = self.report("solve", SAMPLE, "--unit", "0.4mm", "--voids", "v.csv")
        self.assertEqual([r["permeability_m2"] for r in alone["results"]], values[6:9])

    def test_models_are_told_apart(self):
        self.shard("paper.csv", 1, 1)
        self.shard("consistent.csv", 1, 1, "--model", "consistent")
        self.assertEqual([self.report("merge", f"{m}.csv")["model"] for m in ("paper", "consistent")], ["paper", "consistent"])
        self.assertIn("another ensemble", self.refusal("merge", "paper.csv", "consistent.csv"))

        plots = set()
        for more in (), ("--overlay", "consistent.csv"), ("--measured", "1.9D"):
            self.call("merge", "paper.csv", "--plot", "a.png", *more)
            plots.add((self.folder / "a.png").read_bytes())
        self.assertEqual(len(plots), 3)
        self.refusal("merge", "paper.csv", "--overlay", "consistent.csv", status=2)
        self.assertIn("lost.csv", self.refusal(*ENSEMBLE, "--count=1", "--plot=a.png", "--overlay=lost.csv"))

    def test_betti_numbers_on_request(self):
        self.shard("whole.csv", 1, 3, "--betti")
        self.shard("later.csv", 1, 3)
        self.assertNotIn("void_betti", self.report("merge", "later.csv"))
        self.shard("later.csv", 1, 3, "--betti")
        self.assertEqual(self.read("later.csv"), self.read("whole.csv"))

        report = self.report("merge", "whole.csv")
        self.call("realise", SAMPLE, *FABRIC, "--realisation", "3", "-o", "v.csv")
        self.assertEqual(report["runs"][-1]["void_betti"], self.report("info", SAMPLE, "--voids", "v.csv")["void_betti"])
        self.assert_close(report["void_betti"][1], statistics.mean(run["void_betti"][1] for run in report["runs"]))
        text = self.call("merge", "whole.csv").stdout
        self.assertIn("{:.1f} pieces, {:.1f} loops, {:.1f} cavities".format(*report["void_betti"]), text)
        self.assertRegex(text, r"Realisations +3\nRuns +9\n")

    def test_structure_on_request(self):
        self.shard("a.csv", 1, 10, "--structure")
        self.shard("b.csv", 11, 10)
        self.assertIsNone(self.report("merge", "a.csv", "b.csv")["regression"]["explained"])
        run = self.call("merge", "a.csv", "b.csv", "--plot=a.svg", "--against=kozeny-carman")
        self.assertIn("lack their structure", run.stderr)
        self.shard("b.csv", 11, 10, "--structure")
        merged = self.report("merge", "a.csv", "b.csv", "-o", "merged.csv")
        self.shard("whole.csv", 1, 20, "--structure")
        self.assertEqual(self.read("merged.csv"), self.read("whole.csv"))
        self.assertLess(merged["regression"]["explained"], 1)

        self.call("realise", SAMPLE, *FABRIC, "--realisation", "20", "-o", "v.csv")
        fabric = self.report("report", SAMPLE, "--voids", "v.csv", "--unit=0.4mm")["fabric"]
        last = merged["runs"][-1]
        self.assert_close(last["specific_surface_per_m"], fabric["specific_surface_per_m"])
        self.assert_close(last["tortuosity"], fabric["results"][-1]["tortuosity"], 1e-5)
        self.assertIn("b0|b1", self.refusal("merge", "a.csv", "--plot=a.svg", "--against=b", status=2))

    def test_a_plot_asks_for_the_structure_it_needs(self):
        self.shard("a.csv", 1, 1, "--plot=a.svg", "--against=tortuosity")
        self.assertGreater(self.report("merge", "a.csv")["runs"][0]["specific_surface_per_m"], 0)

    def test_shards_add_up(self):
        self.shard("whole.csv", 1, 7, "--jobs", "1")
        self.shard("b.csv", 3, 5, "--jobs", "3")
        self.shard("a.csv", 1, 2)
        merged = self.report("merge", "b.csv", "a.csv", "--strict", "-o", "all.csv", "--plot", "all.svg")
        self.assertEqual(self.read("all.csv"), self.read("whole.csv"))
        self.assertEqual(merged, self.report(*ENSEMBLE, "--count", "7") | {"missing": [], "repeated": []})
        self.assertIn("<svg", self.read("all.svg"))

    @unittest.skipUnless(shutil.which("parallel"), "GNU parallel is not installed")
    def test_gnu_parallel(self):
        command = shlex.join([CLI, *map(str, ENSEMBLE)]) + " --first {} --count 2 --jobs 1 -o shard-{}.csv"
        subprocess.run(
            ["parallel", command, ":::", "1", "3", "5"],
            cwd=self.folder,
            env=self.environment | {"HOME": str(self.folder)},
            check=True,
            capture_output=True,
        )
        self.call("merge", *self.folder.glob("shard-*.csv"), "--count", "6", "--strict", "-o", "all.csv")
        self.shard("whole.csv", 1, 6)
        self.assertEqual(self.read("all.csv"), self.read("whole.csv"))

    def test_merge_names_missing_and_repeated_runs(self):
        self.shard("a.csv", 1, 2)
        self.shard("b.csv", 2, 2)
        self.write("b.csv", "".join(self.read("b.csv").splitlines(True)[:-1]))
        said = self.call("merge", "a.csv", "b.csv", "--count", "6").stderr
        self.assertIn("Missing realisations: 3 (z), 4-6\n", said)
        self.assertIn("count once: 2\n", said)
        self.assertEqual(self.report("merge", "a.csv", "b.csv")["run_count"], 8)
        self.refusal("merge", "a.csv", "b.csv", "--strict")

    def test_other_ensembles_are_refused(self):
        self.shard("a.csv", 1, 1)
        before = self.read("a.csv")
        for option in (
            ("--seed", "2"),
            ("--placement", "fitted"),
            ("--porosity", "0.2"),
            ("--weights", "curvature"),
            ("--matrix-permeability", "1e-16"),
            ("--expansive", "lognormal:90um:9um"),
            (DATA / "box-60.tess",),
        ):
            self.shard("b.csv", 2, 1, "--overwrite", *option)
            self.assertIn("b.csv:2: This run belongs to another", self.refusal("merge", "a.csv", "b.csv"))
        self.assertIn("--overwrite", self.refusal(*ENSEMBLE, "--count", "1", "--seed", "2", "-o", "a.csv"))
        self.assertEqual(self.read("a.csv"), before)

    def test_an_interrupted_run_resumes(self):
        path = self.folder / "runs.csv"
        for ending in signal.SIGINT, signal.SIGKILL:
            path.unlink(missing_ok=True)
            call = [CLI, *ENSEMBLE, "--count", "1000000", "--jobs", "1", "-o", path]
            with subprocess.Popen(call, stderr=subprocess.DEVNULL) as process:
                while process.poll() is None and not (path.exists() and path.read_text().count("\n") > 1):
                    time.sleep(0.01)
                process.send_signal(ending)
            self.assertEqual(process.returncode, -ending)
            count = path.read_text().count("\n") // 3 + 2
            self.assertIn("Resuming", self.shard("runs.csv", 1, count).stderr)
            self.shard("whole.csv", 1, count, "--overwrite")
            self.assertEqual(self.read("runs.csv"), self.read("whole.csv"))

    def test_resuming_solves_only_what_is_missing(self):
        self.shard("runs.csv", 1, 1)
        header, first, *_ = self.read("runs.csv").splitlines()
        fields = first.split(",")
        self.write("runs.csv", f"{header}\n{','.join(fields[:2] + ['7'] + fields[3:])}\n")
        runs = self.report(*ENSEMBLE, "--count", "1", "-o", "runs.csv")["runs"]
        self.assertEqual([run["permeability_m2"] == 7 for run in runs], [True, False, False])

    def test_sweep(self):
        report = self.report(*ENSEMBLE, "--count", "4", "--sweep", "0.01:0.41:5")
        steps = report["sweep"]
        self.assertEqual([step["target_porosity"] for step in steps], [0.01, 0.11, 0.21, 0.31, 0.41])
        below = max(s["porosity"] for s in steps if s["percolating_count"] < 6)
        self.assertTrue(below < report["percolation_threshold"] <= below + 0.1001)

    def test_other_samples(self):
        for name, axes in ("plane-30.tess", "xy"), ("periodic-50.tess", "xyz"), ("cylinder-100.tess", "z"):
            report = self.report("ensemble", DATA / name, "--rock", "bentheimer", "--unit", "0.5mm", "--count", "1")
            self.assertEqual("".join(run["axis"] for run in report["runs"]), axes)
            self.assert_close(report["porosity"], 0.214)
        self.assertIn("No axis", self.refusal("ensemble", DATA / "sphere-40.tess", *FABRIC, "--count", "1"))
        self.assertIn("2D and 3D", self.refusal(*ENSEMBLE, DATA / "plane-30.tess", "--count", "1"))
        runs = self.report(*ENSEMBLE, DATA / "box-60.tess", "--count", "3", "--axis", "y")["runs"]
        self.assertEqual([run["tessellation"] for run in runs], [1, 2, 1])

    def test_a_new_tessellation_for_each(self):
        call = ("ensemble", "--cells", "30", "--size", "500", "--axis", "x")
        no_voids = ("--expansive", "lognormal:50um:5um", "--porosity", "1e-12")
        values = [run["permeability_m2"] for run in self.report(*call, *no_voids, "--count", "2")["runs"]]
        self.assertGreater(abs(values[0] / values[1] - 1), 1e-4)
        call += ("--rock", "bentheimer", "--grains", "lognormal:190um:50um")
        whole = self.report(*call, "--count", "3")["runs"]
        self.assertEqual(self.report(*call, "--first", "3", "--count", "1")["runs"], whole[2:])

    def test_wrong_calls(self):
        for options in (), ("--count", "0"), ("--count", "1", "--sweep", "0.3:0.1:4"), ("--count", "1", "--plot", "a"):
            self.refusal(*ENSEMBLE, *options, status=2)
        self.refusal("ensemble", *FABRIC, "--count", "1", status=2)

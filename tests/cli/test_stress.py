"""Short memory, signals, processes that share a file, and awkward names."""

import json
import resource
import signal
import subprocess
import zipfile
from xml.etree import ElementTree

import numpy as np
from support import CLI, DATA, SAMPLES, CliTest

SMALL = [DATA / "voronoi-20.tess", "--unit", "1mm"]
SANDSTONE = [SAMPLES / "sandstone-500.tess", "--unit", "1um"]


class Stress(CliTest):
    def start(self, *arguments):
        process = subprocess.Popen([CLI, *arguments], cwd=self.folder, env=self.environment,
                                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def make_twin(self):
        z, y, x = np.indices((16, 16, 16)) % 8 - 3.5
        np.save(self.folder / "rock.npy", x * x + y * y + z * z > 19)
        self.call("twin", "rock.npy", "--voxel", "1um", "-o", "rock.kiteflow")

    def test_processes_that_save_to_one_project_keep_all_results(self):
        self.make_twin()
        processes = [self.start("stokes", "rock.kiteflow", "--axis", axis, "--save")
                     for axis in "xyz"]
        self.assertEqual([process.wait(120) for process in processes], [0, 0, 0])
        with zipfile.ZipFile(self.folder / "rock.kiteflow") as project:
            stokes = json.loads(project.read("project.json"))["sections"]["stokes"]
        self.assertEqual(json.dumps(stokes).count("narrow_share"), 3)

    def test_signals_leave_no_temporary_file(self):
        for number in (signal.SIGTERM, signal.SIGHUP):
            process = self.start("synthesise", "--size", "96", "-o", "rock.nrrd")
            while process.poll() is None and not list(self.folder.glob(".kiteflow-*")):
                pass
            process.send_signal(number)
            if process.wait(120) == 0:
                self.skipTest("the file was saved before the signal came")
            self.assertEqual(process.returncode, -number)
            self.assertEqual(list(self.folder.glob(".kiteflow-*")), [])

    def test_index_of_frames_is_valid_under_any_name(self):
        for name in ("caf\udce9", "two\nlines\x01", "a&b<é"):
            self.call("flow", *SMALL, "--transient", "--frames", "2", "-o", name + ".pvd",
                      errors="replace")
            steps = ElementTree.parse(self.folder / (name + ".pvd")).findall(".//DataSet")
            self.assertGreater(len(steps), 1)
            for step in steps:
                self.assertTrue((self.folder / step.get("file")).is_file(), step.get("file"))

    def test_capital_micro_sign_in_a_table(self):
        def solve(heading):
            self.write("rates.csv", heading + "\n0,0\n1,2\n")
            return self.call("flow", *SMALL, "--end-cap-table", "x0=rates.csv",
                             "--pressure", "x1=0", "--transient", "--frames", "2").stdout

        self.assertEqual(solve("time (ms),rate (µL/min)".upper()), solve("time (ms),rate (µL/min)"))

    def test_capital_micro_sign_in_an_option(self):
        def solve(unit, permeability):
            return self.report("solve", DATA / "one-cube.tess", "--unit", unit,
                               "--matrix-permeability", permeability)["results"]

        self.assertEqual(solve("2µm".upper(), "3µD".upper()), solve("2um", "3uD"))

    def test_failure_to_converge_names_a_remedy_that_works(self):
        call = ["flow", DATA / "voronoi-20.tess", "--voids", DATA / "extreme-voids.csv",
                "--unit", "0.0432m", "--model", "consistent", "--end-cap", "x0=1e-12",
                "--pressure", "x1=0", "--transient", "--matrix-permeability"]
        self.assertIn("raise the matrix permeability", self.refusal(*call, "2.1e-28"))
        self.call(*call, "1e-18")

    def test_wide_cracks_name_remedies_that_work(self):
        y, x = np.indices((60, 60)) % 10 - 4.5
        np.save(self.folder / "slice.npy", x * x + y * y > 12)
        self.call("twin", "slice.npy", "--voxel", "1um", "--no-calibrate", "-o", "s.kiteflow")
        solve = "solve", "s.kiteflow", "--axis", "x"
        self.assertIn("(calibrate; realise --placement fitted)", self.call(*solve).stderr)
        self.call("calibrate", "s.kiteflow")
        self.assertNotIn("wider than", self.call(*solve).stderr)

    def test_short_memory_is_refused_before_the_work(self):
        self.environment["KITEFLOW_MEMORY"] = "5"
        for call in (["solve"], ["flow"], ["ensemble", "--rock", "bentheimer", "--count", "2"]):
            self.assertRegex(self.refusal(*call, *SANDSTONE),
                             r"(flow|ensemble) needs [\d.]+.MB of memory, and 5.0.MB is free")
        self.environment["KITEFLOW_MEMORY"] = "12"
        self.call("solve", *SANDSTONE, "--axis", "x")
        self.assertRegex(self.refusal("solve", *SANDSTONE, "--solver", "umfpack"),
                         "UMFPACK needs .*--solver pcg")

    def run_within(self, megabytes, *arguments, cpu_seconds=100):
        def limit():
            resource.setrlimit(resource.RLIMIT_CPU, (cpu_seconds,) * 2)
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)

        return subprocess.run([CLI, *arguments], cwd=self.folder, env=self.environment,
                              capture_output=True, text=True, timeout=120, preexec_fn=limit)

    def test_limit_of_address_space_gives_an_answer_or_a_refusal(self):
        # OpenBLAS 0.3.29 spins as it is loaded, if it has no room for even one buffer.
        self.environment["OPENBLAS_NUM_THREADS"] = "1"
        least = next((megabytes for megabytes in range(100, 600, 10)
                      if self.run_within(megabytes, "info", *SMALL, cpu_seconds=1).returncode == 0),
                     None)
        if least is None:
            self.skipTest("the program does not start under such a limit, as with sanitizers")
        self.environment["OPENBLAS_NUM_THREADS"] = "2"
        self.assertEqual(self.run_within(least + 20, "solve", *SMALL).returncode, 0)
        for call, cause in (
            (["solve", *SMALL, "--solver", "umfpack"], "memory for UMFPACK"),
            (["generate", "--cells", "2000000", "--size", "1", "-o", "a.tess"], "memory"),
        ):
            run = self.run_within(least + 20, *call)
            self.assertEqual(run.returncode, 1, run.stderr)
            self.assertIn(cause, run.stderr)
        roomy = self.run_within(least + 200, "solve", *SMALL, "--solver", "umfpack")
        self.assertEqual(roomy.returncode, 0, roomy.stderr)

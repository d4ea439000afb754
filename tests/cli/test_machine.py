"""Batch systems, and machines with odd graphics."""

import os
import re
import signal
import subprocess
from pathlib import Path

from support import CLI, DATA, SAMPLES, CliTest

SANDSTONE = [SAMPLES / "sandstone-500.tess", "--unit", "1um"]


def read_status(process, key):
    return re.search(rf"^{key}:\s*(\w+)", Path(f"/proc/{process.pid}/status").read_text(), re.M)[1]


class Machine(CliTest):
    def start(self, *arguments, **settings):
        process = subprocess.Popen([CLI, *arguments], cwd=self.folder, env=self.environment,
                                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **settings)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def test_sigterm_while_metis_orders(self):
        process = self.start("solve", *SANDSTONE, "--solver", "umfpack")
        while process.poll() is None:
            if int(read_status(process, "SigCgt"), 16) >> (signal.SIGABRT - 1) & 1:
                process.terminate()
                self.assertEqual(process.wait(60), -signal.SIGTERM)
                return
        self.skipTest("METIS was not seen to take over the signal")

    def count_threads(self, *arguments):
        process = self.start("ensemble", *SANDSTONE, "--rock", "bentheimer", "--axis", "x",
                             "--count", "4", *arguments,
                             preexec_fn=lambda: os.sched_setaffinity(0, [max(os.sched_getaffinity(0))]))
        most = 0
        while process.poll() is None:
            most = max(most, int(read_status(process, "Threads")))
        self.assertEqual(process.returncode, 0)
        return most

    def test_one_core_gets_one_worker(self):
        self.assertLess(self.count_threads(), self.count_threads("--jobs", "2"))

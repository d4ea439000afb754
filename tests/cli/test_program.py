"""What all commands share: help, exit statuses, locales and the terminal."""

import os
import pty
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

from support import CLI, DATA, CliTest

CUBE = DATA / "one-cube.tess"


class Calls(CliTest):
    def test_version(self):
        self.assertRegex(self.call("--version").stdout, r"^kiteflow-cli \d+\.\d+\.\d+\n$")

    def test_every_listed_command_has_help(self):
        commands = re.findall(r"^  ([a-z]+) ", self.call("--help").stdout, re.MULTILINE)
        self.assertIn("solve", commands)
        for command in commands:
            with self.subTest(command):
                self.assertIn(f"kiteflow-cli {command} ", self.call(command, "--help").stdout)

    def test_help_offers_all_axes_only_where_they_are_solved(self):
        self.assertIn("--axis=x|y|z|all", self.call("solve", "--help").stdout)
        for command in ("render", "flow", "operator"):
            with self.subTest(command):
                text = self.call(command, "--help").stdout
                self.assertIn("--axis=x|y|z ", text)
                self.assertNotIn("all that are usable", text)

    def test_a_missing_file_is_named_once(self):
        self.assertEqual(self.refusal("solve", "absent.kiteflow").count("absent.kiteflow"), 1)

    def test_wrong_calls_name_their_fault(self):
        for arguments, fault in [
            ((), "command"),
            (("dissolve",), "dissolve"),
            (("solve",), "file"),
            (("solve", CUBE, "second.tess"), "second.tess"),
            (("solve", CUBE, "--colour"), "--colour"),
            (("solve", CUBE, "--axis"), "--axis"),
            (("solve", CUBE, "--axis", "w"), "x|y|z|all"),
            (("solve", CUBE, "--solver", "lu"), "auto|pcg|umfpack"),
            (("solve", CUBE, "--weights", "none"), "paper|curvature"),
            (("solve", CUBE, "--unit", "3 cubits"), "--unit"),
            (("solve", CUBE, "--viscosity", "-1"), "--viscosity"),
            (("solve", CUBE, "--pressure-drop", "0"), "--pressure-drop"),
            (("solve", CUBE, "--matrix-permeability", "nan"), "--matrix-permeability"),
            (("solve", CUBE, "--viscosity", "1e-300"), "viscosity"),
            (("solve", CUBE, "--voids", "a.csv", "--voids", "b.csv"), "--voids"),
            (("info", CUBE, "--solver", "pcg"), "--solver"),
        ]:
            with self.subTest(arguments):
                self.assertIn(fault, self.refusal(*arguments, status=2))

    def test_failed_write_is_an_error(self):
        for arguments in [("info", CUBE), ("solve", CUBE, "--json"), ("solve", "--help")]:
            with self.subTest(arguments), open("/dev/full", "w") as full:
                run = self.call(*arguments, status=1, stdout=full)
                self.assertIn("standard output: No space left", run.stderr)

    def test_json_numbers_read_back_exactly(self):
        for value in (1e-8, 0.1 + 0.2, 1 / 3):
            with self.subTest(value):
                report = self.report("solve", CUBE, "--viscosity", repr(value))
                self.assertEqual(report["viscosity_pa_s"], value)


class Locales(CliTest):
    def test_spaces_and_accents_in_the_c_locale(self):
        self.environment["LC_ALL"] = "C"
        name = shutil.copy(CUBE, self.folder / "grès de Vosges.tess").name
        voids = self.write_pores(1, name="Hohlräume: 1.csv").name
        report = self.report("solve", name, "--voids", voids, "--unit", "2 µm")
        self.assertEqual(report["unit_m"], 2e-6)
        self.assert_close(report["porosity"], 1)
        self.assertIn("pâté.tess", self.refusal("info", "pâté.tess"))
        self.assertIn("10⁻¹⁵ m²", self.call("solve", name).stdout)

    def test_decimal_commas_change_no_result(self):
        voids = self.write("voids.csv", "dimension,id,volume\n3,7,\n2,5,0.00031\n")
        call = ("solve", DATA / "voronoi-20.tess", "--voids", voids, "--unit", "2.5mm")
        expected = self.report(*call)
        self.use_german_locale()
        self.assertIn("2,5 mm", self.call(*call).stdout)
        self.assertEqual(self.report(*call) | {"seconds": None}, expected | {"seconds": None})

    def test_exponents_keep_their_sign_in_latin_1(self):
        self.use_german_locale("ISO-8859-1")
        text = self.call("solve", CUBE, encoding="latin-1").stdout
        self.assertIn("1,000 x 10^-15 m^2", text)


def waits_for_interrupt(pid):
    """Whether the thread that turns Ctrl-C into a cancellation has yet to do so."""
    try:
        return any(name.read_text() == "interrupt\n" for name in Path(f"/proc/{pid}").glob("task/*/comm"))
    except OSError:  # a thread has just ended
        return True


class Terminal(CliTest):
    def test_progress_is_shown_and_taken_away(self):
        self.environment["TERM"] = "xterm"
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.call("solve", CUBE, "--unit=1mm", stderr=terminal)
        os.write(terminal, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(screen, 4096)
        self.assertRegex(shown, rb"\d% \w.*\r\x1b\[K\$$")

    def test_no_progress_in_a_pipe(self):
        self.assertEqual(self.call("solve", CUBE, "--unit=1mm").stderr, "")

    def test_interrupt_cancels(self):
        pipe = self.folder / "voids.csv"
        os.mkfifo(pipe)
        with subprocess.Popen(
            [CLI, "solve", CUBE, "--voids", pipe],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            # The program waits on the pipe.
            with pipe.open("w") as voids:
                while process.poll() is None and not waits_for_interrupt(process.pid):
                    time.sleep(0.01)
                process.send_signal(signal.SIGINT)
                while process.poll() is None and waits_for_interrupt(process.pid):
                    time.sleep(0.01)
                voids.write("dimension,id,volume\n3,1,\n")
            output, errors = process.communicate()
        self.assertEqual((process.returncode, output), (-signal.SIGINT, ""))
        self.assertIn("Interrupted", errors)

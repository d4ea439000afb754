#!/usr/bin/env python3
"""write-manual.py PROGRAM TEMPLATE OUTPUT DATADIR: fills in a manual page from the program's --help."""

import os
import re
import subprocess
import sys
from pathlib import Path

ENTRY = re.compile(r"^  (\S.*?) {2,}(\S.*)$", re.MULTILINE)


def ask(program: str, *arguments: str) -> str:
    english = os.environ | {"LANGUAGE": "en", "LC_ALL": "C.UTF-8"}
    return subprocess.check_output([program, *arguments], env=english, encoding="utf-8")


def roff(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("…", "...")
    text = re.sub(r"[^ -~]", lambda match: rf"\[u{ord(match[0]):04X}]", text)
    return r"\&" + text if text.startswith((".", "'")) else text


def list_options(help_text: str) -> list[str]:
    lines = []
    for names, meaning in ENTRY.findall(help_text):
        if names.startswith("-"):
            option, equals, value = names.partition("=")
            lines += [".TP", rf"\fB{roff(option)}\fR{equals}\fI{roff(value)}\fR", roff(meaning)]
    return lines


def list_commands(program: str, help_text: str) -> list[str]:
    lines = []
    for name, summary in ENTRY.findall(help_text):
        if not name.startswith("-"):
            own_help = ask(program, name, "--help")
            usage = own_help.splitlines()[1].strip()
            lines += [f".SS {roff(usage)}", roff(summary) + ".", *list_options(own_help)]
    return lines


def main(program: str, template: str, output: str, datadir: str) -> None:
    program = os.path.abspath(program)
    help_text = ask(program, "--help")
    parts = {
        "VERSION": ask(program, "--version").split()[-1],
        "DATADIR": roff(datadir),
        "OPTIONS": "\n".join(list_options(help_text)),
        "COMMANDS": "\n".join(list_commands(program, help_text)),
    }
    page = re.sub(r"@([A-Z]+)@", lambda match: parts[match[1]], Path(template).read_text("utf-8"))
    Path(output).write_text(page, "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])

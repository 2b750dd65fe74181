"""Gives each program of a table to a compiler under -pedantic-errors, and names those that it takes.

Usage: refuse_each.py COMPILER TABLE

A line `-std=NAME` sets the dialect, and each indented line after it is a program, in which `@` ends a line.
After `-std=NAME valid`, the programs must be taken instead.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path


def faults_of(compiler: str, heading: str, programs: list[str]) -> list[str]:
    dialect, *verdict = heading.split()
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{number}.c" for number in range(len(programs))]
        for name, program in zip(names, programs):
            Path(folder, name).write_text(program.replace("@", "\n") + "\n")
        command = [*compiler.split(), dialect, "-pedantic-errors", "-fsyntax-only", *names]
        result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if result.returncode not in (0, 1):
        return [f"{heading}: the status is {result.returncode}"]
    refused = set(re.findall(r"^(\d+\.c):[\d:]+ (?:fatal )?error", result.stderr, re.M))
    return [f"{heading}: {text}" for name, text in zip(names, programs) if (name in refused) == bool(verdict)]


def main() -> None:
    compiler, table = sys.argv[1:]
    groups = re.findall(r"^(-std=.*)\n((?:  .*\n)+)", Path(table).read_text(), re.M)
    faults = [
        fault
        for heading, lines in groups
        for fault in faults_of(compiler, heading, [line[2:] for line in lines.splitlines()])
    ]
    sys.exit("\n".join(faults) if faults or not groups else 0)


main()

"""run_examples.py BIN ROOT SCRATCH: runs the `console` blocks of the manual and compares what they print.

A page's blocks share a scratch folder, in which `docs`, `utils` and `build/bin` are the project's. A line
"..." stands for any lines, and "..." within a line for any text. `$ cat FILE` makes FILE if there is none.
After a line `<!-- needs: PROGRAM -->`, a block is skipped unless that program is on the path.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

programs, root, scratch = (Path(argument) for argument in sys.argv[1:])
path = os.pathsep.join([str(programs), os.environ["PATH"]])


def commands_of(page):
    for needed, block in re.findall(r"(?ms)(?:^<!-- needs: ([^\n]*) -->\s*)?^```console\n(.*?)^```", page):
        if all(shutil.which(program, path=path) for program in needed.split()):
            yield from re.findall(r"(?m)^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block)


def matches(expected, output):
    pattern = ""
    for line in expected.strip("\n").splitlines():
        parts = line.rstrip().split("...")
        pattern += r"(?:.*\n)*" if line.strip() == "..." else ".*".join(map(re.escape, parts)) + r"\n"
    return re.fullmatch(pattern, "".join(line.rstrip() + "\n" for line in output.strip("\n").splitlines()))


def count_failures(page, folder):
    (folder / "build").mkdir(parents=True)
    (folder / "build" / "bin").symlink_to(programs)
    (folder / "utils").symlink_to(root / "utils")
    shutil.copytree(root / "docs", folder / "docs")
    failures = status = 0
    for command, expected in commands_of(page.read_text()):
        if re.fullmatch(r"cat \S+", command) and not (folder / command[4:]).exists():
            (folder / command[4:]).write_text(expected)
        if re.fullmatch(r"cd \S+", command):
            folder /= command[3:]
            continue
        result = subprocess.run(["bash", "-c", f"(exit {status}); {command}"], cwd=folder, text=True,
                                env={**os.environ, "PATH": path}, stdin=subprocess.DEVNULL,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        status = result.returncode
        if not matches(expected, result.stdout):
            print(f"{page}: $ {command}\n-- the page says\n{expected}-- but it prints\n{result.stdout}")
            failures += 1
    return failures


shutil.rmtree(scratch, ignore_errors=True)
pages = [*root.glob("README.md"), *sorted(root.glob("docs/*.md"))]
assert any(any(commands_of(page.read_text())) for page in pages), "the manual has no examples"
sys.exit(sum(count_failures(page, scratch / page.stem) for page in pages) != 0)

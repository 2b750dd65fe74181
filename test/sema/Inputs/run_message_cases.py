"""Compiles each line `OPTIONS :: SOURCE :: TEXT` of a file, and expects a message with that text.

In SOURCE, `@` ends a line.
"""

import subprocess
import sys
from pathlib import Path


def main() -> None:
    compiler, path = sys.argv[1:]
    cases = [line.split(" :: ") for line in Path(path).read_text().splitlines() if " :: " in line]
    faults = []
    for options, source, text in cases:
        command = [compiler, *options.split(), "-o", "-", "-"]
        lines = source.replace("@", "\n") + "\n"
        result = subprocess.run(command, input=lines, capture_output=True, text=True)
        if text not in result.stderr:
            faults.append(f"{source}\n  lacks: {text}\n{result.stderr}")
    sys.exit("\n".join(faults) if faults or not cases else 0)


main()

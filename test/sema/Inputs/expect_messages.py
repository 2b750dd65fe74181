"""Runs a compiler, and compares its messages with the comments of the file that is its last argument.

A comment `// error: TEXT` expects an error that contains TEXT on its own line; likewise `warning:` and
`note:`. Several are separated by `//`. Every error and warning must be expected.
"""

import re
import subprocess
import sys
from pathlib import Path


def main():
    lines = Path(sys.argv[-1]).read_text().splitlines()
    expected = [
        (number, severity, text.strip())
        for number, line in enumerate(lines, 1)
        for severity, text in re.findall(r"// (error|warning|note): (.*?)(?=//|$)", line)
    ]
    if not expected:
        sys.exit("the file expects no message")
    status = int(any(severity == "error" for _, severity, _ in expected))
    result = subprocess.run([*sys.argv[1:], "-ferror-limit=0", "-o", "-"], capture_output=True, text=True)
    faults = [] if result.returncode == status else [f"the status is {result.returncode}"]
    messages = re.findall(r"^.*?:(\d+):\d+: (error|warning|note): (.*)", result.stderr, re.M)
    for line, severity, text in messages:
        match = [item for item in expected if item[:2] == (int(line), severity) and item[2] in text]
        if match:
            expected.remove(match[0])
        elif severity != "note":
            faults.append(f"line {line}: unexpected {severity}: {text}")
    faults += [f"line {line}: missing {severity}: {text}" for line, severity, text in expected]
    sys.exit("\n".join(faults) or 0)


main()

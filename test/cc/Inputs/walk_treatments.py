"""Holds cem-cc to each line of its `-print-treatments`.

Usage: walk_treatments.py CEM-CC KIND
What is harmless must pass in silence and change nothing, what is ignored must get a warning, what is refused
an error, and what is honoured must be known.
"""
import subprocess
import sys

compiler, wanted_kind = sys.argv[1:]


def attempt(kind: str, name: str) -> subprocess.CompletedProcess[str]:
    """Options are judged by the predefined macros, so that LLVM need not start."""
    text = "int f(int n) { return n + 1; }\n"
    options = ["-E", "-dM", name.replace("*", {"--param*": "=a=1", "--coverage*": ""}.get(name, "1"))]
    if kind != "option":
        text = (f"#pragma {name}\n" if kind == "pragma" else f"__attribute__(({name})) ") * bool(name) + text
        options = ["-Wall", "-fsyntax-only"]
    command = [compiler, *filter(None, options), "-x", "c", "-"]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False)


def holds(kind: str, treatment: str, name: str, plain: str) -> bool:
    result = attempt(kind, name)
    if treatment == "harmless":
        return result.returncode == 0 and not result.stderr and result.stdout == plain
    if treatment == "ignored":
        return result.returncode == 0 and "is ignored" in result.stderr
    if treatment == "refused":
        return result.returncode == 1 and "is not supported" in result.stderr
    is_dropped = f"unknown {kind}" in result.stderr or f"{name}' is ignored" in result.stderr
    return result.returncode in (0, 1) and not is_dropped


table = subprocess.run([compiler, "-print-treatments"], capture_output=True, text=True, check=True).stdout
rows = [line.split(None, 2) for line in table.splitlines() if line.startswith(wanted_kind)]
# An option that is honoured may write files, and one with a value needs a real one.
rows = [row for row in rows
        if row[:2] != ["option", "honoured"] or (row[2][:2] in ("-f", "-g") and row[2][-1] != "*")]
output = attempt(wanted_kind, "").stdout
failures = [" ".join(row) for row in rows if not holds(row[0], row[1], row[2], output)]
assert len(rows) > 30, rows
sys.exit("\n".join(failures) or None)

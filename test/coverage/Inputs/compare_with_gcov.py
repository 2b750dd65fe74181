"""compare_with_gcov.py TRACEFILE GCDA...: lists where a tracefile and gcov disagree, and fails if they do.

Lines that only one of them lists are counted apart, since compilers differ on whether a lone brace or a label
has code. The branches of a line are compared as a set of counts, since their order follows the code's layout.
"""

import json
import os
import subprocess
import sys
from collections import Counter, defaultdict

Key = tuple[str, str, object]
Facts = dict[Key, list[int]]


def read_tracefile(path: str) -> Facts:
    facts: Facts = defaultdict(list)
    source = ""
    with open(path) as lines:
        for line in lines:
            tag, _, rest = line.strip().partition(":")
            fields = rest.replace("-", "0").split(",")
            if tag == "SF":
                source = rest
            elif tag == "FNDA":
                facts["functions", source, fields[1]] = [int(fields[0])]
            elif tag in ("DA", "BRDA"):
                facts["lines" if tag == "DA" else "branches", source, int(fields[0])].append(int(fields[-1]))
    return facts


def ask_gcov(data_files: list[str]) -> Facts:
    facts: Facts = {}
    command = ["gcov", "--branch-probabilities", "--json-format", "--stdout", *data_files]
    for unit in map(json.loads, subprocess.check_output(command, text=True).splitlines()):
        for file in unit["files"]:
            source = os.path.realpath(os.path.join(unit["current_working_directory"], file["file"]))
            for function in file["functions"]:
                facts["functions", source, function["name"]] = [function["execution_count"]]
            for line in file["lines"]:
                facts["lines", source, line["line_number"]] = [line["count"]]
                if counts := [branch["count"] for branch in line["branches"]]:
                    facts["branches", source, line["line_number"]] = counts
    return facts


def main() -> int:
    ours, theirs = read_tracefile(sys.argv[1]), ask_gcov(sys.argv[2:])
    tally: Counter[tuple[str, str]] = Counter()
    for key in sorted(ours.keys() | theirs.keys()):
        if key not in ours or key not in theirs:
            verdict = "only here" if key in ours else "only in gcov"
        else:
            verdict = "equal" if sorted(ours[key]) == sorted(theirs[key]) else "different"
        tally[key[0], verdict] += 1
        if verdict != "equal":
            print(f"{key[1]}:{key[2]}: {key[0]} {verdict}: {ours.get(key)}, gcov {theirs.get(key)}")
    verdicts = ("equal", "different", "only here", "only in gcov")
    for kind in ("functions", "lines", "branches"):
        print(f"{kind}: " + ", ".join(f"{tally[kind, verdict]} {verdict}" for verdict in verdicts))
    return int(any(verdict == "different" for _, verdict in tally))


if __name__ == "__main__":
    sys.exit(main())

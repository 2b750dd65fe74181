#!/usr/bin/env python3
"""check-signatures.py BIN FOLDER SEED COUNT TARGET [OPTION...]: holds a target's ABI to another compiler's.

Functions with random signatures are compiled by one compiler and called from the other, in both directions.
Nothing runs an MSP430, so there the two compilers' LLVM signatures and layouts are compared instead.
"""

import re
import subprocess
import sys
from pathlib import Path

GENERATOR = Path(__file__).resolve().parents[2] / "llvm/Inputs/random-signatures.py"
PEERS = {
    "avr": ["avr-gcc", "-mmcu=atmega1284p", "-std=gnu11", "-Os"],
    "arm-none-eabi": ["arm-none-eabi-gcc", "-mcpu=cortex-m4", "-Wno-psabi"],
    "powerpc-linux-gnu": ["clang-19", "--target=powerpc-linux-gnu", "-msecure-plt"],
}


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def facts_in(code: str) -> list[str]:
    """Each function's signature and each measure, less what says nothing of the convention."""
    code = re.sub(r"(byval|sret)\([^)]*\)", r"\1", code)
    code = re.sub(r"\b(dso_local|noundef|noalias|writable|dead_on_unwind)\b", "", code)
    code = re.sub(r"\[2 x (\w+)\]|\{ (\w+), \w+ \}", r"pair \1\2", code)
    code = re.sub(r"(?:sign|zero)ext +(i16)|(i16) +(?:sign|zero)ext", r"\1\2", code)
    code = re.sub(r"align \d+| %[\w.]+", "", code).replace("i1 ", "i8 ")
    return ["".join(line.split()) for line in re.findall(r"(?m)^define (.*@f\d+\(.*\))", code)]


def compare_without_running(ours: list[str], peer: list[str], programs: Path, folder: Path) -> int:
    source = folder / "callee.c"
    records = re.findall(r"(?m)^((?:struct|union) r\d+) \{", source.read_text())
    measures = [f"sizeof({record}) * 100L + _Alignof({record})" for record in records]
    with source.open("a") as file:
        file.writelines(f"long measure{index} = {measure};\n" for index, measure in enumerate(measures))
    theirs = output_of(*peer, "-S", "-emit-llvm", "-o", "-", source)
    with source.open("a") as file:
        for index, value in re.findall(r"@measure(\d+) = .* i32 (\d+)", theirs):
            file.write(f'_Static_assert({measures[int(index)]} == {value}, "layout");\n')
    mine = output_of(programs / "cem", *ours, "--emit=llvm", "-o", "-", source)
    differences = [pair for pair in zip(facts_in(mine), facts_in(theirs), strict=True) if pair[0] != pair[1]]
    for pair in differences:
        print(*pair, sep="\n")
    return len(differences) != 0 or not facts_in(mine)


def main() -> int:
    programs, folder = Path(sys.argv[1]), Path(sys.argv[2])
    seed, count, target, *options = sys.argv[3:]
    output_of(sys.executable, GENERATOR, seed, count, folder, target)
    ours = [f"--target={target}", "-w", *options]
    peer = [*PEERS.get(target, ["clang-19", f"--target={target}"]), "-w", *options]
    if target == "msp430":
        return compare_without_running(ours, peer, programs, folder)
    failures = 0
    for own, other in ("caller", "callee"), ("callee", "caller"):
        output_of(*peer, "-c", folder / f"{other}.c", "-o", folder / f"{other}.o")
        run = [programs / "cem", "--run", *ours, folder / f"{own}.c", folder / f"{other}.o"]
        if subprocess.run(run, stdin=subprocess.DEVNULL).returncode != 0:
            print(f"{target}: failed with cem's {own}")
            failures += 1
    return failures


if __name__ == "__main__":
    sys.exit(main())

"""The run time of compiled programs, as ratios to those of `gcc -O2`, `clang -O2` and TinyCC."""

import math
import re
import shutil
import statistics
from pathlib import Path

from .measure import Bench, Command, Contender, Failure, Timing, milliseconds, output_of, print_row, summarise

GCC = "gcc -O2"
CLANG = "clang -O2"
TCC = "tcc"


def compilers(bench: Bench, models: list[str]) -> dict[str, Command]:
    commands = {GCC: ["gcc", "-O2"]}
    if shutil.which("clang-19"):
        commands[CLANG] = ["clang-19", "-O2"]
    if re.search(bench.only or "", "direct -mhost"):
        commands["direct -mhost"] = [bench.cem, "-mhost", "--backend=direct", "--emit=exe"]
        if shutil.which("tcc"):
            commands[TCC] = ["tcc"]
    if Path(bench.cem).resolve().with_name("cem-llvm").exists():
        for model in ["host", *models]:
            name = f"native -m{model} -O2"
            if re.search(bench.only or "", name):
                commands[name] = [bench.cem, f"-m{model}", "-O2", "--emit=exe"]
    return commands


def contenders_for(bench: Bench, workload: Path, models: list[str]) -> list[Contender]:
    """An interpreted run includes its compilation, as it does for a user."""
    contenders = []
    for index, (name, command) in enumerate(compilers(bench, models).items()):
        program = str(bench.scratch / f"program{index}")
        libraries = ["-lm"] if name in (GCC, CLANG, TCC) or "-mhost" in command else []
        output_of([*command, "-w", *bench.options, str(workload), "-o", program, *libraries])
        contenders.append(Contender(name, [[program]]))
    for model in models:
        ways: dict[str, list[str]] = {f"interpreted -m{model}": [], f"checked -m{model}": ["--check"]}
        for name, options in ways.items():
            if re.search(bench.only or "", name):
                command = [bench.cem, f"-m{model}", "--run", *options, *bench.options, str(workload)]
                contenders.append(Contender(name, [command]))
    return contenders


def agree(output: bytes, expected: bytes) -> bool:
    """What is computed in floating point need only be close, since `double` has 32 bits on some models."""
    if output == expected or b"." not in expected:
        return output == expected
    numbers, wanted = ([float(word) for word in text.split()] for text in (output, expected))
    pairs = zip(numbers, wanted)
    return len(numbers) == len(wanted) and all(math.isclose(*pair, rel_tol=1e-4) for pair in pairs)


def time_workload(bench: Bench, workload: Path, models: list[str]) -> dict[str, Timing]:
    contenders = contenders_for(bench, workload, models)
    outputs = [output_of(contender.commands[0]) for contender in contenders]
    for contender, output in zip(contenders, outputs):
        if not agree(output, outputs[0]):
            raise Failure(f"{workload.name}: the output of {contender.name} differs from that of {GCC}")
    return {contender.name: timing for contender, timing in zip(contenders, bench.time_in_turn(contenders))}


def print_table(title: str, timings: dict[str, Timing]) -> None:
    peers = [peer for peer in (GCC, CLANG, TCC) if peer in timings]
    print_row(title, "wall ms", "cpu ms", *(f"to {peer.split()[0]}" for peer in peers))
    for name, timing in timings.items():
        ratios = (f"{timing.processor / timings[peer].processor:.2f}" for peer in peers)
        print_row(f"  {name}", milliseconds(timing.wall), milliseconds(timing.processor), *ratios)
    print()


def report(bench: Bench, workloads: list[Path], models: list[str]) -> None:
    results = []
    for workload in workloads:
        results.append(time_workload(bench, workload, models))
        print_table(workload.name, results[-1])
    if len(results) > 1:
        means = {
            name: summarise([result[name] for result in results], statistics.geometric_mean)
            for name in results[0]
        }
        print_table("geometric mean", means)

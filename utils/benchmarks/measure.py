"""Runs commands and measures them."""

import ctypes
import os
import re
import shlex
import shutil
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = list[str]
KIB_PER_MIB = 1024
MESSAGE_LIMIT = 2000


class Failure(Exception):
    """A command that was to be measured did not do its work."""


@dataclass
class Contender:
    """One way to do a job, as commands that run one after another."""

    name: str
    commands: list[Command]
    folder: Path | None = None  # Where they run, if not in the current folder.


@dataclass
class Timing:
    wall: float
    processor: float


@dataclass
class Bench:
    cem: str
    options: list[str]
    scratch: Path
    repeat: int
    only: str | None

    @property
    def cc(self) -> str:
        return str(Path(self.cem).with_name("cem-cc"))

    def choose(self, contenders: list[Contender]) -> list[Contender]:
        """The first, which is the baseline, and those others that are wanted and installed."""
        baseline, *others = contenders
        if not is_installed(baseline):
            raise Failure(f"{baseline.commands[0][0]} is missing; run utils/install-packages")
        wanted = [other for other in others if re.search(self.only or "", other.name)]
        return [baseline, *filter(is_installed, wanted)]

    def time_in_turn(self, contenders: list[Contender]) -> list[Timing]:
        """Taking turns spreads the machine's changes of pace over all of them."""
        rounds = [[time_once(contender) for contender in contenders] for _ in range(self.repeat)]
        return [summarise(runs, statistics.median) for runs in zip(*rounds)]

    def peak_memory(self, contender: Contender) -> float:
        """In MiB, of the first command. A child of Python starts from Python's own peak, so GNU time asks."""
        if not shutil.which("time"):
            raise Failure("GNU time is missing; run utils/install-packages")
        report = self.scratch / "memory"
        output_of(["time", "--format=%M", f"--output={report}", *contender.commands[0]], contender.folder)
        return int(report.read_text()) / KIB_PER_MIB


def summarise(timings: Sequence[Timing], average: Callable[[list[float]], float]) -> Timing:
    return Timing(average([each.wall for each in timings]), average([each.processor for each in timings]))


def forgo_huge_pages() -> None:
    """For this process and all that it starts, as if the kernel had none."""
    set_thp_disable = 41
    if ctypes.CDLL(None).prctl(set_thp_disable, *map(ctypes.c_ulong, (1, 0, 0, 0))) != 0:
        raise Failure("the kernel does not let a process turn huge pages off")


def is_installed(contender: Contender) -> bool:
    return shutil.which(contender.commands[0][0]) is not None


def output_of(command: Command, folder: Path | None = None) -> bytes:
    result = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
    if result.returncode != 0:
        messages = result.stderr.decode(errors="replace")[:MESSAGE_LIMIT]
        raise Failure(f"{shlex.join(command)[:MESSAGE_LIMIT]} exited with {result.returncode}\n{messages}")
    return result.stdout


def time_once(contender: Contender) -> Timing:
    total = Timing(0, 0)
    quiet = subprocess.DEVNULL
    for command in contender.commands:
        program = shutil.which(command[0])
        start = time.perf_counter()
        with subprocess.Popen(command, executable=program, cwd=contender.folder,
                              stdin=quiet, stdout=quiet, stderr=quiet) as child:
            _, status, usage = os.wait4(child.pid, 0)
            total.wall += time.perf_counter() - start
            child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            raise Failure(f"{shlex.join(command)[:MESSAGE_LIMIT]} exited with {child.returncode}")
        total.processor += usage.ru_utime + usage.ru_stime
    return total


def print_row(name: str, *cells: str) -> None:
    print(f"{name:<32}" + "".join(f"{cell:>11}" for cell in cells), flush=True)


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.1f}"

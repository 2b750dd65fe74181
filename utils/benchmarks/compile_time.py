"""Compile time, as a ratio to that of `tcc -c`."""

import os
from pathlib import Path

from .measure import Bench, Command, Contender, milliseconds, print_row

DUKTAPE = Path("/usr/share/duktape/duktape.c")
SMALL_FILE_COUNT = 40
HEADERS_PER_FILE = 5
FUNCTIONS_PER_FILE = 12
HEADERS = "assert ctype errno fcntl limits math signal stdint sys/stat time unistd".split()
FUNCTION = """
/* Adds a copy of a word to a list, unless it is there already. */
int remember_{number}(struct entry **list, const char *word) {{
  struct entry *entry;
  for (entry = *list; entry != NULL; entry = entry->next)
    if (strcmp(entry->word, word) == 0) return entry->count += {number};
  entry = malloc(sizeof *entry + strlen(word) + 1);
  if (!entry) {{
    fprintf(stderr, "%s:%d: no room for %s\\n", __FILE__, __LINE__, word);
    return -1;
  }}
  strcpy(entry->word, word);
  entry->next = *list;
  *list = entry;
  return entry->count = 1;
}}
"""


def write_small_files(folder: Path) -> list[Path]:
    """A project whose files each include eight system headers and have about 200 lines of their own."""
    (folder / "project.h").write_text(
        "#pragma once\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n"
        "struct entry { struct entry *next; int count; char word[]; };\n"
    )
    files = [folder / f"part{index}.c" for index in range(SMALL_FILE_COUNT)]
    for index, file in enumerate(files):
        headers = [HEADERS[(index + offset) % len(HEADERS)] for offset in range(HEADERS_PER_FILE)]
        numbers = range(index * FUNCTIONS_PER_FILE, (index + 1) * FUNCTIONS_PER_FILE)
        file.write_text(
            '#include "project.h"\n'
            + "".join(f"#include <{header}.h>\n" for header in headers)
            + "".join(FUNCTION.format(number=number) for number in numbers)
        )
    return files


def compilers(bench: Bench) -> dict[str, Command]:
    """All of them read the system's headers."""
    return {
        "tcc -c": ["tcc", "-w", "-c", *bench.options],
        "cem-cc -c": [bench.cc, "-w", "-c", *bench.options],
        "cem-cc -c, through LLVM": [bench.cc, "-w", "-c", "--backend=llvm", *bench.options],
        "cem, compact EM": [bench.cem, "-w", "-mhost", "--emit=compact", *bench.options],
        "cem, text EM": [bench.cem, "-w", "-mhost", *bench.options],
        "clang -c": ["clang-19", "-w", "-c", *bench.options],
        "gcc -c": ["gcc", "-w", "-c", *bench.options],
    }


def one_by_one(bench: Bench, files: list[Path]) -> list[Contender]:
    """A process for each file, as Make would start them."""
    contenders = []
    for index, (name, command) in enumerate(compilers(bench).items()):
        commands = [[*command, str(file), "-o", f"{bench.scratch}/{file.stem}.{index}"] for file in files]
        contenders.append(Contender(name, commands))
    return contenders


def all_at_once(bench: Bench, files: list[Path]) -> list[Contender]:
    tcc, cem, *_ = compilers(bench).values()
    names = [str(file) for file in files]
    contenders = [Contender("tcc -c", [[*tcc, *names]], bench.scratch)]
    for jobs in sorted({1, len(os.sched_getaffinity(0))}):
        command = [*cem, f"-j{jobs}", *names]
        contenders.append(Contender(f"cem-cc -j{jobs} -c", [command], bench.scratch))
    return contenders


def compare(bench: Bench, title: str, contenders: list[Contender]) -> None:
    contenders = bench.choose(contenders)
    memories = [bench.peak_memory(contender) for contender in contenders]  # This also warms the caches.
    timings = bench.time_in_turn(contenders)
    print_row(title, "wall ms", "ratio", "cpu ms", "ratio", "peak MiB")
    for contender, timing, memory in zip(contenders, timings, memories):
        print_row(
            f"  {contender.name}",
            milliseconds(timing.wall),
            f"{timing.wall / timings[0].wall:.2f}",
            milliseconds(timing.processor),
            f"{timing.processor / timings[0].processor:.2f}",
            f"{memory:.1f}",
        )
    print()


def report(bench: Bench, files: list[Path]) -> None:
    for file in files or [DUKTAPE]:
        compare(bench, file.name, one_by_one(bench, [file]))
    if files:
        return
    line = bench.scratch / "line.c"
    line.write_text("int main(void) { return 0; }\n")
    compare(bench, "one line", one_by_one(bench, [line]))
    small = write_small_files(bench.scratch)
    compare(bench, f"{len(small)} small files, one by one", one_by_one(bench, small))
    compare(bench, f"{len(small)} small files, at once", all_at_once(bench, small))

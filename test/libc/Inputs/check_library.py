"""check_library.py CEM SHARE: compiles the library's headers and sources, and checks its index."""

import re
import subprocess
import sys
from pathlib import Path

cem, share = sys.argv[1], Path(sys.argv[2])


def compile_to_em(*arguments, text=None):
    command = [cem, "-Wall", "-Werror", "--verify", "-o", "-", *arguments]
    return subprocess.run(command, input=text, text=True, stdout=subprocess.PIPE, check=True).stdout


def compile_headers(headers, *options):
    text = "".join(f"#include <{header}>\n" for header in headers)
    compile_to_em(*options, "-x", "c", "-", text=text + "int unit;\n")


folders = [share / "freestanding", share / "include"]
headers = {str(file.relative_to(folder)) for folder in folders for file in folder.rglob("*.h")}
headers = sorted(header for header in headers - {"stdatomic.h"} if not header.startswith("bits/"))
for header in headers:
    compile_headers([header], "-mem22")

headers.remove("varargs.h")
for dialect in ["c99", "c17", "gnu17", "c23", "gnu23"]:
    compile_headers(headers, "-std=" + dialect)
for dialect in ["-std=c89", "-std=gnu89", "-std=cem", "-R"]:
    too_new = ("complex.h", "stdbit.h", "tgmath.h")
    compile_headers([header for header in headers if header not in too_new], dialect)

defined = set()
for source in (share / "libc").rglob("*.c"):
    # What ACK's machines borrow needs 32-bit integers, which they all have.
    compile_to_em("-mem44" if source.parent.name == "ack" else "-Vi8.8l8.8q8.8p8.8", source)
    is_for_chip = source.parent.name in ("avr", "msp430")
    machine = [f"-m{source.parent.name}", f"-D__cem_{source.parent.name}__"] if is_for_chip else ["-mem22"]
    code = compile_to_em(*machine, source)
    exported = set(re.findall(r"(?m)^ ex[ap] \$?(\w+)", code))
    bodies = set(re.findall(r"(?m)^(?: pro \$)?(\w+)", code))
    # The index reads the text, so it also has the name in C of what links under another.
    renamed = set(re.findall(r'(\w+)\([^()]*\) __asm__\("\w+"\);\s+[^;{]*\b\1\(', source.read_text()))
    defined |= {f"{name} {source.relative_to(share / 'libc')}" for name in exported & bodies | renamed}

indexed = set((share / "libc" / "index").read_text().splitlines())
assert defined == indexed, sorted(defined ^ indexed)

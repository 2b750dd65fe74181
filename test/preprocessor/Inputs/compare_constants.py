"""Checks that cem's `#if`, cem's sema and GCC give the same values to a seeded set of constants.

Usage: compare_constants.py 'CEM OPTIONS' 'GCC OPTIONS' [--ascii-pairs]
GCC compiles the constants to a table of bytes, which then become assertions for cem.
"""

import random
import re
import shlex
import subprocess
import sys

COUNT = 150
ASCII = ["a", "Z", "0", " ", '"', r"\n", r"\e", r"\'", r"\\", r"\?", r"\000", r"\177", r"\x7f"]
HIGH = [r"\377", r"\200", r"\xff", r"\x80"]
WIDE = ["é", "€", r"\u00e9", r"\xffff", r"\x8000", r"\777"]


def integer(choose: random.Random) -> str:
    top = 1 << choose.choice([3, 7, 8, 15, 16, 31, 32, 62])
    value = choose.choice([top - 1, top, choose.randrange(top)])
    digits = choose.choice(["{}", "0{:o}", "0x{:x}", "0X{:X}", "0b{:b}"]).format(value)
    return digits + choose.choice(["", "", "u", "L", "ul", "LU", "ll", "uLL", "llU"])


def character(choose: random.Random, joins_bytes: bool) -> str:
    prefix = choose.choice(["", "", "L", "u", "U"])
    if prefix:
        return f"{prefix}'{choose.choice(ASCII + HIGH + WIDE)}'"
    count = choose.choice([1, 1, 2, 3, 5])
    pieces = choose.choices(ASCII + HIGH if count == 1 or joins_bytes else ASCII, k=count)
    # A digit after a hexadecimal escape would be part of it.
    return "'" + re.sub(r"(\\x..)(?=[a0])", r"\1Z", "".join(pieces)) + "'"


def compile_text(command: str, options: list[str], text: str) -> str:
    arguments = shlex.split(command) + ["-w", *options, "-xc", "-"]
    return subprocess.run(arguments, input=text, encoding="utf-8", stdout=subprocess.PIPE, check=True).stdout


def judged(gcc: str, expressions: list[str]) -> list[int]:
    """The values as `long long`, read from the operands of an `asm` a byte at a time."""
    operands = [f"(int)((unsigned long long)({text}) >> {8 * byte} & 255)"
                for text in expressions for byte in range(8)]
    lines = "".join(f'__asm__ volatile("BYTE %0" : : "n"({operand}));\n' for operand in operands)
    output = compile_text(gcc, ["-S", "-o", "-"], f"void table(void) {{\n{lines}}}\n")
    found = bytes(int(byte) for byte in re.findall(r"BYTE [$#]?(\d+)", output))
    assert len(found) == len(operands)
    return [int.from_bytes(found[start:][:8], "little", signed=True) for start in range(0, len(found), 8)]


def main() -> None:
    cem, gcc = sys.argv[1:3]
    joins_bytes = "--ascii-pairs" not in sys.argv
    choose = random.Random(1)
    constants = [integer(choose) for _ in range(COUNT)]
    constants += [character(choose, joins_bytes) for _ in range(COUNT)]
    traits = [f"sizeof({text}) * 2 + (({text}) * 0 - 1 > 0)" for text in constants]
    values = judged(gcc, constants + traits)
    program = ""
    for text, trait, value, expected in zip(constants, traits, values, values[len(constants):]):
        program += f"#if {text} != {value}\n#error wrong value\n#endif\n"
        program += f'_Static_assert((long long){text} == {value}LL, "value");\n'
        program += f'_Static_assert({trait} == {expected}, "size and sign");\n'
        # Where a wide constant has at least the width of `int`, `#if` must see the same sign as sema.
        if text.startswith(("L", "U")):
            program += f"#if ({text} * 0 - 1 > 0) != {expected % 2}\n#error wrong sign\n#endif\n"
    compile_text(cem, ["-fsyntax-only"], program)


if __name__ == "__main__":
    main()

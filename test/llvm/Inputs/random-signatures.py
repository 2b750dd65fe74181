#!/usr/bin/env python3
"""random-signatures.py SEED COUNT FOLDER [TARGET]: writes caller.c and callee.c, for two different compilers.

Each function has a random signature. It checks each scalar that it gets, and its caller checks the result.
"""

import itertools
import random
import re
import sys
from pathlib import Path

INTEGERS = ["_Bool", "char", "unsigned char", "short", "unsigned short", "int", "unsigned", "long"]
REALS = ["float", "double"]
RARE = ["long double", "__int128", "float _Complex", "double _Complex", "long double _Complex"]
PROMOTED = {"float": "double"} | {name: "int" for name in INTEGERS[:5]}

# What a target lacks, or what its peer passes otherwise than its ABI says.
LEFT_OUT = {
    "arm-linux-gnueabihf": ["__int128"],
    "arm-none-eabi": ["__int128"],
    "i686-linux-gnu": ["__int128"],
    "powerpc-linux-gnu": ["__int128", *RARE[2:]],
    "avr": ["__int128", "aligned(16)"],
    "msp430": ["__int128"],
}


class Program:
    def __init__(self, seed, target):
        self.left_out = LEFT_OUT.get(target, [])
        self.integers = INTEGERS + ["long long"] * (target is not None)
        self.rare = [name for name in RARE if name not in self.left_out]
        # On the PowerPC, Clang's va_arg cannot take what Clang passes, if that is aligned to 16.
        self.has_narrow_variadics = target == "powerpc-linux-gnu"
        # On RISC-V, Clang looks for a float behind the whole type of a packed bit-field, and loses it.
        self.packs_fields = target != "riscv64-linux-gnu"
        self.widest_field = 16 if target in ("avr", "msp430") else 20
        self.random = random.Random(seed)
        self.numbers = itertools.count()
        self.definitions = []

    def scalar(self):
        """A type is its name, and the path and type of each scalar in it."""
        kinds = [self.integers, REALS, ["char *"], self.rare]
        name = self.random.choice(self.random.choices(kinds, [5, 6, 1, 1])[0])
        return name, [("", name)]

    def record(self, depth):
        kind = self.random.choices(["struct", "union"], [5, 1])[0]
        members, leaves = [], []
        for index in range(self.random.choice([0] + [1, 2, 2, 3, 4] * 4)):
            declaration, paths = self.member(f"m{index}", depth)
            members.append(declaration)
            leaves = leaves + paths if kind == "struct" else paths
        attribute = self.random.choices(["", "packed", "aligned(16)"], [14, 1, 1])[0]
        attribute = "" if attribute in self.left_out else attribute
        if attribute == "packed" and not self.packs_fields and any(" : " in member for member in members):
            attribute = ""
        name = f"{kind} r{next(self.numbers)}"
        self.definitions.append(f"{name} {{ {' '.join(members)} }} __attribute__(({attribute}));")
        return name, leaves

    def member(self, name, depth):
        if self.random.random() < 0.1:
            return f"unsigned {name} : {self.random.randint(1, self.widest_field)};", [(f".{name}", "_Bool")]
        held, leaves = self.record(depth + 1) if depth < 2 and self.random.random() < 0.15 else self.scalar()
        length = self.random.choices([0, 1, 2, 3], [12, 1, 1, 1])[0]
        elements = [f"[{index}]" for index in range(length)] or [""]
        paths = [(f".{name}{element}{path}", leaf) for element in elements for path, leaf in leaves]
        return f"{held} {name}{f'[{length}]' if length else ''};", paths

    def value(self, kind):
        if kind == "_Bool":
            return str(self.random.randint(0, 1))
        real = f"{self.random.randint(-9999, 9999)}.25"
        if "_Complex" in kind:
            return f"({real} + {self.random.randint(1, 999)}.5i)"
        if kind == "__int128":
            return f"((__int128){self.random.getrandbits(62)} << 64 | {self.random.getrandbits(62)})"
        return real if kind in REALS + RARE else f"({kind}){self.random.getrandbits(63)}"

    def is_wide(self, kind):
        definition = next((text for text in self.definitions if text.startswith(f"{kind} {{")), kind)
        held = re.findall(r"(?:struct|union) r\d+", definition)[1:]
        return "long double" in definition or "aligned" in definition or any(map(self.is_wide, held))

    def variable(self, name, is_variadic=False):
        """Gives its type, the statements that fill it, and those that check it."""
        kind, leaves = self.record(0) if self.random.random() < 0.5 else self.scalar()
        while is_variadic and self.has_narrow_variadics and self.is_wide(kind):
            kind, leaves = self.scalar()
        values = [(name + path, self.value(leaf)) for path, leaf in leaves]
        return (PROMOTED.get(kind, kind) if is_variadic else kind,
                "".join(f" {place} = {value};" for place, value in values),
                "".join(f" CHECK({place} == {value});" for place, value in values))

    def function(self, name):
        """Gives its prototype, its definition, and a block that calls it."""
        count = self.random.randint(1, 12)
        fixed = self.random.randint(1, count) if self.random.random() < 0.3 else None
        arguments = [(f"a{index}", *self.variable(f"a{index}", fixed is not None and index >= fixed - 1))
                     for index in range(count)]
        result, fill_result, check_result = self.variable("result")
        parameters = [f"{kind} {argument}" for argument, kind, _, _ in arguments[:fixed]]
        prototype = f"{result} {name}({', '.join(parameters + ['...'] * (fixed is not None))})"

        body = []
        if fixed is not None:
            body.append(f"va_list list; va_start(list, a{fixed - 1});")
            body += [f"{kind} {taken} = va_arg(list, {kind});" for taken, kind, _, _ in arguments[fixed:]]
        body += [check for _, _, _, check in arguments] + [f"{result} result;{fill_result} return result;"]
        call = [f"{kind} {argument};{fill}" for argument, kind, fill, _ in arguments]
        passed = ", ".join(argument[0] for argument in arguments)
        call.append(f"{result} result = {name}({passed});{check_result}")
        return prototype + ";", "\n".join([prototype + " {", *body, "}"]), "\n".join(["{", *call, "}"])


def main():
    seed, count, folder = int(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3])
    program = Program(seed, sys.argv[4] if len(sys.argv) > 4 else None)
    prototypes, functions, calls = zip(*(program.function(f"f{index}") for index in range(count)))
    header = ["#include <stdarg.h>", "void fail(const char *file, int line);",
              "#define CHECK(claim) if (!(claim)) fail(__FILE__, __LINE__)",
              *program.definitions, *prototypes]
    ending = ["int printf(const char *, ...);", "static int failures;",
              'void fail(const char *file, int line) { printf("%s:%d\\n", file, line); ++failures; }',
              *(f"__attribute__((noinline)) void call{index}(void) {call}"
                for index, call in enumerate(calls)),
              "int main(void) {", *(f"call{index}();" for index in range(count)), "return failures != 0; }"]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "callee.c").write_text("\n".join([*header, *functions, ""]))
    (folder / "caller.c").write_text("\n".join([*header, *ending, ""]))


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""random-expressions.py SEED COUNT: prints a program that prints the values of deep random expressions.

They mix every arithmetic type with calls, assignments and conditions, so that operands wait in registers
while other code runs. Compile it with -fwrapv; it then has no undefined behaviour.
"""

import random
import sys

INTEGERS = ["signed char", "unsigned char", "short", "unsigned short", "int", "unsigned", "long"]
INTEGERS += ["unsigned long", "int", "long", "__int128", "unsigned __int128"]
FLOATS = ["float", "double", "long double"]
TYPES = INTEGERS + FLOATS
CONSTANTS = ["0", "1", "-1", "3", "8", "127", "-32768", "65536", "0x7fffffff"]
CONSTANTS += ["0x80000000u", "0x123456789abcL", "-1ul"]
RELATIONS = ["<", "<=", "==", "!=", ">=", ">"]
ARGUMENTS = 9


class Function:
    def __init__(self, chooser: random.Random, calls: bool) -> None:
        self.choose = chooser
        self.calls = calls
        self.targets: list[str] = []

    def leaf(self) -> str:
        index = self.choose.randrange(len(INTEGERS))
        places = [f"v{index}", f"v{index}", f"g{index}", f"p->m{index}", f"table[v{index} & 7]"]
        return self.choose.choice([*places, f"({self.choose.choice(CONSTANTS)})"])

    def real(self, depth: int) -> str:
        kind = self.choose.choice(FLOATS)
        if depth <= 0:
            index = TYPES.index(kind)
            return self.choose.choice([f"v{index}", f"g{index}", f"({kind}){self.leaf()}"])
        left, right = self.real(depth - 1), self.real(depth - 2)
        return self.choose.choice([
            f"({kind})({left} {self.choose.choice('+-*/')} {right})",
            f"(- {left})",
            f"({self.integer(depth - 2)} ? {left} : {right})",
            f"({left} + ({kind}){self.integer(depth - 2)})",
        ])

    def integer(self, depth: int) -> str:
        if depth <= 0:
            return self.leaf()
        kind = self.choose.choice(INTEGERS)
        form = self.choose.randrange(12)
        if form == 0:
            return f"({self.real(depth - 2)} {self.choose.choice(RELATIONS)} {self.real(depth - 2)})"
        if form == 1:
            source = f"({self.choose.choice(FLOATS)})({kind})({self.integer(depth - 1)})"
            return f"({kind})({source} / 4)"
        if form == 2 and self.calls:
            return f"mix({', '.join(self.integer(depth - 3) for _ in range(ARGUMENTS))})"
        left, right = self.integer(depth - 1), self.integer(depth - 1)
        if form == 3:
            # Each variable is written once and read only at the end, so the order does not matter.
            self.targets.append(kind)
            return f"((t{len(self.targets) - 1} = {left}) ^ {right})"
        return self.choose.choice([
            f"({left} {self.choose.choice('+-*&|^')} {right})",
            f"({kind})({left} {self.choose.choice('+-*&|^')} {right})",
            f"({left} {self.choose.choice('/%')} (({right} & 0xfff) + 2))",
            f"({left} {self.choose.choice(['<<', '>>'])} ({right} & 31))",
            f"((__int128){left} {self.choose.choice(['<<', '>>'])} ({right} & 127))",
            f"({left} {self.choose.choice([*RELATIONS, '&&', '||'])} {right})",
            f"({self.leaf()} & 1 ? {left} : {right})",
            f"({self.choose.choice('-~!')} {left})",
        ])

    def text(self, number: int) -> str:
        body = f"  unsigned __int128 r = {self.integer(5)};\n  long double x = {self.real(3)};\n"
        targets = "".join(f"  {kind} t{index} = 0;\n" for index, kind in enumerate(self.targets))
        total = "".join(f"  r = r * 3 + t{index};\n" for index in range(len(self.targets)))
        parameters = ", ".join(f"{kind} v{index}" for index, kind in enumerate(TYPES))
        return (f"static void f{number}(struct all *p, {parameters}) {{\n{targets}{body}{total}"
                "  low = r, high = r >> 64, real = x == x ? x : 0;\n}\n")


def main() -> None:
    chooser = random.Random(int(sys.argv[1]))
    count = int(sys.argv[2])

    def values() -> str:
        numbers = [chooser.randrange(-1 << 40, 1 << 40) >> chooser.choice([0, 30, 38]) for _ in TYPES]
        return ", ".join(map(str, numbers))

    print("int printf(const char *, ...);\nunsigned long low, high;\nlong double real;")
    print("short table[8] = {5, -7, 300, 0, 1, -1, 9, 77};")
    print("".join(f"{kind} g{index} = {chooser.randrange(-999, 999)};\n" for index, kind in enumerate(TYPES)))
    members = "".join(f" {kind} m{index};" for index, kind in enumerate(TYPES))
    print(f"struct all {{{members} }} s = {{{values()}}};")
    print(f"long mix({', '.join(f'{INTEGERS[-index]} a{index}' for index in range(ARGUMENTS))}) {{")
    print(f"  return {' + '.join(f'a{index} * {2 * index + 1}' for index in range(ARGUMENTS))};\n}}")
    for number in range(count):
        print(Function(chooser, calls=number % 2 == 0).text(number))
    print("int main(void) {")
    for number in [*range(count)] * 2:
        print(f'  f{number}(&s, {values()}), printf("f{number} %lx %lx %La\\n", high, low, real);')
    print("}")


if __name__ == "__main__":
    main()

"""Runs random short statements on several models, and compares what they leave with what GCC's code leaves.

Each operand is in one of the places that the interpreter has its own handlers for, so the statements meet
most of its idioms. Every result is cast to its type, which makes it the same whatever the size of `int`.

usage: random_idioms.py CEM FOLDER FIRST_SEED COUNT
"""

import random
import subprocess
import sys
from pathlib import Path

INTEGERS = ("int16_t", "uint16_t", "int32_t", "uint32_t", "uint8_t", "int8_t")
REALS = ("float", "double")
PLACES = ("a", "b", "a", "b", "G", "p->x", "p->y", "p->next->x", "T[i]", "T[j + 1]", "q[i]", "*q",
          "l[i]", "l[j]", "M[i][j]", "T[T[i] != 0]")
RELATIONS = ("==", "!=", "<", "<=", ">", ">=")


class Generator:
    def __init__(self, rng, kind):
        self.rng, self.kind, self.is_real = rng, kind, kind in REALS

    def value(self, depth):
        rng = self.rng
        if depth == 0 or rng.random() < 0.25:
            constant = f"({self.kind}){rng.choice((0, 1, 3, 127, -1, 32767))}"
            return constant if rng.random() < 0.2 else rng.choice(PLACES)
        left, right = self.value(depth - 1), self.value(depth - 1)
        forms = [f"{left} {operator} {right}" for operator in ("++--**" if self.is_real else "++--*&|^")]
        forms += [f"{self.test(depth - 1)} ? {left} : {right}", self.test(depth - 1),
                  f"pick({left}, {right})"]
        if not self.is_real:
            forms += [f"{left} >> {rng.randrange(1, 7)}", f"{left} * 4 + 1", f"T[{left} & 3]"]
        return f"({self.kind})({rng.choice(forms)})"

    def test(self, depth):
        return f"{self.value(depth)} {self.rng.choice(RELATIONS)} {self.value(depth)}"

    def statement(self):
        rng = self.rng
        place, value = rng.choice(PLACES[:-1]), self.value(rng.randrange(3))
        forms = [f"{place} = {value};", f"{place} = {value};", f"{place} {rng.choice('+-*')}= {value};",
                 f"if ({self.test(rng.randrange(2))}) {place} = {value};",
                 f"if ((a = {self.value(1).replace('(a', '(b')}) {rng.choice(RELATIONS)} 1) b = {value};",
                 f"for (j = 0; j {rng.choice(('<', '<=', '!='))} 2; ++j) {place} = {value};\nj = 1;",
                 "{ K *from = T, *to = l; *to++ = *from++; *to++ = *from++; a = *from; }",
                 f"switch (i++) {{ case 0: a = {value}; break;"
                 "case 1: b = G; case 2: G = a; break; default: i = 0; }"]
        return rng.choice(forms)

    def program_part(self):
        """The names are those of PLACES, made unique by macros."""
        names = ("K", "G", "T", "M", "Node", "nodes", "pick", "note")
        lines = [f"#define {name} {name}_{self.kind}" for name in names]
        lines += [f"typedef {self.kind} K;", "static K G, T[4], M[4][4];",
                  "static struct Node { K x, y; struct Node *next; } nodes[2];",
                  "static K pick(K a, K b) { return a < b ? b : a; }",
                  "static void note(K *at, int count) {",
                  "while (count--) sum = sum * 31 + hash(at++, sizeof *at); }",
                  f"static void test_{self.kind}(void) {{", "K a, b, l[4], *q = M[1];",
                  "struct Node *p = nodes; int i = 0, j = 1; nodes[0].next = nodes + 1;"]
        for _ in range(40):
            lines += ["a = next(); b = next(); G = next(); p->x = next(); p->y = next();",
                      "nodes[1].x = next(); for (j = 0; j < 4; ++j) {",
                      "T[j] = next(); l[j] = next(); M[i][j] = next(); q[j] = next(); } j = 1;",
                      self.statement(), self.statement(),
                      "{ K all[] = {a, b, G, p->x, p->y, nodes[1].x}; note(all, 6); }",
                      'note(T, 4); note(l, 4); note(M[i], 4); note(q, 4);',
                      'printf("%lx\\n", (unsigned long)sum);']
        return [*lines, "}", *(f"#undef {name}" for name in names)]


def program_for(rng, kinds):
    lines = ["#include <stdint.h>", "#include <stdio.h>", "static uint32_t sum, seed;",
             "static int next(void) { seed = seed * 1664525 + 1013904223;",
             "return (int)(seed >> 28) - 5; }",
             "static uint32_t hash(const void *at, int size) {",
             "const unsigned char *byte = at; uint32_t all = 0;",
             "while (size--) all = all * 257 + *byte++; return all; }"]
    for kind in kinds:
        lines += Generator(rng, kind).program_part()
    return "\n".join([*lines, "int main(void) {", *(f"test_{kind}();" for kind in kinds), "}\n"])


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout


def main(cem, folder, first_seed, count):
    Path(folder).mkdir(parents=True, exist_ok=True)
    for seed in range(int(first_seed), int(first_seed) + int(count)):
        source, program = Path(folder, f"{seed}.c"), Path(folder, "program")
        source.write_text(program_for(random.Random(seed), INTEGERS + REALS))
        output_of("gcc", "-w", "-fwrapv", "-ffp-contract=off", source, "-o", program)
        expected = output_of(program)
        for options in (["-mem22"], ["-mem44"], ["-mem24", "-O"], ["-mem44", "-O"]):
            if output_of(cem, *options, "-w", "-fwrapv", "--run", source) != expected:
                return f"failed: {' '.join(options)} {source}"
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

"""Runs random expressions and struct layouts under random -V, against the evaluator in this file.

usage: random_models.py CEM FOLDER FIRST_SEED COUNT [CEM_OPTION...]
"""

import math
import operator
import random
import struct
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

Scalar = namedtuple("Scalar", "name size alignment rank signed real")
Expression = namedtuple("Expression", "text constant_text type value")
Layout = namedtuple("Layout", "name size alignment")

COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq,
               "!=": operator.ne}
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}
BITWISE = {"&": operator.and_, "|": operator.or_, "^": operator.xor}
SYMBOLS = [*COMPARISONS, "&&", "||"] + 2 * [*ARITHMETIC, *BITWISE, "/", "%", "<<", ">>"]


class Undefined(Exception):
    """The expression has undefined behaviour, so another is tried."""


class Model:
    def __init__(self, rng):
        def pick(least, most=8):
            return rng.choice([size for size in (1, 2, 4, 8) if least <= size <= most])

        sizes = {"i": pick(2)}
        sizes["s"], sizes["l"] = pick(1, sizes["i"]), pick(sizes["i"])
        sizes["q"], sizes["f"] = pick(sizes["l"]), pick(4)
        sizes["p"] = rng.choice([sizes[letter] for letter in "sil" if sizes[letter] > 1])
        sizes["d"] = sizes["x"] = pick(sizes["f"])
        measures = {letter: (size, pick(1, size)) for letter, size in sizes.items()}
        self.initial = {"struct": pick(1), "union": pick(1)}
        self.right_adjusted = rng.random() < 0.5
        self.option = "-V" + "".join(f"{letter}{size}.{align}" for letter, (size, align) in measures.items())
        self.option += f"S.{self.initial['struct']}U.{self.initial['union']}" + "r" * self.right_adjusted

        names = ["char", "short", "int", "long", "long long"]
        self.integers = [
            Scalar(f"{sign} {name}", *measures.get(letter, (1, 1)), rank, sign == "signed", False)
            for rank, (name, letter) in enumerate(zip(names, "csilq")) for sign in ("signed", "unsigned")]
        self.reals = [Scalar("float", *measures["f"], 5, True, True),
                      Scalar("double", *measures["d"], 6, True, True)]
        self.pointer = Layout("Pointer", *measures["p"])
        self.int = self.integers[4]

    def promoted(self, type):
        if type.rank >= self.int.rank:
            return type
        return self.int if type.signed or type.size < self.int.size else self.integers[5]

    def common(self, left, right):
        lower, higher = sorted(map(self.promoted, (left, right)), key=lambda t: (t.rank, not t.signed))
        if higher.real or lower.signed or not higher.signed or higher.size > lower.size:
            return higher
        return self.integers[self.integers.index(higher) + 1]


def wrapped(value, bits, signed):
    value &= (1 << bits) - 1
    return value - (1 << bits) if signed and value >> (bits - 1) else value


def rounded_to_float(value):
    """An integer is rounded once, to 24 bits, and not by way of a double."""
    if isinstance(value, int):
        excess = max(0, abs(value).bit_length() - 53)
        value = math.copysign((abs(value) >> excess | (abs(value) % (1 << excess) != 0)) << excess, value)
    return struct.unpack("f", struct.pack("f", value))[0]


def converted(value, type):
    if type.real:
        if abs(value) > 1e30:
            raise Undefined
        return rounded_to_float(value) if type.size == 4 else float(value)
    result = wrapped(int(value), 8 * type.size, type.signed)
    if isinstance(value, float) and result != int(value):
        raise Undefined
    return result


def result_of(value, type):
    if type.signed and not type.real and converted(value, type) != value:
        raise Undefined
    return converted(value, type)


def literal(value, type):
    return f"(({type.name}){value.hex() if type.real else str(wrapped(value, 8 * type.size, False)) + 'ull'})"


class Expressions:
    def __init__(self, rng, model):
        self.rng, self.model = rng, model
        self.declarations = []

    def leaf(self):
        type = self.rng.choice(self.model.integers + self.model.reals)
        edge = 1 << self.rng.randrange(8 * type.size + 1)
        value = self.rng.choice([edge, edge - 1, -edge, self.rng.randrange(-9, 10), self.rng.getrandbits(64)])
        value = converted(value % 100003 / 8 - 500 if type.real else value, type)
        text = name = literal(value, type)
        if self.rng.random() < 0.8:
            name = f"v{len(self.declarations)}"
            self.declarations.append(f"{self.rng.choice(['', 'static '])}{type.name} {name} = {text};")
        return Expression(name, text, type, value)

    def any(self, depth):
        while depth > 0:
            try:
                return self.rng.choice([self.binary] * 5 + [self.unary, self.cast, self.choice])(depth - 1)
            except Undefined:
                pass
        return self.leaf()

    @staticmethod
    def build(pattern, operands, type, value):
        return Expression(pattern.format(*(operand.text for operand in operands)),
                          pattern.format(*(operand.constant_text for operand in operands)), type, value)

    def cast(self, depth):
        operand, type = self.any(depth), self.rng.choice(self.model.integers + self.model.reals)
        return self.build(f"(({type.name}){{}})", [operand], type, converted(operand.value, type))

    def choice(self, depth):
        operands = [self.any(depth) for _ in range(3)]
        type = self.model.common(operands[1].type, operands[2].type)
        chosen = operands[1 if operands[0].value else 2]
        return self.build("({} ? {} : {})", operands, type, converted(chosen.value, type))

    def unary(self, depth):
        operand, symbol = self.any(depth), self.rng.choice("-~!")
        type = self.model.promoted(operand.type)
        if symbol == "!":
            return self.build("(!{})", [operand], self.model.int, int(not operand.value))
        if symbol == "~" and type.real:
            raise Undefined
        value = result_of(-operand.value if symbol == "-" else ~operand.value, type)
        return self.build(f"({symbol}{{}})", [operand], type, value)

    def binary(self, depth):
        left, right = self.any(depth), self.any(depth)
        symbol = self.rng.choice(SYMBOLS)
        return self.build(f"({{}} {symbol} {{}})", [left, right], *self.evaluate(symbol, left, right))

    def evaluate(self, symbol, left, right):
        if symbol in ("&&", "||"):
            return self.model.int, int((all if symbol == "&&" else any)([left.value, right.value]))
        type = self.model.common(left.type, right.type)
        a, b = converted(left.value, type), converted(right.value, type)
        if symbol in COMPARISONS:
            return self.model.int, int(COMPARISONS[symbol](a, b))
        if symbol in ARITHMETIC:
            return type, result_of(ARITHMETIC[symbol](a, b), type)
        if (symbol in "/%" and b == 0) or (type.real and symbol != "/"):
            raise Undefined
        if symbol in BITWISE:
            return type, BITWISE[symbol](a, b)
        if symbol in "/%":
            sign = 1 if (a < 0) == (b < 0) else -1
            quotient = result_of(a / b if type.real else abs(a) // abs(b) * sign, type)
            return type, quotient if symbol == "/" else a - quotient * b
        type = self.model.promoted(left.type)
        if not 0 <= right.value < 8 * type.size or (symbol == "<<" and left.value < 0):
            raise Undefined
        shift = operator.lshift if symbol == "<<" else operator.rshift
        return type, result_of(shift(left.value, right.value), type)


def expression_test(rng, model):
    """The expression is computed as the program runs, and by the compiler in an initialiser."""
    expressions = Expressions(rng, model)
    text, constant_text, type, value = expressions.any(rng.randrange(1, 4))
    used = [line for line in expressions.declarations if line.split(" = ")[0].split()[-1] in text]
    return [*used, f"static const {type.name} folded = {constant_text};",
            f"CHECK(folded == {literal(value, type)});", f"CHECK({text} == {literal(value, type)});",
            f"CHECK(_Generic({text}, {type.name}: 1, default: 0) || {int(type.rank < model.int.rank)});"]


def round_up(number, multiple):
    return -(-number // multiple) * multiple


class Record:
    def __init__(self, rng, model, number, earlier):
        self.rng, self.model = rng, model
        self.kind = rng.choice(["struct", "struct", "union"])
        self.name = f"{self.kind} R{number}"
        self.members, self.checks = [], []
        self.end, self.alignment = 0, model.initial[self.kind]
        for _ in range(rng.randrange(1, 6)):
            follows_run = self.members and ":" in self.members[-1]
            if self.kind == "struct" and rng.random() < 0.3 and not follows_run:
                self.add_bit_fields()
            else:
                self.add_member(rng.choice(model.integers + model.reals + [model.pointer] + earlier))
        self.layout = Layout(self.name, round_up(self.end, self.alignment), self.alignment)
        self.checks.append(f"CHECK(sizeof r == {self.layout.size});")
        self.checks.append(f"CHECK(_Alignof({self.name}) == {self.alignment});")

    def place(self, size, alignment):
        offset = round_up(self.end, alignment) if self.kind == "struct" else 0
        self.end, self.alignment = max(self.end, offset + size), max(self.alignment, alignment)
        return offset

    def add_member(self, type):
        name, length = f"m{len(self.members)}", self.rng.choice([0, 0, 0, 1, 3])
        self.members.append(f"{type.name} {name}{f'[{length}]' if length else ''};")
        offset = self.place(type.size * max(length, 1), type.alignment)
        self.checks.append(f"CHECK((char *)&r.{name} - (char *)&r == {offset});")
        if isinstance(type, Scalar) and not length:
            value = literal(converted(self.rng.getrandbits(64), type), type)
            self.checks.append(f"r.{name} = {value}; copy = r; CHECK(copy.{name} == {value});")

    def add_bit_fields(self):
        word, word_bits, free = self.model.int, 8 * self.model.int.size, 0
        for _ in range(self.rng.randrange(1, 5)):
            name, width = f"m{len(self.members)}", self.rng.randrange(1, word_bits + 1)
            signed = self.rng.random() < 0.5
            if width > free:
                offset, free = self.place(word.size, word.alignment), word_bits
            shift = word_bits - free if self.model.right_adjusted else free - width
            free -= width
            bits = self.rng.getrandbits(width)
            value = literal(wrapped(bits, width, signed), self.model.integers[4 if signed else 5])
            self.members.append(f"{'signed' if signed else 'unsigned'} {name} : {width};")
            self.checks.append(f"clear(&r, sizeof r); r.{name} = {value}; CHECK(r.{name} == {value});")
            self.checks.append(f"CHECK(wordAt(&r, {offset}) == {bits << shift}ull);")


PRELUDE = """\
#include <stdio.h>
typedef void *Pointer;
static int failures;
#define CHECK(claim) ((claim) || (++failures, printf("line %d fails\\n", __LINE__)))
static void clear(void *object, unsigned size) { while (size) ((char *)object)[--size] = 0; }
static unsigned wordAt(void *object, int offset) {
  unsigned word = 0;
  for (int at = sizeof word; at--;) word = word << 8 | ((unsigned char *)object)[offset + at];
  return word;
}"""


def program_for(rng, model):
    lines, bodies, layouts = [PRELUDE], [], []
    for number in range(6):
        record = Record(rng, model, number, [layout for layout in layouts if layout.size < 64])
        layouts.append(record.layout)
        lines.append(f"{record.name} {{ {' '.join(record.members)} }};")
        bodies.append([f"{rng.choice(['', 'static '])}{record.name} r, copy;", *record.checks])
    bodies += [expression_test(rng, model) for _ in range(40)]
    for number, body in enumerate(bodies):
        lines += [f"static void test{number}(void) {{", *body, "}"]
    calls = " ".join(f"test{number}();" for number in range(len(bodies)))
    return "\n".join([*lines, f"int main(void) {{ {calls} return failures != 0; }}\n"])


def main(cem, folder, first_seed, count, *options):
    Path(folder).mkdir(parents=True, exist_ok=True)
    failed = False
    for seed in range(int(first_seed), int(first_seed) + int(count)):
        rng = random.Random(seed)
        model = Model(rng)
        source = Path(folder, f"{seed}.c")
        source.write_text(program_for(rng, model))
        command = [cem, model.option, "-w", "--run", *options, str(source)]
        if subprocess.run(command).returncode != 0:
            print("failed:", *command, flush=True)
            failed = True
    return failed


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

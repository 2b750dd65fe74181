"""Runs random stack code, and compares what it leaves with the plain stack machine in this file.

The translator puts off computing values, and this looks for one that it computes too late: the code mixes
stores, copies, exchanges, changes of size, labels and calls while other values wait on the stack.

usage: random_stack_code.py CEM FOLDER FIRST_SEED COUNT
"""

import operator
import random
import subprocess
import sys
from pathlib import Path

LOCAL_WORDS = 6
BINARY = {"adu": operator.add, "sbu": operator.sub, "mlu": operator.mul, "xor": operator.xor}


class Generator:
    """Writes each instruction, and carries it out. The stack holds bytes, with its top first."""

    def __init__(self, rng, word, pointer):
        self.rng, self.word, self.pointer = rng, word, pointer
        self.lines, self.stack, self.labels = [], b"", 0
        self.locals = bytearray(LOCAL_WORDS * word)
        for index in range(LOCAL_WORDS):
            self.constant(word)
            self.store(word, index * word)

    def emit(self, *lines):
        self.lines += [f" {line}" for line in lines]

    def push(self, size, value):
        self.stack = (value % (1 << 8 * size)).to_bytes(size, "little") + self.stack

    def pop(self, size, signed=False):
        while len(self.stack) < size:
            self.load(self.word)
        top, self.stack = self.stack[:size], self.stack[size:]
        return int.from_bytes(top, "little", signed=signed)

    def place(self, size):
        return self.rng.randrange(LOCAL_WORDS - size // self.word + 1) * self.word

    def address(self, place):
        """Sometimes by way of a call, so that the translator cannot see which local is meant."""
        self.emit(f"lal {place - len(self.locals)}")
        if self.rng.random() < 0.2:
            self.emit("cal $same", f"asp {self.pointer}", f"lfr {self.pointer}")

    def constant(self, size):
        value = self.rng.choice([1, 2, 4, -1, self.rng.randrange(-30000, 30000)])
        self.emit(f"{'loc' if size == self.word else 'ldc'} {value}")
        self.push(size, value)

    def load(self, size):
        place = self.place(size)
        self.address(place)
        self.emit(f"loi {size}")
        self.stack = bytes(self.locals[place:place + size]) + self.stack

    def store(self, size, place=None):
        place = self.place(size) if place is None else place
        self.locals[place:place + size] = self.pop(size).to_bytes(size, "little")
        self.address(place)
        self.emit(f"sti {size}")

    def pop_two(self, size):
        both = self.pop(2 * size)
        return both >> 8 * size, both % (1 << 8 * size)

    def step_local(self, size):
        place = self.place(size)
        self.emit(f"lal {place - len(self.locals)}", f"loi {size}")
        self.stack = bytes(self.locals[place:place + size]) + self.stack
        self.duplicate(size)
        self.constant(size)
        self.binary(size, "adu")
        self.store(size, place)

    def binary(self, size, mnemonic=None):
        mnemonic = mnemonic or self.rng.choice(list(BINARY))
        self.push(size, BINARY[mnemonic](*self.pop_two(size)))
        self.emit(f"{mnemonic} {size}")

    def duplicate(self, size):
        self.push(2 * size, self.pop(size) * (1 + (1 << 8 * size)))
        self.emit(f"dup {size}")

    def exchange(self, size):
        lower, upper = self.pop_two(size)
        self.push(size, upper)
        self.push(size, lower)
        self.emit(f"exg {size}")

    def resize(self, size):
        other = 3 * self.word - size
        self.push(other, self.pop(size, signed=True))
        self.emit(f"loc {size}", f"loc {other}", "ciu")

    def compare(self, size):
        self.push(self.word, int(operator.lt(*self.pop_two(size))))
        self.emit(f"cmu {size}", "tlt")

    def branch(self, size):
        self.pop_two(size)
        self.labels += 1
        self.emit(f"cmu {size}", f"zlt *{self.labels}")
        self.lines.append(str(self.labels))

    def call(self, size):
        self.push(size, operator.sub(*self.pop_two(size)))
        self.emit(f"cal $subtract{size}", f"asp {2 * size}", f"lfr {size}")

    def move_block(self, _size):
        self.rng.choice([self.load, self.store, self.duplicate])(3 * self.word)

    def generate(self):
        actions = 3 * [self.constant, self.load, self.binary, self.binary, self.store] + [
            self.step_local, self.duplicate, self.exchange, self.resize, self.compare, self.branch, self.call,
            self.move_block]
        for _ in range(40):
            self.rng.choice(actions)(self.word * self.rng.choice([1, 1, 1, 2]))
        self.emit(f"lal {-len(self.locals)}", f"loi {len(self.locals)}")
        self.stack = bytes(self.locals) + self.stack
        while self.stack:
            self.emit(f"loc {self.pop(self.word, signed=True)}", "cal $expect", f"asp {2 * self.word}")
        return self.lines


def module_for(rng):
    word, pointer, description = rng.choice([(2, 2, ""), (2, 4, ""), (4, 4, ""), (4, 8, "l8.8q8.8p8.8 left")])
    lines = [f" mes 2,{word},{pointer}", f' mes 100,"{description}"' if description else ""]
    lines += [" pro $same,0", " lal 0", f" loi {pointer}", f" ret {pointer}", " end"]
    lines += [" pro $expect,0", " lol 0", f" lol {word}", " beq *1", " loc 200", " trp"]
    lines += ["1", " ret 0", " end"]
    for size in (word, 2 * word):
        lines += [f" pro $subtract{size},0", " lal 0", f" loi {2 * size}", f" sbu {size}"]
        lines += [f" ret {size}", " end"]
    for number in range(100):
        # `ass` makes the procedure's stack one of unknown depth.
        opening = [" loc 0", f" ass {word}"] if number % 3 == 0 else []
        lines += [f" pro $test{number},{LOCAL_WORDS * word}", *opening]
        lines += [*Generator(rng, word, pointer).generate(), " ret 0", " end"]
    lines += [" exp $_m_a_i_n", " pro $_m_a_i_n,0", *(f" cal $test{number}" for number in range(100))]
    return "\n".join([*lines, " loc 0", f" ret {word}", " end\n"])


def main(cem, folder, first_seed, count):
    Path(folder).mkdir(parents=True, exist_ok=True)
    for seed in range(int(first_seed), int(first_seed) + int(count)):
        source = Path(folder, f"{seed}.e")
        source.write_text(module_for(random.Random(seed)))
        if subprocess.run([cem, "--run", source]).returncode != 0:
            return f"failed: {source}"
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

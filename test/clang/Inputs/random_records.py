"""random_records.py SEED COUNT: prints a header of random structs and unions that suit every target."""

import random
import sys

# The least number of bits that each has.
INTEGERS = {"_Bool": 1, "char": 8, "unsigned char": 8, "short": 16, "unsigned short": 16, "int": 16,
            "unsigned": 16, "enum colour": 16, "long": 32, "unsigned long": 32, "long long": 64,
            "uint8_t": 8, "uint16_t": 16, "int32_t": 32, "uint64_t": 64}
SCALARS = [*INTEGERS, "float", "double", "void *", "size_t", "handler", "float _Complex"]
PACKED = "__attribute__((packed))"
# Records that may be larger are not nested, so that all fit in a 16-bit machine.
LARGEST_NESTED = 300


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.nestable = []
        self.members = 0

    def chance(self, probability):
        return self.random.random() < probability

    def name(self):
        self.members += 1
        return f"m{self.members}"

    def attributes(self):
        aligned = f"__attribute__((aligned({2 ** self.random.randrange(5)})))"
        return " ".join([PACKED] * self.chance(0.06) + [aligned] * self.chance(0.06))

    def bit_field(self):
        kind, bits = self.random.choice(list(INTEGERS.items()))
        if self.chance(0.15):
            return f"{kind} : 0;"
        width = self.random.randint(1, bits if self.chance(0.5) else min(bits, 7))
        if bits > 1 and self.chance(0.15):
            width = f"sizeof({kind}) * 8 - {self.random.randrange(8)}"
        return f"{kind} {'' if self.chance(0.15) else self.name()} : {width} {self.attributes()};"

    def member(self, depth):
        """Its text, and a bound on its size."""
        if self.chance(0.4):
            return self.bit_field(), 24
        if depth < 2 and self.chance(0.12):
            text, size = self.record("", depth + 1)
            return f"{text} {self.name() if self.chance(0.5) else ''};", size
        kind, size = self.random.choice(SCALARS), 8
        if self.nestable and self.chance(0.2):
            kind, size = self.random.choice(self.nestable)
        lengths = [self.random.randint(1, 3) for _ in range(self.random.choice([0, 0, 0, 0, 1, 1, 2]))]
        for length in lengths:
            size *= length
        suffix = "".join(f"[{length}]" for length in lengths)
        return f"{kind} {self.name()}{suffix} {self.attributes()};", size + 16

    def record(self, tag, depth):
        keyword = "union" if self.chance(0.2) else "struct"
        members = [self.member(depth) for _ in range(self.random.randint(1, 7 - 2 * depth))]
        size = sum(size for _, size in members) + 16
        body = " ".join(text for text, _ in members)
        if tag and size <= LARGEST_NESTED:
            self.nestable.append((f"{keyword} {tag}", size))
        return f"{keyword} {tag} {{ {body} }} {PACKED if self.chance(0.12) else self.attributes()}", size


def main():
    generator = Generator(int(sys.argv[1]))
    print("#include <stddef.h>\n#include <stdint.h>\nenum colour { red };\ntypedef void (*handler)(void);")
    for number in range(int(sys.argv[2])):
        text = generator.record(f"r{number}", 0)[0] + ";"
        if generator.chance(0.12):
            text = f"#pragma pack(push, {2 ** generator.random.randrange(4)})\n{text}\n#pragma pack(pop)"
        print(text)


main()

"""Programs that are large in one way each. Every one exits with 0 if it is compiled rightly.

`python3 shapes.py NAME [SIZE]` prints one.
"""

import sys
from collections.abc import Callable
from dataclasses import dataclass


@dataclass
class Shape:
    size: int
    write: Callable[[int], str]


def each(pattern: str, count: int) -> str:
    """The pattern for each number from 1 to `count`, which stands in for `@`; `^` is the number before."""
    return "".join(pattern.replace("@", str(n)).replace("^", str(n - 1)) for n in range(1, count + 1))


def program(declarations: str, statements: str, value: str, expected: int) -> str:
    return f"{declarations}\nint main(void) {{\n{statements}\nreturn ({value}) != {expected};\n}}\n"


def function(body: str, argument: int, expected: int) -> str:
    return program(f"long f(long x) {{\n{body}\n}}", "", f"f({argument})", expected)


SHAPES = {
    "sum": Shape(100_000, lambda n: function("return x" + each(" + x", n - 1) + ";", 1, n)),
    "and": Shape(100_000, lambda n: function("return x" + each(" && x != @", n) + ";", -1, 1)),
    "comma": Shape(100_000, lambda n: function("return " + each("++x, ", n) + "x;", 0, n)),
    "conditional": Shape(10_000, lambda n: function("return " + each("x == @ ? @ :\n", n) + "0;", n, n)),
    "parentheses": Shape(100_000, lambda n: function("return " + "(" * n + "x" + ")" * n + ";", 1, 1)),
    "blocks": Shape(100_000, lambda n: function("{" * n + "return x;" + "}" * n, 1, 1)),
    "else-if": Shape(10_000, lambda n: function(each("if (x == @) return @; else\n", n) + "return 0;", n, n)),
    "cases": Shape(100_000, lambda n: function(
        "switch (x) {\n" + each("case 3 * @: return @;\n", n) + "}\nreturn 0;", 3 * n, n)),
    "labels": Shape(100_000, lambda n: function(
        each("if (x) goto l@; x = 0; l@: ++x;\n", n) + "return x;", 0, n)),
    "locals": Shape(100_000, lambda n: function(
        "long v0 = x;\n" + each("long v@ = v^;\n", n) + f"return v{n};", 1, 1)),
    "products": Shape(100_000, lambda n: function(
        each("long v@ = (x * x);\n", n) + f"return v{n};", 1, 1)),
    "functions": Shape(100_000, lambda n: program(
        each("long f@(void) { return @; }\n", n), "", f"f{n}()", n)),
    "globals": Shape(100_000, lambda n: program(each("long g@ = @;\n", n), "", f"g{n}", n)),
    "members": Shape(100_000, lambda n: program(
        "struct {\n" + each("long m@;\n", n) + "} s;", each("s.m@ = @;\n", n), f"s.m{n}", n)),
    "enumerators": Shape(100_000, lambda n: program(
        "enum { e0,\n" + each("e@,\n", n) + "};", "", f"e{n}", n)),
    "typedefs": Shape(100_000, lambda n: program(
        "typedef char t0;\n" + each("typedef t^ t@;\n", n), "", f"sizeof(t{n})", 1)),
    "initialiser": Shape(1_000_000, lambda n: program(
        "long a[] = {\n" + each("@,\n", n) + "};", "", f"a[{n - 1}]", n)),
    "designators": Shape(100_000, lambda n: program(
        "long a[] = {\n" + each(f"[{n} - @] = @,\n", n) + "};", "", "a[0]", n)),
    "strings": Shape(100_000, lambda n: program(
        "char s[] =\n" + each('"x"\n', n) + ";", "", "sizeof s", n + 1)),
    "zeroed-array": Shape(1_000_000_000, lambda n: program(f"char a[{n}] = {{0}};", "", f"a[{n - 1}]", 0)),
    "macros": Shape(100_000, lambda n: program(
        "#define M0 1\n" + each("#define M@ M^\n", n), "", f"M{n}", 1)),
    "elif": Shape(100_000, lambda n: program(
        "#if 0\n" + each(f"#elif @ == {n}\n#define X @\n", n) + "#endif", "", "X", n)),
}

if __name__ == "__main__":
    shape = SHAPES[sys.argv[1]]
    print(shape.write(int(sys.argv[2]) if len(sys.argv) > 2 else shape.size), end="")

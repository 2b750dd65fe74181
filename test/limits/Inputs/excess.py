"""Prints a program that passes the named limit."""

import sys

DEEP = 300_000


def exploding(body):
    macros = "".join(f"#define M{n + 1}(x) {body.replace('M', f'M{n}')}\n" for n in range(64))
    return f"#define M0(x) x\n{macros}M64(a)"


PROGRAMS = {
    "tokens": exploding("M(x x x x x x x x)"),
    "pasting": exploding("M(x ## x ## x ## x)"),
    "arguments": "#define F(x) x\n" + "F(" * 2100 + ")" * 2100,
    "condition": "#if " + "(" * DEEP + "\n#endif",
    "parameters": "#define F(" + ",".join(f"p{n}" for n in range(10_001)) + ")",
    "includes": "#include __FILE__",
    "parentheses": "int x = " + "(" * DEEP + "1" + ")" * DEEP + ";",
    "blocks": "void f(void) " + "{" * DEEP + "}" * DEEP,
    "object": "char a[1ULL << 40] = {1};",
}

print(PROGRAMS[sys.argv[1]])

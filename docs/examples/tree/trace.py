"""Rewrites a C program as data, so that each function announces its calls.

    cem --emit=ast fibonacci.c | python3 trace.py | cem -x ast --run -
"""

import re
import sys
from collections.abc import Iterator
from typing import Any

TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|#\\.\w*|#s\(|[()]|[^\s()\']+')


class Prefab(list[Any]):
    """#s(key source field...). Plain lists are lists, and atoms stay as they were written."""


def read(token: str, tokens: Iterator[str]) -> Any:
    if not token.endswith("(") or token.startswith("#\\"):
        return token
    items = [read(each, tokens) for each in iter(tokens.__next__, ")")]
    return Prefab(items) if token == "#s(" else items


def write(datum: Any) -> str:
    if isinstance(datum, str):
        return datum
    return ("#s(" if isinstance(datum, Prefab) else "(") + " ".join(map(write, datum)) + ")"


def node(kind: str, *fields: Any) -> Prefab:
    return Prefab([[kind, kind.split(":")[0], "1"], "#f", *fields])


def call_puts(text: str) -> Prefab:
    puts = node("expr:ref", node("id:var", "puts"))
    return node("stmt:expr", node("expr:call", puts, [node("expr:string", f'"{text}"', "#f")]))


def main() -> None:
    tokens = iter(TOKEN.findall(sys.stdin.read()))
    program = read(next(tokens), tokens)
    for (kind, *_), _, *fields in program:
        if kind == "decl:function":
            *_, declarator, _, body = fields
            name = declarator[2][2]
            body[2].insert(0, call_puts(f"enter {name}"))
    print(write([node("decl:include", '"stdio.h"'), *program]))


if __name__ == "__main__":
    main()

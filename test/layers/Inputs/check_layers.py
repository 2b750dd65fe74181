"""check_layers.py ROOT: a folder includes only headers of its own layer, and of the layers before it.

A file belongs to the longest folder below that holds it, so a new subfolder joins its parent's layer.
Folders that share a line are peers, and none of them includes another.
"""

import re
import sys
from pathlib import Path

ORDER = """
utils/support
preprocessor
sema/model
sema/syntax
sema/types
sema
sema/lint
em
em/lower em/optimiser
targets/machines
targets/runtime
targets/adaptation
targets/interpreter targets/x86_64 targets/llvm targets/ack targets/libc targets/clang
frontend/c frontend/sexp
frontend/ast
frontend/scexp frontend/sclp
frontend/driver/options
frontend/driver/compilation
frontend/driver/native
frontend/tools/compare
frontend/tools/layout
frontend/driver/dispatch
frontend/driver/cc frontend/driver/ack
frontend/driver
frontend/driver/main utils/fuzzers utils/ack-emulator
"""
RANKS = {folder: rank for rank, line in enumerate(ORDER.splitlines()) for folder in line.split()}
TOP_FOLDERS = {folder.split("/")[0] for folder in RANKS}

# A back end gets EM, and never a tree.
TREES = ("sema", "sema/syntax", "sema/lint", "em/lower")


def layer_of(path: Path) -> str | None:
    return next((str(folder) for folder in path.parents if str(folder) in RANKS), None)


def may_include(user: str, used: str) -> bool:
    if used in TREES and user.startswith(("targets/", "em/optimiser")):
        return False
    return user == used or RANKS[used] < RANKS[user]


def breaches_in(root: Path, path: Path) -> list[str]:
    user = layer_of(path)
    breaches = []
    for header in re.findall(r'(?m)^#include "([^"]+)"', (root / path).read_text(errors="replace")):
        used = layer_of(Path(header))
        if used is None:
            continue
        if user is None:
            return [f"{path}: its folder has no place in the order of {Path(__file__).name}"]
        if not may_include(user, used):
            breaches.append(f"{path}: {user} must not include {header}")
    return breaches


def main(root: Path) -> None:
    sources = [path.relative_to(root) for top in TOP_FOLDERS for path in (root / top).rglob("*")
               if path.suffix in (".h", ".cpp")]
    if not sources:
        sys.exit(f"{root} has no sources")
    sys.exit("\n".join(line for path in sorted(sources) for line in breaches_in(root, path)) or None)


main(Path(sys.argv[1]))

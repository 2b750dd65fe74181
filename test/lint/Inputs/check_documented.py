"""Names the rows of the table of warnings that the manual lacks, or has under another group."""

import re
import sys
from pathlib import Path

HEADINGS = {
    "Default": "On by default",
    "All": "With `-Wall`",
    "Extra": "With `-Wextra`",
    "ByName": "Only by name",
}


def main() -> None:
    root = Path(sys.argv[1])
    rows = re.findall(r'ROW\(\w+, "([\w-]+)", (\w+)\)', (root / "utils/support/warnings.h").read_text())
    parts = (root / "docs/warnings.md").read_text().split("\n## ")
    sections = dict(part.split("\n", 1) for part in parts)
    missing = [name for name, group in rows if f"\n| `{name}` |" not in sections[HEADINGS[group]]]
    sys.exit(" ".join(missing) if missing or not rows else 0)


main()

"""check_links.py ROOT: every relative link of the manual leads to a file."""

import re
import sys
from pathlib import Path

root = Path(sys.argv[1])
broken = []
for page in [*root.glob("README.md"), *root.glob("docs/**/*.md")]:
    prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text())
    targets = re.findall(r"\]\(([^)#: ]+)(?:#[^)]*)?\)", prose)
    broken += [f"{page}: {target}" for target in targets if not (page.parent / target).exists()]
sys.exit("\n".join(broken) or None)

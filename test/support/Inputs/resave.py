"""resave.py FILE COMMAND...: checks that COMMAND prints the same for FILE however it is saved."""

import subprocess
import sys
from pathlib import Path

original = Path(sys.argv[1])
text = original.read_text(encoding="utf-8")
FORMS = {
    "CRLF": text.replace("\n", "\r\n").encode(),
    "CR": text.replace("\n", "\r").encode(),
    "UTF-8 mark": text.encode("utf-8-sig"),
    "UTF-16 from Windows": text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 unmarked": text.encode("utf-16-be"),
    "Latin-1": text.encode("latin-1"),
    "form feeds": text.replace("\n\n", "\n\f\n").encode(),
    "Ctrl-Z": text.replace("\n", "\r\n").encode() + b"\x1a" * 70,
    "no final newline": text.rstrip("\n").encode(),
}


def output_for(contents):
    file = Path("dossier d'été", "mon fichier" + original.suffix)
    file.parent.mkdir(exist_ok=True)
    file.write_bytes(contents)
    result = subprocess.run([*sys.argv[2:], file], capture_output=True)
    return result.returncode, result.stdout, result.stderr


clean = output_for(text.encode())
assert clean[0] == 0 and clean[1], clean
for name, contents in FORMS.items():
    assert output_for(contents) == clean, (name, output_for(contents))

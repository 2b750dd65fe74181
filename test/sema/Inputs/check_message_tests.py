"""Names each message of the C front end that no test quotes.

A test quotes a message if it has three of its words in a row, or if a `// error:` or `// warning:` comment
is a part of it. Messages without three fixed words in a row are not counted.
"""

import re
import sys
from pathlib import Path

FOLDERS = ["preprocessor", "frontend/c", "sema"]
CALL = re.compile(r'\b(?:error|warning|warn|fail|fatal|syntaxError)\([^;]*?((?:"(?:[^"\\]|\\.)*"\s*)+)')
WITHOUT_TEST = (
    # Only a caller of the library, with fragments or trees of its own, can get these.
    "expected nothing after",
    "a declarator can derive only",
    "a derived type cannot stand",
    "a definition with a prototype cannot",
    # These need a file that is found but cannot be read, and a model without one of the usual widths.
    "cannot read",
    "this model has no integer of",
)


def messages_in(source: str) -> list[str]:
    pieces = (re.findall(r'"((?:[^"\\]|\\.)*)"', strings) for strings in CALL.findall(source))
    return [re.sub(r"\\(.)", r"\1", "".join(parts)) for parts in pieces]


def phrases_of(message: str) -> list[str]:
    runs = [text.split() for text in re.split(r"\{[^}]*\}", message)]
    return [" ".join(three) for words in runs for three in zip(words, words[1:], words[2:])]


def main() -> None:
    root = Path(sys.argv[1])
    own_name = Path(__file__).name
    files = [path for path in (root / "test").rglob("*") if path.is_file() and path.name != own_name]
    tests = "\n".join(path.read_text(errors="replace") for path in files)
    words = tests.split()
    phrases = {" ".join(three) for three in zip(words, words[1:], words[2:])}
    comments = [text.strip() for text in re.findall(r"// (?:error|warning): ([^/\n]{10,})", tests)]

    def is_quoted(message: str) -> bool:
        own = phrases_of(message)
        if not own or message.startswith(WITHOUT_TEST) or phrases.intersection(own):
            return True
        return any(comment in message for comment in comments) or any(phrase in tests for phrase in own)

    sources = sorted(path for folder in FOLDERS for path in (root / folder).rglob("*.cpp"))
    messages = [(path, message) for path in sources for message in messages_in(path.read_text())]
    untested = [f"{path.relative_to(root)}: {text}" for path, text in messages if not is_quoted(text)]
    sys.exit("\n".join(untested) if untested or not messages else 0)


main()

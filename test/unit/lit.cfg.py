"""Lets lit run the GoogleTest programs that have been built, so that one run counts every test."""

from pathlib import Path

import lit.formats

config = globals()["config"]
lit_config = globals()["lit_config"]

programs = Path(lit_config.params["build"]) / "test" / "unit"
programs.mkdir(parents=True, exist_ok=True)

config.name = "cem-unit"
config.test_format = lit.formats.GoogleTest(".", "_test")
config.test_source_root = str(programs)
config.test_exec_root = str(programs)

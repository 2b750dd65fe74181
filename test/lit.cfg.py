"""The configuration of the lit suites. test/README.md lists its substitutions and features."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import lit.formats

config = globals()["config"]
lit_config = globals()["lit_config"]

if "build" not in lit_config.params:
    lit_config.fatal("run the tests with the script 'lit' of a build folder")
build = Path(lit_config.params["build"])
tests = Path(__file__).resolve().parent

config.name = "cem"
config.test_format = lit.formats.ShTest()
config.suffixes = [".c", ".e", ".test", ".scexp", ".sexp", ".sclp", ".ast"]
config.excludes = ["Inputs"]
config.test_source_root = str(tests)
config.test_exec_root = str(build / "test" / "output")
if lit_config.maxIndividualTestTimeIsSupported[0] and not lit_config.maxIndividualTestTime:
    lit_config.maxIndividualTestTime = 180

config.environment["PATH"] = os.pathsep.join([lit_config.params["llvm_tools"], os.environ["PATH"]])
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"


def substitute(name, *command):
    config.substitutions.append((name, shlex.join(str(word) for word in command)))


for feature, program in [("llvm", "cem-llvm"), ("clang", "cem-clang")]:
    if (build / "bin" / program).exists():
        config.available_features.add(feature)
for program in ["gcc", "avr-gcc", "arm-none-eabi-gcc", "tcc", "gdb", "genhtml",
                "csmith", "ccache", "distcc", "ld.mold", "qemu-i386",
                "autoconf", "racket", "simavr", "meson"]:
    if shutil.which(program):
        config.available_features.add(program)
if "llvm" in config.available_features and (build / "share" / "cem" / "x86").exists():
    config.available_features.add("intrinsics")
if Path("/usr/lib/arm-none-eabi/newlib/libc.a").exists():
    config.available_features.add("newlib")
if Path("/usr/msp430/include/msp430.h").exists():
    config.available_features.add("msp430mcu")
if (build / "bin" / "cem").exists():
    for row in subprocess.check_output([build / "bin" / "cem", "--list-targets"], text=True).splitlines():
        if row.endswith(" ready"):
            config.available_features.add(f"target-{row.split()[0]}")

# The manual pages come last in a whole build. Another project cannot link libraries built with sanitizers.
is_sanitized = "-fsanitize" in (build / "compile_commands.json").read_text()
if (build / "share" / "man").exists() and not is_sanitized:
    config.available_features.add("whole-build")

ack = Path(os.environ.get("ACKDIR", ""))
if (ack / "bin" / "ack").exists():
    config.available_features.add("ack")
    config.environment["ACKDIR"] = str(ack)
    substitute("%ackdir", ack)
    if (build / "bin" / "ack-emulator").exists():
        config.available_features.add("ack-emulator")
        substitute("%ack-emulator", build / "bin" / "ack-emulator")
    substitute("%ack", ack / "bin" / "ack")

# A name comes before any that is a prefix of it.
for program in ["cem-cc", "cem-ack", "cem-llvm", "cem-clang", "cem", "sclp"]:
    substitute("%" + program, build / "bin" / program)
if "llvm" in config.available_features:
    substitute("%run", tests / "Inputs" / "run-both", build / "bin" / "cem")
else:
    substitute("%run", build / "bin" / "cem", "--run")
substitute("%root", tests.parent)
substitute("%build", build)
substitute("%python", sys.executable)
substitute("%status", tests / "Inputs" / "expect-status")

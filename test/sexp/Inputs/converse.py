"""Talks to `cem -x sexp -` a piece at a time."""

import subprocess
import sys

with subprocess.Popen([sys.argv[1], "-x", "sexp", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                      text=True) as driver:
    for question, answer in [("(a   b) (c\n", "(a b)\n"), ("  (d\n))", "(c (d))\n"), (" atom\n", "atom\n")]:
        driver.stdin.write(question)
        driver.stdin.flush()
        assert driver.stdout.readline() == answer
sys.exit(driver.returncode)

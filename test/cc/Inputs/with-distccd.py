#!/usr/bin/env python3
"""with-distccd.py FOLDER COMPILER ARGUMENT...: compiles through a distcc server of its own, on loopback."""

import os
import socket
import subprocess
import sys
from pathlib import Path

folder, compiler = Path(sys.argv[1]), sys.argv[2]
folder.mkdir(exist_ok=True)
(folder / "compilers").write_text(compiler + "\n")
environment = os.environ | {"DISTCC_DIR": str(folder), "DISTCC_CMDLIST": str(folder / "compilers")}

# Started by root, the server becomes another user, who may not enter lit's temporary folder.
environment.pop("TMPDIR", None)

with socket.create_server(("127.0.0.1", 0)) as listener:
    listener.settimeout(60)
    hosts = {"DISTCC_HOSTS": f"127.0.0.1:{listener.getsockname()[1]}", "DISTCC_FALLBACK": "0"}
    with subprocess.Popen(["distcc", *sys.argv[2:]], env=environment | hosts) as client:
        with listener.accept()[0] as connection:
            server = ["distccd", "--inetd", "--log-stderr"]
            subprocess.run(server, stdin=connection, stdout=connection, env=environment, check=True)
sys.exit(client.returncode)

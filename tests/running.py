"""Running the real command line."""

import os
import subprocess
import sys


def fegen(*args, cwd=None, env=None):
    command = [sys.executable, "-m", "fegen", *map(str, args)]
    environment = os.environ | {"PYTHONUTF8": "1"} | (env or {})
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8", check=False)

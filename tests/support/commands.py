"""Other people's tools, run as the manual runs them."""

import os
import subprocess
import sys
from pathlib import Path

from tests.support.needs import ROOT

#: They must reach the server directly, whatever proxy the machine has; and `python` is the one under test.
_ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.lower().endswith("_proxy")}
_ENVIRONMENT["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])


def run(*command, cwd=ROOT):
    """What a command prints. It must succeed."""
    done = subprocess.run(command, cwd=cwd, env=_ENVIRONMENT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout

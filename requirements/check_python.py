"""Stops `make` with a plain message on a Python that the lock files have no wheels for. Any Python 3 can run it."""

import importlib.util
import sys

OLDEST, NEWEST = (3, 11), (3, 14)

if not OLDEST <= sys.version_info[:2] <= NEWEST or sys.implementation.name != "cpython":
    needed = "SobeSobe needs CPython {}.{} to {}.{}, and this is {} {}.{}.".format(
        *OLDEST, *NEWEST, sys.implementation.name, *sys.version_info[:2]
    )
    sys.exit(needed + " Name another, as in: make run PYTHON=python3.12")
if importlib.util.find_spec("ensurepip") is None:
    sys.exit("This Python cannot make an environment. On Debian and Ubuntu, install python3-venv.")

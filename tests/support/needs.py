"""What a test needs beyond Python. Where it is missing the test skips, but in CI it fails."""

import os
import shutil
from pathlib import Path

import psycopg
import pytest

ROOT = Path(__file__).resolve().parents[2]
NODE_DIR = ROOT / "tests" / "node"


def missing(reason):
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def program(*names):
    """The path of the first of these programs that is installed."""
    folders = [os.environ["PATH"], "/usr/sbin", *map(str, Path("/usr/lib/postgresql").glob("*/bin"))]
    found = (shutil.which(name, path=os.pathsep.join(folders)) for name in names)
    return next(filter(None, found), None) or missing(f"needs {names[0]}, which is not installed")


def chromium():
    """The headless shell first: it opens a page for half the CPU time."""
    return program("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


def node(package):
    """The path of Node. Scripts in tests/node can `require` the package."""
    path = program("node")
    if not (NODE_DIR / "node_modules" / package).is_dir():
        missing(f"needs {package}: run `npm ci --prefix tests/node`")
    return path


def postgres():
    """The address of a PostgreSQL database whose user may create others."""
    url = os.environ.get("TEST_POSTGRES_URL") or missing("needs PostgreSQL: set TEST_POSTGRES_URL")
    try:
        psycopg.connect(url, connect_timeout=5).close()
    except psycopg.OperationalError as failure:
        missing(f"needs PostgreSQL, which does not answer: {failure}")
    return url


def shared_data(name):
    """Worked cases that are not ours to publish, and lie beside some checkouts. CI cannot install them."""
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"needs {name}, which is not part of this repository")
    return path

"""The site's settings, on a throwaway data folder. `TEST_STORES=postgres` moves them to `TEST_POSTGRES_URL`."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("SOBESOBE_") or name in {"DATABASE_URL", "REDIS_URL"}]:
    del os.environ[name]
os.environ["SOBESOBE_DATA_DIR"] = tempfile.mkdtemp(prefix="sobesobe-test-")
os.environ["DATABASE_URL"] = os.environ["TEST_POSTGRES_URL"] if os.environ.get("TEST_STORES") == "postgres" else ""
atexit.register(shutil.rmtree, os.environ["SOBESOBE_DATA_DIR"], ignore_errors=True)

from sobesobe_site.settings import *  # noqa: E402, F403
from sobesobe_site.settings import DATA_DIR, DATABASES  # noqa: E402

# A file, not memory: the referee writes from a thread and a connection of its own.
DATABASES["default"]["TEST"] = {
    "NAME": f"test_sobesobe_{os.getpid()}" if os.environ["DATABASE_URL"] else str(DATA_DIR / "test.sqlite3")
}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
BOT_PACE = 0.0

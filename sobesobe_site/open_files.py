"""Each socket is an open file. Shells commonly allow 1,024, or 256 on macOS, and far more for the asking."""

import sys
from contextlib import suppress


def allow_many_open_files() -> int | None:
    """Returns the limit that now holds. None on Windows, which has no such limit."""
    if sys.platform == "win32":
        return None
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    # macOS calls its hard limit infinite, and refuses anything above a ceiling that it does not tell.
    for wanted in (hard, 65_536, 24_576, 10_240):
        if wanted > soft and wanted != resource.RLIM_INFINITY:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
                return wanted
    return soft

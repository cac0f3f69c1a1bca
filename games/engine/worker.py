"""What a bot worker does as it starts."""

import multiprocessing
import os
import signal
import threading


def prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which stops in good order
    if hasattr(os, "nice"):
        os.nice(10)  # people's moves come before bots' thoughts
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)

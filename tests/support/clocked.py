"""The `sobesobe` command on a clock that a test can set: each line of input moves it on by so many seconds."""

import os
import sys
import threading
import time
from datetime import timedelta

from sobesobe_site.cli import main


def follow_orders(traveller):
    # Not through sys.stdin, whose lock this thread would hold when the interpreter stops.
    while order := os.read(0, 100):
        traveller.shift(timedelta(seconds=float(order)))
        print(f"clock moved {order.decode().strip()}", flush=True)


if __name__ == "__main__":
    import time_machine
    from twisted.internet.base import ReactorBase

    # Twisted's own timers stay on real time, or a jump would drop idle connections and unanswered pings.
    ReactorBase.seconds = staticmethod(time.monotonic)
    traveller = time_machine.travel(time.time() + float(sys.argv.pop(1))).start()
    threading.Thread(target=follow_orders, args=[traveller], daemon=True).start()
    main()

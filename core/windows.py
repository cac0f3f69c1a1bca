"""Moving windows in bounded memory. The `limits` library's own memory storage never lets go of a key."""

import threading
import time
from collections import OrderedDict

MAX_KEYS = 50_000


class Windows:
    """One rate's recent uses, by key. Past `MAX_KEYS`, the key that was used longest ago is forgotten."""

    def __init__(self, limit: int, seconds: int) -> None:
        self._limit, self._seconds = limit, seconds
        self._uses: OrderedDict[int, list[float]] = OrderedDict()
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._uses)

    def wait(self, key: tuple[str, ...], *, spend: bool) -> float:
        """The seconds until there is room, or 0 if there is."""
        now, short = time.time(), hash(key)  # a key can hold whatever a caller typed
        with self._lock:
            uses = [at for at in self._uses.get(short, ()) if at > now - self._seconds]
            if len(uses) >= self._limit:
                return uses[0] + self._seconds - now
            if spend:
                self._uses[short] = [*uses, now]
                self._uses.move_to_end(short)
                while len(self._uses) > MAX_KEYS or next(iter(self._uses.values()))[-1] <= now - self._seconds:
                    self._uses.popitem(last=False)
        return 0

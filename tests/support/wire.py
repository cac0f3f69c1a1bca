"""A TCP relay on loopback, which a test can make go silent."""

import socket
import threading
from contextlib import suppress


class Wire:
    def __init__(self, to_port):
        self._to_port, self._listener = to_port, socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self._sockets, self._silenced = [], threading.Event()

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *_):
        for each in [self._listener, *self._sockets]:
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
            each.close()

    def go_silent(self):
        """Swallow every byte, and tell neither end when the other closes."""
        self._silenced.set()

    def come_back(self):
        """For new connections only, as after a failover: the old ones stay silent."""
        self._silenced = threading.Event()

    def _accept(self):
        with suppress(OSError):
            while True:
                near = self._listener.accept()[0]
                try:
                    far = socket.create_connection(("127.0.0.1", self._to_port))
                except ConnectionRefusedError:
                    near.close()
                    continue
                self._sockets += near, far
                for source, sink in (near, far), (far, near):
                    sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    threading.Thread(target=_carry, args=[source, sink, self._silenced], daemon=True).start()


def _carry(source, sink, silenced):
    with suppress(OSError):
        while chunk := source.recv(65536):
            if not silenced.is_set():
                sink.sendall(chunk)
    if not silenced.is_set():
        with suppress(OSError):
            sink.shutdown(socket.SHUT_RDWR)

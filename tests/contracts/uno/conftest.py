import json
import subprocess
import threading
from queue import Queue

import pytest

from tests.contracts.uno.shapes import check_event
from tests.support import needs

CLIENTS_OWN = {"connect", "connect_error", "disconnect", "upgrade"}


class Socket:
    """One connection of the official client. Every event that is read is checked against the contract."""

    def __init__(self, bridge, number):
        self._bridge, self._number = bridge, number
        self.inbox, self.heard = Queue(), []

    def order(self, verb, **details):
        print(json.dumps({"do": verb, "id": self._number, **details}), file=self._bridge.stdin, flush=True)

    def next(self):
        name, data = self.inbox.get(timeout=30)
        if name not in CLIENTS_OWN:
            check_event(name, data)
        self.heard.append((name, data))
        return name, data

    def until(self, wanted, **fields):
        """The data of the next event with this name and these fields."""
        while True:
            name, data = self.next()
            if name == wanted and all(data[key] == value for key, value in fields.items()):
                return data

    def names_until(self, wanted):
        start = len(self.heard)
        self.until(wanted)
        return [name for name, _ in self.heard[start:]]

    def all(self, wanted):
        return [data for name, data in self.heard if name == wanted]


@pytest.fixture(scope="package")
def bridge():
    command = [needs.node("socket.io-client"), needs.NODE_DIR / "socketio-bridge.js"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as process:
        sockets = []

        def deliver():
            for line in map(json.loads, process.stdout):
                sockets[line["id"]].inbox.put((line["name"], line["data"]))

        reader = threading.Thread(target=deliver, daemon=True)
        reader.start()
        yield process, sockets
        process.stdin.close()
        reader.join()


@pytest.fixture
def dial(bridge):
    """`dial(server, auth={...})`: a socket with any of the client's options."""
    process, sockets = bridge
    first = len(sockets)

    def open_socket(server, **options):
        sockets.append(socket := Socket(process, len(sockets)))
        socket.order("open", url=server.url, options={"transports": ["websocket"], **options})
        return socket

    yield open_socket
    for socket in sockets[first:]:
        socket.order("close")


@pytest.fixture
def connect(dial):
    """`connect(person)`: a socket that is signed in. It also gives the person the `number` that UNO knows them by."""

    def open_socket(person, server=None, **options):
        socket = dial(server or person.server, auth={"token": person.token}, **options)
        person.number = socket.until("conn:connected")["user_id"]
        return socket

    return open_socket

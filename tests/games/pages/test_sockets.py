from contextlib import ExitStack

import pytest
from websockets.exceptions import ConnectionClosed

from games.pages.strangers import STRANGER_SOCKETS
from tests.support.clients import Socket
from tests.support.stores import eventually


def is_served(socket):
    try:
        return "html" in socket.receive()
    except ConnectionClosed:
        return False


def test_visitors_without_an_account_are_counted_by_address_on_both_sockets(new_server):
    server = new_server(SOBESOBE_RATE_LIMITS="on").start()
    code = server.person().open_table("sobesobe", 2, start=False)
    lobby, table = (f"{server.ws_url}/ws/pages/en/{path}" for path in ("lobby", f"t/{code}"))
    with ExitStack() as stack:
        sockets = [stack.enter_context(Socket(url)) for url in [lobby, table] * (STRANGER_SOCKETS.limit // 2)]
        assert all(map(is_served, sockets))

        for url in (lobby, table):
            with Socket(url) as extra, pytest.raises(ConnectionClosed, match="4429"):
                extra.until(lambda message: "html" in message)

        for socket, url in zip(sockets, (table, lobby), strict=False):
            socket.close()
            eventually(lambda url=url: is_served(stack.enter_context(Socket(url))))
        server.stop()  # closes them all at once

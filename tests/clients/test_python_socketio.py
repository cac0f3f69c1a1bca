"""UNO's events, through python-socketio's own client on long polling."""

from contextlib import contextmanager
from queue import Queue

import requests
import socketio


@contextmanager
def listening(person):
    """Yields a function that waits for an event."""
    session, heard = requests.Session(), Queue()
    session.trust_env = False
    client = socketio.Client(reconnection=False, http_session=session, handle_sigint=False)
    client.on("*", lambda name, data: heard.put((name, data)))
    client.connect(person.server.url, auth={"token": person.token}, transports=["polling"], wait_timeout=30)

    def until(wanted):
        while (event := heard.get(timeout=30))[0] != wanted:
            pass
        return event[1]

    try:
        yield until
    finally:
        client.disconnect()


def test_it_hears_a_game_among_quick_bots_to_its_end(site):
    ana = site.person()
    with listening(ana) as until:
        code = ana.open_table("uno", 4, bots=["easy"] * 3)
        ana.ok("POST", f"/api/tables/{code}/absent", {"seat": 0})
        assert len(until("game:ended")["scoreboard"]) == 4


def test_saying_ready_just_after_joining_is_an_event(site):
    ana, ben = site.person("Ana"), site.person("Ben")
    with listening(ana) as until:
        lobby = ana.ok("POST", "/api/lobbies", {"name": "Friday", "capacity": 2})["lobby_id"]
        ben.ok("POST", f"/api/lobbies/{lobby}/join")
        ben.ok("POST", f"/api/lobbies/{lobby}/ready", {"ready": True})
        event = until("lobby:player:ready")
    assert (event["lobby_id"], event["player"]["display_name"], event["ready"]) == (lobby, "Ben", True)

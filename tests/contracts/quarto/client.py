"""A client of the Quarto contract, made of a plain HTTP client and a plain WebSocket."""

from contextlib import ExitStack

import httpx

from tests.games.quarto.scripts import mover
from tests.support.clients import Socket

ROOMS = "/api/games/quarto/rooms"


def message_for(move):
    verb, _, number = move.partition(" ")
    if verb == "quarto":
        return {"type": "CALL_QUARTO"}
    kind, field = {"select": ("SELECT_PIECE", "pieceId"), "place": ("PLACE_PIECE", "position")}[verb]
    return {"type": kind, field: int(number)}


def error(response):
    assert set(response.json()) == {"error", "message"}
    return response.status_code, response.json()["error"]


def expect(socket, kind):
    """The very next message, which must be of this type, without its type."""
    message = socket.receive()
    assert message.pop("type") == kind, message
    return message


def is_quiet(socket):
    socket.send({"type": "PING"})
    return socket.receive() == {"type": "PONG"}


def play(sockets, moves, *, made=0):
    """Make the moves in turn, and return the game as the host last saw it."""
    for index, move in enumerate(moves, made):
        sockets[mover(index)].send(message_for(move))
        games = [expect(socket, "STATE_UPDATE")["game"] for socket in sockets]
    return games[0]


class Rooms(ExitStack):
    def __init__(self, server):
        super().__init__()
        self.server = server
        self.http = self.enter_context(httpx.Client(base_url=server.url, trust_env=False, verify=False, timeout=60))

    def create(self, name="Host"):
        return self.http.post(ROOMS, json={"playerName": name})

    def join(self, code, name="Guest"):
        return self.http.post(f"{ROOMS}/{code}/join", json={"playerName": name})

    def status(self, code):
        return self.http.get(f"{ROOMS}/{code}")

    def leave(self, seat):
        return self.http.post(f"{ROOMS}/{seat['roomId']}/leave", json={"playerId": seat["playerId"]})

    def socket(self, seat, **options):
        url = f"{self.server.ws_url}{seat['wsUrl']}?playerId={seat['playerId']}"
        return self.enter_context(Socket(url, **options))

    def connect(self, seat, **options):
        """A socket past its handshake, with the state that it was sent as `.game`."""
        socket = self.socket(seat, **options)
        assert expect(socket, "CONNECTED")["playerId"] == seat["playerId"]
        socket.game = expect(socket, "STATE_UPDATE")["game"]
        return socket

    def start(self):
        """Both seats of a new game, and a socket for each."""
        host = self.create().json()
        seats = [host, self.join(host["roomId"]).json()]
        return seats, [self.connect(seat) for seat in seats]

import json
from uuid import UUID, uuid4

import pytest
from websockets.exceptions import ConnectionClosed

from tests.contracts.quarto.client import error, expect, is_quiet, message_for, play
from tests.games.quarto.scripts import DRAW, TOP_ROW, WIN_ON_THE_LAST_SQUARE


def refused(socket, message):
    socket.send(message)
    answer = expect(socket, "ERROR")
    assert set(answer) == {"code", "message"}
    return answer["code"]


def closed_with(socket):
    code = expect(socket, "ERROR")["code"]
    with pytest.raises(ConnectionClosed) as closed:
        socket.receive()
    return code, closed.value.rcvd.code


def ending(sockets):
    first, second = (expect(socket, "GAME_OVER") for socket in sockets)
    assert first == second
    return first


def test_the_host_waits_and_hears_of_the_guest_before_the_first_state_of_play(rooms):
    host = rooms.create().json()
    socket = rooms.socket(host, origin="https://elsewhere.example")
    assert expect(socket, "CONNECTED") == {"playerId": host["playerId"], "playerIndex": 0}
    assert expect(socket, "STATE_UPDATE")["game"] == {
        "id": host["gameId"],
        "mode": "online",
        "status": "waiting",
        "players": [{"id": host["playerId"], "type": "human-remote", "name": "Host"}],
        "board": {"positions": [None] * 16},
        "availablePieces": list(range(16)),
        "currentTurn": 0,
        "phase": "selecting",
        "selectedPiece": None,
        "winner": None,
        "winningLine": None,
    }
    assert refused(socket, message_for("select 0")) == "WRONG_PHASE"

    guest = rooms.join(host["roomId"]).json()
    assert expect(socket, "PLAYER_JOINED") == {"playerName": "Guest"}
    game = expect(socket, "STATE_UPDATE")["game"]
    assert (game["status"], [player["name"] for player in game["players"]]) == ("playing", ["Host", "Guest"])
    assert expect(rooms.socket(guest), "CONNECTED") == {"playerId": guest["playerId"], "playerIndex": 1}
    assert is_quiet(socket)


def test_both_players_get_the_state_after_every_move(rooms):
    _, sockets = rooms.start()
    game = play(sockets, ["select 5"])
    assert (game["currentTurn"], game["phase"], game["selectedPiece"]) == (1, "placing", 5)
    assert game["availablePieces"] == [piece for piece in range(16) if piece != 5]
    game = play(sockets, ["place 2"], made=1)
    assert (game["currentTurn"], game["phase"], game["selectedPiece"]) == (1, "selecting", None)
    assert game["board"]["positions"] == [None, None, 5, *[None] * 13]


@pytest.mark.parametrize(
    ("moves", "winner", "reason", "line"),
    [
        pytest.param([*TOP_ROW, "quarto"], 0, "quarto", [0, 1, 2, 3], id="a line that is called"),
        pytest.param([*TOP_ROW, "select 9", "quarto"], 1, "quarto", [0, 1, 2, 3], id="a missed line"),
        pytest.param(WIN_ON_THE_LAST_SQUARE, 0, "quarto", [12, 13, 14, 15], id="the last square"),
        pytest.param(DRAW, "draw", "draw", None, id="a draw"),
    ],
)
def test_a_whole_game(rooms, moves, winner, reason, line):
    seats, sockets = rooms.start()
    game = play(sockets, moves)
    assert (game["status"], game["winner"], game["winningLine"]) == ("finished", winner, line)
    assert ending(sockets) == {"winner": winner, "reason": reason, "winningLine": line}
    assert {refused(socket, message_for("select 99")) for socket in sockets} == {"GAME_ENDED"}
    assert rooms.status(seats[0]["roomId"]).json()["status"] == "finished"

    assert rooms.leave(seats[0]).json() == {"success": True}
    late = rooms.connect(seats[0])
    assert (late.game, expect(late, "GAME_OVER")["winner"]) == (game, winner)


def test_a_wrong_move_is_refused_to_its_sender_alone_and_costs_nothing(rooms):
    _, sockets = rooms.start()
    host, guest = sockets
    not_ids = [True, "3", 3.5, None, -1, 16, 1e30, [3]]
    assert refused(guest, {"type": "PLACE_PIECE", "position": "x"}) == "NOT_YOUR_TURN"
    assert refused(guest, {"type": "CALL_QUARTO"}) == "NOT_YOUR_TURN"
    assert refused(host, {"type": "PLACE_PIECE", "position": "x"}) == "WRONG_PHASE"
    assert refused(host, {"type": "CALL_QUARTO"}) == "NO_QUARTO"
    assert refused(host, {"type": "SELECT_PIECE"}) == "INVALID_PIECE"
    play(sockets, ["select 0", "place 0"])
    assert {refused(guest, {"type": "SELECT_PIECE", "pieceId": piece}) for piece in [0, *not_ids]} == {"INVALID_PIECE"}
    play(sockets, ["select 1"], made=2)
    assert refused(host, message_for("select 2")) == "WRONG_PHASE"
    assert {refused(host, {"type": "PLACE_PIECE", "position": at}) for at in [0, *not_ids]} == {"INVALID_POSITION"}
    assert play(sockets, ["place 1"], made=3)["board"]["positions"] == [0, 1, *[None] * 14]


def test_a_frame_that_is_no_message_gets_an_error_and_the_socket_stays_open(rooms):
    _, sockets = rooms.start()
    binary = json.dumps(message_for("select 1")).encode()
    for frame in [binary, "", "{", "[]", "7", "{}", '{"type": "DANCE"}', '{"type": ["PING"]}', "[" * 99 + "]" * 99]:
        sockets[0].raw.send(frame)
        assert expect(sockets[0], "ERROR")["code"] == "INVALID_MESSAGE"
    assert play(sockets, ["select 2"])["selectedPiece"] == 2


def test_the_same_move_from_two_sockets_is_made_once(rooms):
    seats, (host, guest) = rooms.start()
    second = rooms.connect(seats[0])
    for socket in (host, second):
        socket.send(message_for("select 4"))
        socket.send({"type": "PING"})
    heard = []
    for socket in (host, second):
        mine = []
        while not {"PONG", "STATE_UPDATE"} <= set(mine):
            message = socket.receive()
            mine.append(message.get("code", message["type"]))
        heard += mine
    assert heard.count("NOT_YOUR_TURN") == 1
    assert expect(guest, "STATE_UPDATE")["game"]["selectedPiece"] == 4
    assert is_quiet(guest)


def test_a_wrong_player_or_room_gets_an_error_and_a_close(rooms):
    (host, _), (socket, _) = rooms.start()
    for wrong in (socket.game["players"][1]["id"], uuid4(), "", "%ff%00"):
        assert closed_with(rooms.socket({**host, "playerId": wrong})) == ("UNAUTHORIZED", 4403)
    assert closed_with(rooms.socket({**host, "wsUrl": "/api/games/quarto/ws/000000"})) == ("ROOM_NOT_FOUND", 4404)


@pytest.mark.parametrize("leaver", [0, 1])
def test_leaving_forfeits(rooms, leaver):
    seats, sockets = rooms.start()
    assert rooms.leave(seats[leaver]).json() == {"success": True}
    for socket in sockets:
        assert expect(socket, "PLAYER_LEFT") == {"playerId": socket.game["players"][leaver]["id"], "reason": "forfeit"}
        game = expect(socket, "STATE_UPDATE")["game"]
        assert (game["status"], game["winner"]) == ("finished", 1 - leaver)
    assert ending(sockets) == {"winner": 1 - leaver, "reason": "forfeit", "winningLine": None}
    assert error(rooms.join(seats[0]["roomId"])) == (409, "ROOM_FULL")


def test_a_host_who_leaves_before_the_start_closes_the_room(rooms):
    host = rooms.create().json()
    socket = rooms.connect(host)
    assert rooms.leave(host).json() == {"success": True}
    assert closed_with(socket) == ("ROOM_NOT_FOUND", 4404)
    assert error(rooms.join(host["roomId"])) == (404, "ROOM_NOT_FOUND")


def test_a_player_is_gone_when_their_last_socket_closes_and_comes_back_to_the_same_game(rooms):
    seats, (host, guest) = rooms.start()
    second = rooms.connect(seats[1])
    guest.close()
    play([host, second], ["select 7"])
    assert is_quiet(host)
    second.close()
    gone = {"playerId": host.game["players"][1]["id"], "reason": "disconnect"}
    assert expect(host, "PLAYER_LEFT") == expect(rooms.connect(seats[0]), "PLAYER_LEFT") == gone
    back = rooms.connect(seats[1])
    assert back.game["selectedPiece"] == 7
    assert expect(host, "PLAYER_JOINED") == {"playerName": "Guest"}
    assert play([host, back], ["place 0"], made=1)["board"]["positions"][0] == 7


def test_a_player_id_reaches_neither_the_opponent_nor_an_onlooker_nor_the_log(rooms, site):
    host = rooms.create().json()
    guest = rooms.join(code := host["roomId"]).json()
    socket = rooms.socket(host)
    heard = [socket.receive(), socket.receive()]
    rooms.connect(guest).close()
    heard.append(socket.receive())
    rooms.leave(guest)
    heard += [socket.receive() for _ in range(3)]
    assert [message["type"] for message in heard[2:]] == ["PLAYER_LEFT", "PLAYER_LEFT", "STATE_UPDATE", "GAME_OVER"]

    public = rooms.status(code).text + json.dumps(site.person().table(code)) + site.log
    for seat, elsewhere in ((host, public), (guest, public + json.dumps(heard))):
        assert UUID(seat["playerId"]).hex not in elsewhere.replace("-", "")


def test_a_player_on_the_table_api_plays_a_player_on_the_protocol(rooms, site):
    host, member = rooms.create().json(), site.person("Member")
    socket = rooms.connect(host)
    member.ok("POST", f"/api/tables/{host['roomId']}/join")
    assert expect(socket, "PLAYER_JOINED") == {"playerName": "Member"}
    assert expect(socket, "STATE_UPDATE")["game"]["status"] == "playing"
    play([socket], ["select 3"])
    member.move(host["roomId"], "place 9")
    assert expect(socket, "STATE_UPDATE")["game"]["board"]["positions"][9] == 3

import re
import time
from concurrent.futures import ThreadPoolExecutor
from uuid import UUID, uuid4

import pytest

from tests.contracts.quarto.client import ROOMS, error


def test_a_room_waits_for_its_guest_and_then_starts_by_itself(rooms):
    created = rooms.create("  Zoë <b>  ")
    host = created.json()
    code = host["roomId"]
    waiting = rooms.status(code).json()
    joined = rooms.join(code, "😀" * 20)

    assert (created.status_code, joined.status_code) == (201, 200)
    assert re.fullmatch("[A-Z0-9]{6}", code)
    for seat in (host, joined.json()):
        ids = {"gameId": str(UUID(host["gameId"])), "playerId": str(UUID(seat["playerId"]))}
        assert seat == {"roomId": code, "wsUrl": f"/api/games/quarto/ws/{code}", **ids}
    assert host["playerId"] != joined.json()["playerId"]
    assert waiting == {
        "roomId": code,
        "gameId": host["gameId"],
        "hostName": "Zoë <b>",
        "guestName": None,
        "status": "waiting",
        "createdAt": pytest.approx(time.time() * 1000, abs=600_000),
    }
    assert rooms.status(code).json() == {**waiting, "guestName": "😀" * 20, "status": "playing"}


@pytest.mark.parametrize("name", ["", "   ", "x" * 21, None, 7, True, ["a"], "a\0b", "a\nb", "\x1b[32m", "\u200b"])
def test_a_bad_name_is_refused_on_creating_and_on_joining(rooms, name):
    code = rooms.create().json()["roomId"]
    assert error(rooms.create(name)) == error(rooms.join(code, name)) == (400, "INVALID_NAME")
    assert rooms.status(code).json()["status"] == "waiting"


def test_every_refusal_has_this_contracts_shape(rooms):
    assert error(rooms.http.post(ROOMS)) == (400, "INVALID_NAME")
    assert error(rooms.http.post(ROOMS, content="{")) == (400, "INVALID_REQUEST")
    assert error(rooms.http.post(ROOMS, json=[])) == (400, "INVALID_REQUEST")
    assert error(rooms.http.get(ROOMS)) == (405, "METHOD_NOT_ALLOWED")
    assert error(rooms.http.post(f"{ROOMS}/ABCDEF/start")) == (404, "NOT_FOUND")
    assert error(rooms.http.get("/api/games/quarto/state")) == (404, "NOT_FOUND")


def test_a_stale_bearer_token_does_no_harm_where_no_account_is_needed(rooms):
    rooms.http.headers["Authorization"] = "Bearer stale"
    assert rooms.create().status_code == 201


def test_a_code_is_matched_in_any_case_and_with_outer_spaces(rooms):
    code = rooms.create().json()["roomId"]
    assert rooms.join(f"%20{code.lower()}%20").json()["roomId"] == code


@pytest.mark.parametrize("code", ["000000", "x", "a%00cdef", "é" * 300])
def test_an_unknown_room_is_not_found(rooms, code):
    answers = [rooms.status(code), rooms.join(code), rooms.leave({"roomId": code, "playerId": str(uuid4())})]
    assert {error(answer) for answer in answers} == {(404, "ROOM_NOT_FOUND")}


def test_rooms_are_unlisted_and_the_sites_own_tables_are_no_rooms(rooms, site):
    member = site.person()
    table, room = member.open_table("quarto", 2, start=False), rooms.create().json()["roomId"]
    listed = {row["code"] for row in member.ok("GET", "/api/tables?game=quarto&pageSize=100")["tables"]}
    assert listed & {table, room} == {table}
    assert error(rooms.join(table)) == error(rooms.status(table)) == (404, "ROOM_NOT_FOUND")


def test_of_several_guests_at_once_exactly_one_gets_the_seat(rooms):
    code = rooms.create().json()["roomId"]
    with ThreadPoolExecutor(4) as pool:
        answers = sorted(pool.map(rooms.join, [code] * 4), key=lambda answer: answer.status_code)
    assert answers[0].status_code == 200
    assert [error(answer) for answer in answers[1:]] == [(409, "ROOM_FULL")] * 3


def test_only_a_players_own_id_can_leave(rooms):
    (host, _), (socket, _) = rooms.start()
    stand_in, stranger = socket.game["players"][1]["id"], rooms.create().json()["playerId"]
    for wrong in (stand_in, stranger, host["gameId"], "", "nonsense", None, 5, {}):
        assert error(rooms.leave({**host, "playerId": wrong})) == (403, "UNAUTHORIZED")
    assert rooms.status(host["roomId"]).json()["status"] == "playing"


def test_the_schema_describes_the_four_routes_as_needing_no_account(rooms):
    paths = rooms.http.get("/api/schema", headers={"Accept": "application/json"}).json()["paths"]
    operations = [operation for path in paths if path.startswith(ROOMS) for operation in paths[path].values()]
    assert [operation["tags"] for operation in operations] == [["Quarto"]] * 4
    assert not any(any(operation.get("security", ())) for operation in operations)

"""The two-minute window and the half-hour expiry, on a server whose clock the test moves."""

import pytest

from tests.contracts.quarto.client import Rooms, expect, is_quiet, play
from tests.support.stores import eventually


@pytest.fixture
def rooms(new_server):
    with Rooms(new_server(clocked=True).start()) as client:
        yield client


def status(rooms, seat):
    answer = rooms.status(seat["roomId"]).json()
    return answer.get("status") or answer["error"]


def game_that_the_guest_has_left(rooms):
    seats, (host, guest) = rooms.start()
    play([host, guest], ["select 6"])
    guest.close()
    assert expect(host, "PLAYER_LEFT")["reason"] == "disconnect"
    return seats, host


def assert_won_on_time(host):
    assert expect(host, "PLAYER_LEFT") == {"playerId": host.game["players"][1]["id"], "reason": "timeout"}
    assert expect(host, "STATE_UPDATE")["game"]["winner"] == 0
    assert expect(host, "GAME_OVER") == {"winner": 0, "reason": "timeout", "winningLine": None}


def test_two_minutes_away_lose_the_game_and_half_an_hour_unattended_closes_the_room(rooms):
    unattended, attended, late_start = (rooms.create().json() for _ in range(3))
    rooms.connect(attended)
    rooms.connect(late_start).close()
    first, first_host = game_that_the_guest_has_left(rooms)
    returning, patient_host = game_that_the_guest_has_left(rooms)

    rooms.server.advance(60)
    second, second_host = game_that_the_guest_has_left(rooms)
    rooms.connect(returning[1])
    assert expect(patient_host, "PLAYER_JOINED")
    rooms.join(late_start["roomId"])

    rooms.server.advance(61)
    assert_won_on_time(first_host)
    first_host.close()
    assert [status(rooms, seat) for seat in (second[0], returning[0], late_start)] == ["playing"] * 3

    rooms.server.advance(60)
    assert_won_on_time(second_host)
    eventually(lambda: status(rooms, late_start) == "finished")

    rooms.server.advance(20 * 60)
    younger = rooms.create().json()
    assert (status(rooms, unattended), status(rooms, first[0])) == ("waiting", "finished")

    rooms.server.advance(10 * 60)
    eventually(lambda: status(rooms, unattended) == status(rooms, first[0]) == "ROOM_NOT_FOUND")
    assert [status(rooms, seat) for seat in (attended, younger, returning[0])] == ["waiting", "waiting", "playing"]
    assert is_quiet(patient_host)


def test_a_crash_costs_nobody_the_game_and_loses_no_deadline(rooms):
    unattended = rooms.create().json()
    seats, _ = game_that_the_guest_has_left(rooms)
    deserted, _ = rooms.start()
    rooms.server.kill()
    rooms.server.advance(10 * 60)
    rooms.server.start()

    host = rooms.connect(seats[0])
    assert (host.game["status"], host.game["selectedPiece"]) == ("playing", 6)
    assert expect(host, "PLAYER_LEFT")["reason"] == "disconnect"
    rooms.server.advance(60)
    assert is_quiet(host)
    assert status(rooms, deserted[0]) == "playing"

    rooms.server.advance(61)
    assert_won_on_time(host)
    eventually(lambda: status(rooms, deserted[0]) == "ROOM_NOT_FOUND")

    assert status(rooms, unattended) == "waiting"
    rooms.server.advance(18 * 60)
    eventually(lambda: status(rooms, unattended) == "ROOM_NOT_FOUND")

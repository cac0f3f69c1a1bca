"""Chairs, absences, latecomers, undo and rematches, through the table API."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
import time_machine
from django.db import connection
from django.utils import timezone

from accounts.models import User
from games import services
from games.engine.match import Reason
from games.runtime import log
from tests.support.clients import refusal

CARD_GAMES = ["sobesobe", "uno", "euchre", "giretra"]


def after(seconds):
    return time_machine.travel(timezone.now() + timedelta(seconds=seconds))


def test_anyone_picks_a_chair_and_only_the_host_swaps_or_shuffles(party):
    party.open("euchre", party.bo)
    party.ok(party.cy, "sit", seat=3)
    party.ok(party.bo, "sit", seat=2)
    before = party.look()

    assert refusal(party.post(party.di, "sit", seat=2)) == (409, "SEAT_TAKEN")
    assert refusal(party.post(party.di, "sit", seat=4)) == (400, "INVALID_REQUEST")
    assert refusal(party.post(party.bo, "swap", seats=[0, 2])) == (403, "NOT_GAME_CREATOR")
    assert refusal(party.post(party.bo, "shuffle")) == (403, "NOT_GAME_CREATOR")
    for seats in ([1, 1], [0, 9], [0], [0, 1, 2]):
        assert refusal(party.post(party.ana, "swap", seats=seats)) == (400, "INVALID_REQUEST")
    assert party.look() == before

    party.ok(party.ana, "swap", seats=[2, 3])
    assert party.names() == {0: "Ana", 2: "Cy", 3: "Bo"}
    party.ok(party.ana, "shuffle")
    chairs = party.names()
    assert sorted(chairs.values()) == ["Ana", "Bo", "Cy"]
    assert party.ok(party.ana, "fill", level="easy")["status"] == "playing"
    assert party.names().items() > chairs.items()


def test_whoever_the_host_removed_cannot_sit_down_again(party, browse):
    party.open("uno", party.bo)
    browse(party.table.host).post(f"/t/{party.code}/remove", {"seat": party.table.seats.get(position=1).uuid})

    assert refusal(party.post(party.bo, "join")) == refusal(party.post(party.bo, "sit", seat=1)) == (403, "FORBIDDEN")


def test_two_who_share_a_name_are_told_apart(party):
    User.objects.filter(username="bo").update(display_name="ana")
    party.open("uno", party.bo)
    party.ok(party.ana, "swap", seats=[0, 1])

    assert party.names() == {0: "ana (2)", 1: "Ana"}


def test_another_player_takes_over_from_a_host_who_has_gone(party):
    party.open("euchre", party.bo)
    assert refusal(party.post(party.bo, "host")) == (409, "TOO_SOON")
    party.disconnect("ana")
    assert refusal(party.post(party.bo, "host")) == (409, "TOO_SOON")

    with after(121):
        assert refusal(party.post(party.cy, "host")) == (404, "USER_NOT_FOUND")
        assert [seat["host"] for seat in party.ok(party.bo, "host")["seats"]] == [False, True]


@pytest.mark.parametrize("game", CARD_GAMES)
def test_a_bot_plays_for_someone_who_kept_the_game_waiting_until_they_move(party, game):
    party.open(game, party.bo, start=True)
    party.play_until(1)
    party.disconnect("bo")
    before = party.look()

    assert refusal(party.post(party.ana, "absent", seat=1)) == (409, "TOO_SOON")
    with after(31):
        assert refusal(party.post(party.cy, "absent", seat=1)) == (403, "FORBIDDEN")
        assert party.look() == before
        assert party.ok(party.ana, "absent", seat=1)["seats"][1]["standIn"]
        log.forget_all()
        assert not party.ok(party.bo, "moves", action=party.look(party.bo)["legalActions"][0])["seats"][1]["standIn"]


@pytest.mark.parametrize(("clock", "seconds", "status"), [(0, 110, 409), (0, 121, 200), (300, 121, 409)])
def test_someone_who_is_connected_has_two_minutes_or_their_clock(party, clock, seconds, status):
    party.open("sobesobe", party.bo, seats=2, start=True, turnSeconds=clock)

    with after(seconds):
        assert party.post(party.ana, "absent", seat=1).status_code == status


def test_in_quarto_the_absent_player_loses(party):
    party.open("quarto", party.bo, start=True)

    with after(121):
        result = party.ok(party.bo, "absent", seat=0)["result"]

    assert (result["winners"], result["reason"]) == ([1], "timeout")


def test_stepping_away_and_leaving_an_unrated_game_can_both_be_taken_back(party):
    party.open("euchre", party.bo, start=True)
    hand = party.look(party.bo)["view"]["hand"]

    assert party.ok(party.bo, "absent", seat=1)["seats"][1]["standIn"]
    assert not party.ok(party.bo, "back")["seats"][1]["standIn"]
    assert party.ok(party.bo, "leave")["seat"] is None
    assert party.ok(party.bo, "back")["view"]["hand"] == hand
    assert refusal(party.post(party.cy, "back")) == (403, "FORBIDDEN")


def test_whoever_left_a_rated_game_stays_out(party):
    assert party.open("uno", party.bo, seats=2, start=True)["rated"]
    party.ok(party.bo, "leave")

    assert refusal(party.post(party.bo, "back")) == (403, "FORBIDDEN")


@pytest.mark.parametrize("game", [*CARD_GAMES, "quarto"])
def test_a_latecomer_takes_a_bots_seat_and_plays_on(party, game):
    party.open(game, start=True, lateSeats=True)
    party.play_until(1)

    assert refusal(party.post(party.bo, "sit", seat=0)) == (409, "SEAT_TAKEN")
    table = party.ok(party.bo, "sit", seat=1)
    log.forget_all()

    assert (table["seat"], table["seats"][1]["bot"], table["seats"][1]["name"]) == (1, None, "Bo")
    assert party.ok(party.bo, "moves", action=table["legalActions"][0])["seq"] == table["seq"] + 1


def test_nobody_gets_a_second_hand_and_a_table_must_allow_latecomers(party):
    party.open("euchre", party.bo, start=True, lateSeats=True)
    party.ok(party.bo, "leave")
    assert refusal(party.post(party.bo, "sit", seat=2)) == (409, "ALREADY_IN_GAME")
    assert refusal(party.post(party.cy, "sit", seat=1)) == (409, "SEAT_TAKEN")

    party.open("euchre", start=True)
    assert refusal(party.post(party.bo, "sit", seat=1)) == (400, "GAME_ALREADY_STARTED")


@pytest.mark.parametrize("started", [False, True])
def test_of_three_people_after_one_seat_one_gets_it(party, started):
    party.open("euchre", start=started, lateSeats=True)

    def sit(client):
        try:
            return party.post(client, "sit", seat=2).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        assert sorted(pool.map(sit, [party.bo, party.cy, party.di])) == [200, 409, 409]


@pytest.mark.parametrize("game", [*CARD_GAMES, "quarto"])
def test_an_undo_goes_back_to_before_your_last_move(party, game):
    party.open(game, start=True)
    assert refusal(party.post(party.ana, "undo")) == (409, "NOTHING_TO_UNDO")
    party.play_until(0)
    before = party.look()
    party.ok(party.ana, "moves", action=before["legalActions"][0])
    party.play_until(0)

    undone = party.ok(party.ana, "undo")
    log.forget_all()

    assert undone["view"] == before["view"] == party.look()["view"]
    assert (undone["seq"] > before["seq"], undone["undos"]) == (True, 1)


def test_there_is_no_undo_among_people(party):
    party.open("quarto", party.bo, start=True)
    party.ok(party.ana, "moves", action="select 0")

    assert refusal(party.post(party.ana, "undo")) == (403, "FORBIDDEN")


def test_a_rematch_keeps_the_host_and_the_chairs_and_starts_when_all_have_asked(party):
    party.open("euchre")
    party.ok(party.bo, "sit", seat=2)
    party.ok(party.ana, "fill")
    chairs = party.names()
    assert refusal(party.post(party.bo, "rematch")) == (409, "WRONG_GAME_PHASE")
    services.shut_table(table=party.table, reason=Reason.STAFF)

    asked = party.ok(party.bo, "rematch")
    assert (asked["status"], [seat["ready"] for seat in asked["seats"]]) == ("waiting", [False, True, True, True])
    assert (party.look()["rematch"], party.look(party.cy)["rematch"]) == (asked["code"], None)
    again = party.ok(party.ana, "rematch")
    party.code = again["code"]

    assert (again["status"], again["seats"][0]["host"], party.names()) == ("playing", True, chairs)


def test_three_games_with_new_partners_bring_every_pairing_and_the_tally_follows_the_players(party):
    clients = [party.ana, party.bo, party.cy, party.di]
    party.open("euchre", *clients[1:], start=True)
    partners = []
    for _game in range(3):
        chairs = party.names()
        partners.append(chairs[2])
        loser = next(seat for seat, name in chairs.items() if name == "Bo")
        services.end_game(table_id=party.table.pk, reason=Reason.HOST, loser=loser)
        party.code = [party.ok(client, "rematch", rotate=True) for client in clients][-1]["code"]

    assert sorted(partners) == ["Bo", "Cy", "Di"]
    tally = {seat["name"]: seat["tally"] for seat in party.look()["seats"]}
    assert tally["Bo"] == [False] * 3
    assert all(any(won) for name, won in tally.items() if name != "Bo")

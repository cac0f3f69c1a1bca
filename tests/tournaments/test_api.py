from datetime import timedelta
from unittest.mock import patch

import pytest
import time_machine
from django.utils import timezone

from accounts.blocks import block
from accounts.models import Record
from accounts.ownership import absorb_guest, delete_account, export_data
from accounts.services import create_guest, update_profile
from games import organised
from games.runtime import log
from lobby.models import Seat, Table
from tests.support.clients import refusal
from tests.tournaments.conftest import open_tables, play_out, play_round
from tournaments import joining, organising
from tournaments.models import Sitting
from tournaments.rounds import keep_tournaments_going

NEW = {"game": "euchre", "name": "Thursday", "rounds": 2}


@pytest.fixture
def ask(api):
    """`ask(user, tournament)` looks at it, and `ask(user, tournament, "join")` does that."""

    def send(user, tournament, verb="", **body):
        path = f"/api/tournaments/{tournament.code}"
        return api(user).post(f"{path}/{verb}", body) if verb else api(user).get(path)

    return send


def points(body):
    return {row["name"]: row["points"] for row in body["standings"]}


def after(seconds):
    return time_machine.travel(timezone.now() + timedelta(seconds=seconds))


def test_a_new_tournament_waits_and_its_organiser_is_no_player(api, ana):
    answer = api(ana).post("/api/tournaments", NEW | {"options": {"stickTheDealer": True, "turnSeconds": 20}})

    body = answer.json()
    assert answer.status_code == 201
    assert [body[key] for key in ("status", "round", "rounds", "table", "standings")] == ["waiting", 0, 2, None, []]
    assert body["options"].items() >= {"stickTheDealer": True, "turnSeconds": 20, "deals": 4}.items()
    assert api(ana).get(f"/api/tournaments/{body['code'].lower()}").json() == body


@pytest.mark.parametrize(
    "wrong",
    [
        {"rounds": 0},
        {"rounds": 21},
        {"name": " "},
        {"name": "a\nb"},
        {"game": "chess"},
        {"breakSeconds": -1},
        {"game": "quarto", "duplicate": True},
        {"game": "uno", "options": {"fixedPairs": True}},
        {"options": {"deals": 17}},
        {"options": {"bots": "genius"}},
        {"options": {"stickTheDealer": "perhaps"}},
    ],
    ids=str,
)
def test_what_cannot_be_played_is_refused(api, ana, wrong):
    assert refusal(api(ana).post("/api/tournaments", NEW | wrong)) == (400, "INVALID_REQUEST")


def test_each_refusal_says_what_is_wrong(night, ask, ana, club):
    tournament, [first] = night("quarto", 1, start=False, rounds=4)
    assert refusal(ask(ana, tournament, "start")) == (400, "MIN_PLAYERS_REQUIRED")
    second, third, late = club(3)
    for player in second, third, third:
        assert ask(player, tournament, "join").status_code == 200
    for verb in "start", "pause", "resume", "next", "end":
        assert refusal(ask(first, tournament, verb)) == (403, "NOT_ORGANISER")
    too_many = ask(ana, tournament, "start")
    assert refusal(too_many) == (400, "TOO_MANY_ROUNDS")
    assert too_many.json()["error"]["details"] == {"players": 3, "most": 3}

    assert ask(ana, tournament, "start", rounds=1).json()["status"] == "playing"
    assert refusal(ask(ana, tournament, "start")) == (409, "TOURNAMENT_STARTED")
    assert refusal(ask(late, tournament, "join")) == (409, "LAST_ROUND")
    assert refusal(ask(late, tournament, "leave")) == (404, "USER_NOT_FOUND")
    play_round()
    assert refusal(ask(late, tournament, "join")) == (409, "TOURNAMENT_FINISHED")


def test_the_player_after_the_last_is_refused_as_is_one_whom_the_organiser_has_blocked(night, ask, ana, club):
    tournament, _ = night(count=2, start=False)
    blocked, late = club(2)
    block(blocker=ana, blocked=blocked)
    assert refusal(ask(blocked, tournament, "join")) == (403, "FORBIDDEN")
    with patch.object(joining, "MOST_PLAYERS", 2):
        assert refusal(ask(late, tournament, "join")) == (400, "TOURNAMENT_FULL")


@pytest.mark.parametrize("game", ["sobesobe", "uno", "quarto", "euchre", "giretra"])
def test_a_night_is_scored_as_its_tables_results_say(night, ask, api, ana, game):
    tournament, players = night(game, 5)
    expected = dict.fromkeys((player.display_name for player in players), 0)
    for number in 1, 2:
        bodies = [ask(player, tournament).json() for player in players]
        assert {body["round"] for body in bodies} == {number}
        play_round()
        for player, body in zip(players, bodies, strict=True):
            table = api(player).get(f"/api/tables/{body['table']}").json()
            seat, ranks, scores = table["seat"], table["result"]["ranks"], table["result"]["scores"]
            assert not table["rated"]
            beaten = sum(rank > ranks[seat] for rank in ranks) + (ranks.count(ranks[seat]) - 1) / 2
            expected[player.display_name] += scores[seat] if game in {"euchre", "giretra"} else beaten

    body = ask(ana, tournament).json()
    assert (body["status"], body["endedEarly"], points(body)) == ("finished", False, expected)
    for row in body["standings"]:
        assert row["rank"] == 1 + sum(other > row["points"] for other in expected.values())
        assert sum(row["byRound"]) == row["points"]


@pytest.mark.parametrize("game", ["sobesobe", "uno", "euchre", "giretra"])
def test_one_table_of_duplicate_is_scored_against_a_table_of_bots(night, api, ana, game):
    tournament, _ = night(game, 3, duplicate=True, rounds=1)
    path = f"/api/tournaments/{tournament.code}/rounds/1"
    assert refusal(api(ana).get(path)) == (409, "WRONG_GAME_PHASE")
    play_round()

    people, bots = api(ana).get(path).json()["tables"]
    assert [seat["bot"] for seat in bots["seats"]] == [True] * 4
    for seat, (own, other) in enumerate(zip(people["scores"][0], bots["scores"][0], strict=True)):
        won = 0.5 if own == other else int(own > other)
        assert people["matchpoints"][0][seat] == people["seats"][seat]["points"] == won


def test_a_latecomer_plays_from_the_next_round(night, ask, club):
    (tournament, _), [late] = night(count=4), club(1)
    assert ask(late, tournament, "join").json()["table"] is None
    play_round()
    body = ask(late, tournament).json()
    assert (len(body["tables"]), body["table"] in {table.code for table in open_tables()}) == (2, True)
    assert next(row for row in body["standings"] if row["name"] == late.display_name)["byRound"] == [None]


def test_a_bot_takes_the_seat_of_whoever_leaves_until_they_join_again(night, ask, api):
    tournament, [player, *_] = night(count=4)
    [table] = open_tables()
    seat = table.seats.get(user=player).position

    assert ask(player, tournament, "leave").json()["table"] is None
    assert log.current_match(table.pk).gone == (seat,)
    assert refusal(api(player).post(f"/api/tables/{table.code}/back")) == (403, "FORBIDDEN")
    assert ask(player, tournament, "join").json()["table"] == table.code
    assert log.current_match(table.pk).gone == ()


@pytest.mark.parametrize("how", ["leaves", "leaves the table", "is removed", "is deleted"])
def test_whoever_has_gone_keeps_their_points_and_gets_no_next_table(night, ask, api, ana, how):
    tournament, [player, *_] = night(count=4)
    {
        "leaves": lambda: ask(player, tournament, "leave"),
        "leaves the table": lambda: api(player).post(f"/api/tables/{open_tables()[0].code}/leave"),
        "is removed": lambda: ask(ana, tournament, "remove", userId=str(player.uuid)),
        "is deleted": lambda: delete_account(player),
    }[how]()
    play_round()

    body = ask(ana, tournament).json()
    own = next(row for row in body["standings"] if row["userId"] == str(player.uuid))
    assert (own["active"], own["byRound"], own["name"]) == (False, [own["points"]], player.display_name)
    assert sorted(seat["bot"] for seat in body["tables"][0]["seats"]) == [False, False, False, True]
    if how == "is removed":
        assert refusal(ask(player, tournament, "join")) == (403, "FORBIDDEN")


def test_it_ends_when_everybody_has_gone(night, ask, ana):
    tournament, players = night(count=2)
    for player in players:
        ask(player, tournament, "leave")
    play_round()
    body = ask(ana, tournament).json()
    assert (body["status"], body["endedEarly"], body["round"]) == ("finished", True, 1)


@pytest.mark.parametrize("game", ["euchre", "quarto"])
def test_at_the_time_limit_bots_finish_a_slow_table(night, api, ask, game):
    tournament, [player, _] = night(game, 2, rounds=1, round_seconds=600)
    [table] = open_tables()
    with after(500):
        keep_tournaments_going()
        assert not log.current_match(table.pk).is_time_up
    with after(601):
        keep_tournaments_going()
        body = api(player).get(f"/api/tables/{table.code}").json()
        assert (body["status"], body["toAct"], body["legalActions"]) == ("playing", [], [])
        assert refusal(api(player).post(f"/api/tables/{table.code}/back")) == (409, "TIME_UP")
        play_round()
        assert ask(player, tournament).json()["status"] == "finished"


def test_a_pause_stops_the_clocks_and_gives_its_time_back(night, ask, api, ana):
    tournament, [player, *_] = night(count=4, turn_seconds=30, round_seconds=600)
    [table] = open_tables()

    def deadlines():
        return [seat["deadline"] for seat in api(player).get(f"/api/tables/{table.code}").json()["seats"]]

    assert any(deadlines())
    assert ask(ana, tournament, "pause").json()["paused"]
    assert not any(deadlines())
    with after(3600):
        keep_tournaments_going()
        assert not ask(ana, tournament, "resume").json()["paused"]
        keep_tournaments_going()
        assert any(deadlines())
        assert not log.current_match(table.pk).is_time_up


def test_no_round_begins_in_a_pause_or_a_break_unless_the_organiser_says(night, ask, ana):
    tournament, _ = night(count=4, rounds=3, break_seconds=60)
    ask(ana, tournament, "pause")
    play_round()
    with after(600):
        keep_tournaments_going()
        assert ask(ana, tournament, "resume").json()["phase"] == "break"
    with after(610):
        keep_tournaments_going()
        assert not open_tables()
    with after(670):
        keep_tournaments_going()
        play_round()
        assert ask(ana, tournament).json()["phase"] == "break"
        assert ask(ana, tournament, "next").json()["round"] == 3


def test_an_early_end_stops_the_games_opens_them_and_counts_only_whole_rounds(night, ask, ana):
    tournament, _ = night(duplicate=True)
    play_round()
    before = points(ask(ana, tournament).json())
    play_out(open_tables()[0])

    body = ask(ana, tournament, "end").json()

    assert (body["status"], body["endedEarly"], points(body)) == ("finished", True, before)
    assert not open_tables()
    assert not Table.objects.filter(sealed=True).exists()
    assert Record.objects.count() == 3 * 4


def test_fixed_pairs_are_chosen_or_else_go_by_order_of_joining(night, ask, ana):
    tournament, (a, b, c, d, e) = night(count=5, start=False, fixed_pairs=True)
    assert ask(a, tournament, "partner", userId=str(c.uuid)).status_code == 200
    assert refusal(ask(b, tournament, "partner", userId=str(c.uuid))) == (409, "PARTNER_TAKEN")
    assert refusal(ask(b, tournament, "partner", userId=None, playerId=str(c.uuid))) == (403, "NOT_ORGANISER")
    ask(ana, tournament, "start")
    for _ in range(2):
        seats = [[seat["name"] for seat in table["seats"]] for table in ask(ana, tournament).json()["tables"]]
        sides = {frozenset(table[side::2]) for table in seats for side in (0, 1)}
        assert sides >= {frozenset(one.display_name for one in pair) for pair in [(a, c), (b, d)]}
        assert frozenset([e.display_name, "Otter"]) in sides
        play_round()


def test_a_late_couple_choose_each_other_but_whoever_has_sat_asks_the_organiser(night, ask, club):
    (tournament, [*_, odd]), couple = night(count=3, fixed_pairs=True), club(2)
    for one in couple:
        ask(one, tournament, "join")
    assert refusal(ask(odd, tournament, "partner", userId=str(couple[0].uuid))) == (403, "NOT_ORGANISER")
    ask(couple[0], tournament, "partner", userId=str(couple[1].uuid))
    play_round()
    first, second = (Seat.objects.get(user=one) for one in couple)
    assert (first.table, abs(first.position - second.position)) == (second.table, 2)


def test_namesakes_have_the_same_numbers_at_their_table_as_in_the_standings(night, ask, api, ana):
    tournament, players = night(count=4, start=False, rounds=3)
    for player in players:
        update_profile(player, display_name="Maria", avatar_url="")
    ask(ana, tournament, "start")
    for _ in range(3):
        body = ask(players[0], tournament).json()
        seats = api(ana).get(f"/api/tables/{body['table']}").json()["seats"]
        assert {seat["userId"]: seat["label"] for seat in seats} == {
            row["userId"]: row["name"] for row in body["standings"]
        }
        play_round()


def test_seating_goes_on_from_where_a_server_stopped(night, ask, ana):
    tournament, _ = night(count=12, start=False, duplicate=True)
    opened = [organised.open_table]

    def open_one_and_die(*arguments):
        return opened.pop()(*arguments)

    with patch.object(organised, "open_table", open_one_and_die), pytest.raises(IndexError):
        organising.start(tournament=tournament, by=ana)
    [first] = open_tables()
    assert ask(ana, tournament).json()["tables"] == []
    with after(3):
        keep_tournaments_going()
        keep_tournaments_going()

    assert [sitting.table for sitting in Sitting.objects.all()] == open_tables() == [first, *open_tables()[1:3]]
    assert len({seat["userId"] for table in ask(ana, tournament).json()["tables"] for seat in table["seats"]}) == 12


def test_a_guest_who_signs_in_keeps_their_place_and_their_table(night, ask, ana, club):
    (tournament, _), guest, [member] = night(count=3, start=False), create_guest(address="here"), club(1)
    joining.join(tournament=tournament, user=guest)
    organising.start(tournament=tournament, by=ana)

    absorb_guest(guest, into=member)

    body = ask(member, tournament).json()
    assert (body["table"], len(body["standings"])) == (open_tables()[0].code, 4)
    assert log.current_match(open_tables()[0].pk).gone == ()
    assert [each["code"] for each in export_data(member)["tournaments"]] == [tournament.code]

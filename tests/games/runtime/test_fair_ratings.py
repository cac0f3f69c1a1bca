"""What leaving, stalling and forfeiting do to ratings, through the table API."""

from datetime import timedelta
from random import Random

import pytest
import time_machine
from django.utils import timezone

from accounts.models import Rating
from accounts.ownership import delete_account, export_data
from games import services
from games.engine.judging import Proposal
from games.engine.match import CALLED, Kind, Reason
from games.runtime import log, referee
from lobby.models import Table
from lobby.services import create_table
from tests.support.clients import refusal


@pytest.fixture
def ben(member):
    return member("ben")


def begun(game, *users, moving=True, seed=None, **settings):
    """A game in which, unless told otherwise, everybody has moved."""
    table = create_table(host=users[0], game=game, capacity=len(users), **settings)
    for user in users[1:]:
        services.join_table(table=table, user=user)
    services.start_game(table=table, by=users[0], seed=seed)
    while moving and not all(log.current_match(table.pk).own_moves):
        step(table)
    return table


def step(table, late=()):
    """The next move: a bot's for whoever is away, or is among `late`."""
    match = log.current_match(table.pk)
    seat = match.to_act[0]
    kind = Kind.TIMEOUT if seat in late else Kind.STAND_IN if seat in match.stood_in else Kind.PLAY
    action = str(Random(match.seq).choice(match.legal_actions(seat)))
    return referee.submit(table.pk, Proposal(kind, seat, action, after=match.seq)).after


def points(*users):
    return [getattr(user.ratings.first(), "points", None) for user in users]


def leave(table, *users):
    for user in users:
        services.leave_table(table=table, user=user)


def test_when_both_leave_both_pay(ana, ben):
    before = [1000, 1000]
    for _ in range(3):
        leave(begun("uno", ana, ben), ana, ben)
        assert all(now < then for now, then in zip(points(ana, ben), before, strict=True))
        before = points(ana, ben)
    assert (ana.walkouts.count(), ben.walkouts.count()) == (3, 0)  # the last to go left nobody waiting


def test_an_instant_forfeit_has_a_result_and_changes_no_rating(ana, ben, api):
    table = begun("quarto", ana, ben, moving=False)
    body = api(ben).post(f"/api/tables/{table.code}/leave").json()
    assert (body["result"]["winners"], body["result"]["reason"]) == ([0], "forfeit")
    assert not Rating.objects.exists()


def test_the_same_opponents_forfeits_pay_once_a_day_and_cost_every_time(ana, ben, api):
    table = begun("quarto", ana, ben)
    seats = api(ben).post(f"/api/tables/{table.code}/leave").json()["seats"]
    paid, cost = points(ana, ben)
    assert [(seat["rating"], seat["ratingChange"]) for seat in seats] == [(paid, paid - 1000), (cost, cost - 1000)]
    leave(begun("quarto", ana, ben), ben)
    assert points(ana) == [paid] > [1000]
    assert points(ben) < [cost] < [1000]
    with time_machine.travel(timezone.now() + timedelta(hours=25)):
        leave(begun("quarto", ana, ben), ben)
    assert points(ana) > [paid]


@pytest.mark.parametrize("how", ["stood in", "out of time"])
def test_whoever_a_bot_plays_for_at_the_end_loses_and_their_partner_does_not_for_that(ana, member, how):
    users = [ana, *map(member, ("ben", "cyd", "dev"))]
    table = begun("euchre", *users, turn_seconds=30)
    if how == "stood in":
        referee.submit(table.pk, Proposal(Kind.AWAY, 0))
    while not (match := step(table, late=[0] if how == "out of time" else [])).is_over:
        pass
    assert (ana.records.get().left, ana.records.get().won, ana.walkouts.count()) == (True, False, 1)
    assert points(ana) < [1000]
    assert [points(user) > [1000] for user in users[1:]] == [seat in match.result.winners for seat in (1, 2, 3)]


def test_a_win_is_claimed_once_the_opponent_has_walked_away(ana, ben, api, browse):
    table = begun("uno", ana, ben)
    claim = f"/api/tables/{table.code}/claim"
    assert refusal(api(ana).post(claim)) == (409, "TOO_SOON")
    referee.submit(table.pk, Proposal(Kind.AWAY, 1))
    assert ["Claim the win" in browse(user).get(f"/t/{table.code}").text for user in (ana, ben)] == [True, False]
    assert refusal(api(ana).post(claim)) == refusal(api(ben).post(claim)) == (409, "TOO_SOON")
    with time_machine.travel(timezone.now() + timedelta(minutes=2)):
        result = api(ana).post(claim).json()["result"]
    assert (result["winners"], result["reason"]) == ([0], "claimed")
    assert points(ana) > [1000] > points(ben)


def test_partners_claim_together_and_only_from_two_who_have_gone(ana, member, api):
    users = [ana, *map(member, ("ben", "cyd", "dev"))]
    table = begun("euchre", *users)
    leave(table, users[1])
    assert refusal(api(ana).post(f"/api/tables/{table.code}/claim")) == (409, "TOO_SOON")
    referee.submit(table.pk, Proposal(Kind.AWAY, 3, CALLED))
    assert api(ana).post(f"/api/tables/{table.code}/claim").json()["result"]["winners"] == [0, 2]
    log.forget_all()
    assert log.current_match(table.pk).result.winners == (0, 2)


def test_a_game_that_expires_costs_only_the_one_it_waited_for(ana, ben, client):
    table = begun("quarto", ana, ben)
    (staller,) = log.current_match(table.pk).to_act
    services.shut_table(table=table, reason=Reason.EXPIRED)
    assert points([ana, ben][staller]) < [1000]
    assert points([ben, ana][staller]) == [None]
    assert "Called off" in client.get([ben, ana][staller].get_absolute_url()).text


def test_a_table_is_unrated_if_its_host_says_so(ana, ben, api):
    for options, rated in ({}, True), ({"unrated": True}, False):
        code = api(ana).post("/api/tables", {"game": "quarto", "options": options}).json()["code"]
        api(ben).post(f"/api/tables/{code}/join")
        assert api(ana).post(f"/api/tables/{code}/start").json()["rated"] is rated
        assert Table.objects.get(code=code).rated is rated


def test_a_chosen_deal_is_marked_and_not_counted(ana, ben, api, client):
    table = begun("uno", ana, ben, seed=7)
    assert api(ben).get(f"/api/tables/{table.code}").json()["seeded"]
    assert all("The host chose the deal" in client.get(path).text for path in ("/", f"/t/{table.code}"))
    services.end_game(table_id=table.pk, reason=Reason.HOST, loser=1)
    assert client.get("/players/ana/").context["tally"].wins == 0


def test_an_account_deleted_during_a_game_keeps_no_rating(ana, ben):
    leave(begun("quarto", ana, ben), ben)
    assert all(export_data(ben)[section] for section in ("ratings", "rivalries", "walkouts"))
    begun("quarto", ana, ben)
    delete_account(ben)
    assert ben.records.count() == 2
    assert not any(rows.exists() for rows in (ben.ratings, ben.rivalries, ana.rivalries, ben.walkouts))


def test_a_game_whose_log_is_full_ends_as_it_stands(ana, ben, api, monkeypatch):
    monkeypatch.setattr("games.engine.judging.MAX_ENTRIES", 12)
    table = begun("uno", ana, ben)
    while not log.current_match(table.pk).is_over:
        step(table)
    log.forget_all()
    body = api(ana).get(f"/api/tables/{table.code}").json()
    assert (body["status"], body["seq"], body["result"]["reason"]) == ("finished", 12, "limit")
    assert [user.records.get().rank for user in (ana, ben)] == body["result"]["ranks"]
    assert all(points(ana, ben))


@pytest.mark.parametrize(
    ("chosen", "clock"),
    [({}, 60), ({"private": "on"}, 0), ({"turn_seconds": 0}, 0), ({"turn_seconds": 259200}, 259200)],
)
def test_a_public_table_opened_on_the_pages_has_a_clock_unless_its_host_chooses(ana, browse, chosen, clock):
    assert '<option value="" selected>' in browse(ana).get("/new/quarto").text
    browse(ana).post("/new/quarto", {"capacity": 2, "rules": "classic", "unrated": "on", **chosen})
    assert Table.objects.values_list("turn_seconds", "unrated").get() == (clock, True)

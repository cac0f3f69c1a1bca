from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from accounts.ownership import absorb_guest
from accounts.services import create_guest
from games.registry import game_type
from games.runtime import log
from lobby.models import Table
from tests.support.clients import refusal
from tests.tournaments.conftest import key_of, open_tables, play_out
from tournaments.daily.playing import close_past_days, sit_down
from tournaments.daily.results import daily_for
from tournaments.models import Day

NOON = datetime(2031, 3, 10, 12, tzinfo=UTC)
EUCHRE = "/api/daily/euchre"


@pytest.fixture(autouse=True)
def clock():
    """Or a test could run over midnight."""
    with time_machine.travel(NOON) as traveller:
        yield traveller


def play(user, game="euchre"):
    table = sit_down(user=user, game=game_type(game))
    for each in table, table.attempt.day.yardstick:
        play_out(each)
    return table


@pytest.mark.parametrize("game", ["sobesobe", "uno", "euchre", "giretra"])
def test_everybody_has_one_try_at_the_same_cards_against_hard_bots(api, club, game):
    first, second = club(2)
    one, again, other = (api(user).post(f"/api/daily/{game}/play").json()["table"] for user in (first, first, second))

    tables = [api(user).get(f"/api/tables/{code}").json() for user, code in [(first, one), (second, other)]]
    assert one == again != other
    assert tables[0]["view"] == tables[1]["view"]
    assert [seat["bot"] for seat in tables[0]["seats"]] == [None, "hard", "hard", "hard"]
    assert len({key_of(table) for table in open_tables()}) == 1
    assert refusal(api(first).post(f"/api/tables/{one}/undo")) == (403, "FORBIDDEN")


def test_there_are_no_cards_until_the_day_and_none_for_quarto(api, ana, clock):
    assert refusal(api(ana).get(f"{EUCHRE}?date=2031-03-11")) == (404, "NOT_FOUND")
    assert refusal(api(ana).post("/api/daily/quarto/play")) == (404, "NOT_FOUND")
    assert api(ana).get(EUCHRE).json()["table"] is None
    assert not Day.objects.exists()
    today = sit_down(user=ana, game=game_type("euchre"))
    clock.shift(timedelta(days=1))
    assert key_of(sit_down(user=ana, game=game_type("euchre"))) != key_of(today)


def test_results_and_replays_open_to_those_who_have_played_and_to_all_the_day_after(api, browse, club, clock):
    first, second, idle = club(3)
    table = play(first)
    replays = [f"/t/{each.code}/replay" for each in (table, Day.objects.get().yardstick)]

    def sees(user):
        body = api(user).get(f"{EUCHRE}?date=2031-03-10").json()
        return {
            bool(body["ranking"]),
            bool(body["hard"]),
            *(browse(user).get(path).status_code == 200 for path in replays),
        }

    sit_down(user=second, game=game_type("euchre"))
    assert (sees(first), sees(second), sees(idle)) == ({True}, {False}, {False})
    play(second)
    assert (sees(second), sees(idle)) == ({True}, {False})
    clock.move_to(NOON + timedelta(hours=12, minutes=1))
    close_past_days()
    assert sees(idle) == {True}


def test_whoever_is_playing_at_midnight_gets_half_an_hour(ana, clock):
    table = sit_down(user=ana, game=game_type("euchre"))
    clock.move_to(NOON + timedelta(hours=12, minutes=20))
    close_past_days()
    assert table in open_tables()
    clock.shift(timedelta(minutes=11))
    close_past_days()
    assert (open_tables(), Table.objects.filter(sealed=True).count()) == ([], 0)
    assert daily_for(ana.pk, game_type("euchre"), NOON.date()).own.rank is None


def test_only_members_who_played_every_move_are_ranked(api, club):
    *members, quitter, latecomer = club(5)
    guest, signer_in = (create_guest(address="here") for _ in range(2))
    api(quitter).post(f"/api/tables/{sit_down(user=quitter, game=game_type('euchre')).code}/leave")
    tables = {user: play(user) for user in (*members, quitter, guest, signer_in)}
    absorb_guest(signer_in, into=latecomer)

    ranking = api(members[0]).get(EUCHRE).json()["ranking"]

    scores = {user.display_name: log.current_match(tables[user].pk).result.scores for user in members}
    totals = {name: ours - theirs for name, (ours, theirs, *_) in scores.items()}
    assert {row["name"]: row["total"] for row in ranking} == totals
    assert [row["rank"] for row in ranking] == sorted(1 + sum(b > a for b in totals.values()) for a in totals.values())
    for user in quitter, guest, latecomer:
        assert daily_for(user.pk, game_type("euchre"), NOON.date()).own.rank is None


def test_a_streak_counts_days_in_a_row_and_lasts_through_the_next(api, ana, clock):
    streaks = []
    for plays in True, True, False, False, True:
        if plays:
            play(ana)
        streaks.append(api(ana).get(EUCHRE).json()["streak"])
        clock.shift(timedelta(days=1))
    assert streaks == [1, 2, 2, 0, 1]


def test_the_line_to_share_has_a_square_a_deal_and_no_way_to_a_table(browse, ana):
    table = play(ana)
    page = browse(ana).get("/daily/euchre")
    daily = page.context["daily"]

    squares = [
        "🟨🟩🟥"[(own > hard) - (own < hard)] for own, hard in zip(daily.own.scores, daily.hard.scores, strict=True)
    ]
    assert f'value="Euchre 2031-03-10 {"".join(squares)} http://testserver/daily/euchre"' in page.text
    assert len(squares) == 4
    assert browse(ana).post("/daily/euchre/play").url == browse(ana).get(f"/t/{table.code}/onward").url

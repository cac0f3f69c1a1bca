"""Bots' accounts, and their ladders."""

import pytest

from accounts import statistics
from accounts.bot_accounts import declare
from accounts.models import Rating
from games import quick
from games.engine.judging import Proposal
from games.engine.match import Kind
from games.models import Game
from games.registry import game_types
from games.runtime import log, referee
from lobby.models import Table
from tests.games.quarto.scripts import TOP_ROW
from tests.games.test_quick import later
from tests.support.clients import refusal
from tests.support.needs import ROOT


@pytest.fixture
def bot(member):
    def make(name="rex"):
        declare(user := member(name))
        return user

    return make


def seek(api, user, game="quarto"):
    return api(user).post("/api/tables/quick", {"game": game}).json()


def after_the_wait():
    with later(seconds=21):
        quick.start_due_tables()


def make_moves(code, actions):
    """For whoever is to act, a house bot too."""
    table = Table.objects.get(code=code)
    for action in actions:
        match = log.current_match(table.pk)
        referee.submit(table.pk, Proposal(Kind.PLAY, match.to_act[0], action, after=match.seq))


def ladder(api):
    return {rung["house"] or rung["username"]: rung for rung in api().get("/api/ladders/quarto").json()["ladder"]}


def test_an_account_is_declared_before_its_first_game_and_keeps_its_label(api, browse, ana, member):
    api(ana).post("/api/tables", {"game": "uno"})
    assert refusal(api(ana).post("/api/auth/bot")) == (409, "ALREADY_PLAYED")
    rex = member("rex")
    browse(rex).post("/accounts/bot/", {"sure": "on"})
    assert api(rex).post("/api/auth/bot").json()["displayName"] == "[BOT] Rex"
    assert api(rex).put(f"/api/users/{rex.uuid}", {"displayName": "Human"}).json()["displayName"] == "[BOT] Human"
    table = api(rex).post("/api/tables", {"game": "uno"}).json()
    assert (table["seats"][0]["botAccount"], table["seats"][0]["name"]) == (True, "[BOT] Human")
    for path in "/", f"/t/{table['code']}", "/players/rex/":
        assert "[BOT] Human" in browse().get(path).text


def test_people_and_bots_are_never_matched(api, ana, member, bot):
    rex = bot()
    theirs, ours = seek(api, rex, "uno")["code"], seek(api, ana, "uno")["code"]
    assert theirs != ours
    assert seek(api, bot("max"), "uno")["code"] == theirs
    assert refusal(api(rex).post(f"/api/tables/{ours}/join")) == (403, "FORBIDDEN")
    after_the_wait()
    assert refusal(api(rex).post(f"/api/tables/{ours}/sit", {"seat": 1})) == (403, "FORBIDDEN")
    assert seek(api, bot("zed"), "uno")["code"] not in (theirs, ours)
    assert seek(api, member("ben"), "uno")["code"] == ours


@pytest.mark.parametrize("option", ["private", "botAccounts"])
def test_a_person_who_asks_plays_a_bot_unrated(api, ana, bot, option):
    code = api(ana).post("/api/tables", {"game": "quarto", "options": {option: True}}).json()["code"]
    assert api(bot()).post(f"/api/tables/{code}/join").status_code == 200
    assert api(ana).post(f"/api/tables/{code}/start").json()["rated"] is False


def test_a_win_against_a_house_bot_moves_the_account_alone_and_on_its_own_ladder(api, browse, bot):
    rex = bot()
    code = seek(api, rex)["code"]
    api(rex).post(f"/api/tables/{code}/fill", {"level": "hard"})
    assert (Game.objects.get().rated, Game.objects.get().pace) == (True, 0)
    make_moves(code, TOP_ROW[:1])
    assert refusal(api(rex).post(f"/api/tables/{code}/undo")) == (403, "FORBIDDEN")
    make_moves(code, [*TOP_ROW[1:], "quarto"])
    assert api(rex).get(f"/api/tables/{code}").json()["result"]["winners"] == [0]

    rungs = ladder(api)
    assert list(rungs) == ["hard", "rex", "normal", "easy", "random"]
    assert (rungs["hard"]["points"], rungs["rex"]["place"], rungs["rex"]["games"]) == (1625, None, 1)
    assert Rating.objects.get().user == rex
    Rating.objects.update(sigma=1, points=1600)
    assert (ladder(api)["rex"]["place"], list(statistics.leaderboard("quarto"))) == (1, [])
    assert "[BOT] Rex" in browse().get("/leaderboards/bots/?game=quarto").text

    seek(api, rex)
    after_the_wait()
    assert seek(api, rex)["seats"][1]["bot"] == "hard"


def test_leaving_a_house_bot_is_a_loss(api, bot):
    rex = bot()
    code = seek(api, rex)["code"]
    after_the_wait()
    make_moves(code, TOP_ROW[:1])
    api(rex).post(f"/api/tables/{code}/leave")
    assert ladder(api)["rex"]["points"] < 1000


def test_two_bots_accounts_are_rated_against_each_other(api, bot):
    seek(api, bot())
    make_moves(seek(api, bot("max"))["code"], [*TOP_ROW, "quarto"])
    assert ladder(api)["rex"]["points"] > 1000 > ladder(api)["max"]["points"]


def test_the_manual_gives_the_marks():
    for level in "random", "easy", "normal", "hard":
        marks = " | ".join(str(game.marks[level]) for game in game_types())
        assert f"| `{level}` | {marks} |" in (ROOT / "docs/your-bot.md").read_text()

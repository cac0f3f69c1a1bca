"""Remote bots at a table of the real server."""

import httpx
import pytest

from games.giretra.contract.examples import example_calls
from tests.contracts.giretra.servers import SILENCE, Reply, bot_server, on, register
from tests.support.stores import eventually


@pytest.fixture(scope="module")
def registered(site):
    with bot_server() as server:
        server.level = register(site, "Rakoto", server.url)
        yield server


@pytest.fixture
def bot(registered):
    registered.heard.clear()
    registered.fault = on("nothing", None)
    return registered


def sit_with(host, level):
    return host.open_table("giretra", 4, bots=["easy", level, "easy"])


def play_until(host, code, done):
    """Make the host's moves until `done(view)`, on the host's own turn or at the end."""
    table = {"seq": 0}
    with host.socket(code) as socket:
        while True:
            table = socket.until(
                lambda new, seq=table["seq"]: new["seq"] > seq and (new["legalActions"] or new["result"])
            )
            if table["result"] or done(table["view"]):
                return table
            socket.send({"action": "accept" if "accept" in table["legalActions"] else table["legalActions"][0]})


def a_deal_is_scored(view):
    return view["sheet"]["deals"]


def leave(host, code, bot):
    """Abandon the game, if it still goes on, and wait for every session's clean-up."""
    host.post(f"/api/tables/{code}/leave")
    eventually(lambda: len(bot.bodies("DELETE")) == len(bot.bodies("sessions")))


def test_a_remote_partner_hears_every_card_of_a_match_and_its_session_is_deleted(site, bot):
    host = site.person()
    table = play_until(host, sit_with(host, bot.level), lambda view: False)
    eventually(lambda: bot.bodies("DELETE"))
    deals = len(table["view"]["sheet"]["deals"])
    assert table["seats"][2]["name"] == "Rakoto"
    assert [body["position"] for body in bot.bodies("sessions")] == ["Top"]
    assert (len(bot.bodies("choose-card")), len(bot.bodies("card-played"))) == (8 * deals, 32 * deals)
    assert [name for name, _ in bot.heard[-3:]] == ["deal-ended", "match-ended", "DELETE"]


def test_the_house_moves_for_a_liar_and_takes_its_seat_after_three_lies(site, bot):
    bot.fault = on("choose-card", Reply({"rank": "Two", "suit": "Clubs"}))
    host = site.person()
    code = sit_with(host, bot.level)
    play_until(host, code, a_deal_is_scored)
    assert (len(bot.bodies("choose-card")), bot.heard[-1][0]) == (3, "DELETE")
    leave(host, code, bot)


def test_a_bot_that_lost_its_session_gets_a_new_one_and_keeps_its_seat(site, bot):
    def forgetful(name, body):
        return Reply(status=404) if name == "choose-card" and len(bot.bodies(name)) in (1, 2, 4) else None

    bot.fault, host = forgetful, site.person()
    code = sit_with(host, bot.level)
    play_until(host, code, a_deal_is_scored)
    assert len(bot.bodies("choose-card")) >= 8
    leave(host, code, bot)
    assert len(bot.bodies("sessions")) == 4


@pytest.mark.slow
def test_sessions_are_kept_or_cleaned_up_across_a_crash_and_a_silent_bot_stalls_no_table(new_server):
    server = new_server(clocked=True, SOBESOBE_REMOTE_BOT_DECISION_TIMEOUT="1")
    with bot_server() as bot:
        level = register(server, "Rabe", bot.url)
        host = server.start().person()
        served = host.ok("POST", "/api/sessions", {"position": "Right", "matchId": "m"})["sessionId"]
        code = sit_with(host, level)
        view = play_until(host, code, lambda view: len(view["deal"]["tricks"]) == 1)["view"]
        eventually(lambda: len(bot.bodies("card-played")) == 4 + len(view["deal"]["trick"]))
        bot.fault = on("DELETE", SILENCE)
        ended = host.open_table("giretra", 4, bots=[level, "easy", "easy"])
        play_until(host, ended, lambda view: True)
        host.post(f"/api/tables/{ended}/leave")
        eventually(lambda: bot.bodies("DELETE"))
        server.kill()
        bot.fault, deletes = on("nothing", None), len(bot.bodies("DELETE"))
        server.start().advance(61)
        eventually(lambda: len(bot.bodies("DELETE")) > deletes)

        cut = example_calls()["choose-cut"][0]
        assert httpx.post(f"{server.url}/api/sessions/{served}/choose-cut", json=cut, trust_env=False).is_success
        play_until(host, code, lambda view: len(view["deal"]["tricks"]) == 3)
        heard = [str(body["card"]) for body in bot.bodies("card-played")]
        assert [body["position"] for body in bot.bodies("sessions")] == ["Top", "Left"]
        assert len(set(heard)) == len(heard) >= 8

        bot.fault = on("choose-card", SILENCE)
        assert a_deal_is_scored(play_until(host, code, a_deal_is_scored)["view"])
        eventually(lambda: bot.paths[-1] == "/api/sessions/Top")

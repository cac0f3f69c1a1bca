"""A function in the arena."""

import json
import re
from io import StringIO

import pytest
from django.core.management import CommandError

from games.engine.arena import Arena, Outsider
from games.engine.functions import FunctionPlayer
from games.registry import game_type, game_types
from tests.games.test_arena_command import arena


@pytest.fixture
def mine(tmp_path):
    def write(body, head="def choose(view, legal)"):
        (tmp_path / "mine.py").write_text(f"{head}:\n    {body}\n")
        return f"{tmp_path}/mine.py:choose"

    return write


@pytest.mark.parametrize("game", [game.name for game in game_types()])
def test_the_first_legal_action_plays_every_game(mine, game):
    summary = json.loads(arena(game, mine("print(view); return legal[0]"), "normal", "--games=1", "--json"))
    assert (summary["errors"], summary["unfinished"]) == (0, 0)
    assert summary["a"]["decisions"] > 0


@pytest.mark.parametrize(
    ("body", "fault"),
    [("return view['hand']", 'mine.py", line 2, in choose'), ("legal.clear(); view.clear()", "returned None")],
)
def test_an_error_comes_with_the_position_as_the_table_api_gives_it(api, ana, mine, body, fault):
    code = api(ana).post("/api/tables", {"game": "quarto"}).json()["code"]
    table, out = api(ana).post(f"/api/tables/{code}/fill").json(), StringIO()
    with pytest.raises(CommandError, match="errors"):
        arena("quarto", mine(body), "easy", "--games=1", "--json", out=out)
    first = json.loads(out.getvalue())["a"]["firstErrors"][0]
    assert first.startswith("game 1, seat 0: ")
    assert fault in first
    assert first.endswith(f"legal: {json.dumps(table['legalActions'])}\n    view: {json.dumps(table['view'])}")


def test_each_mistake_is_quoted_once(mine):
    body, out = "if view['inHand'] is None:\n        return view['hand']\n    return view['cards']", StringIO()
    with pytest.raises(CommandError, match="errors"):
        arena("quarto", mine(body), "easy", "--games=2", "--json", out=out)
    conduct = json.loads(out.getvalue())["a"]
    assert [re.search("KeyError: (.*)", quote)[1] for quote in conduct["firstErrors"]] == ["'hand'", "'cards'"]
    assert conduct["errors"] > 2


@pytest.mark.parametrize(("asks", "answer"), [(True, -1), (True, 0), (False, -1)])
def test_a_function_that_asks_for_it_acts_out_of_turn(asks, answer):
    def choose(view, legal):
        assert (legal[0] == "wait") == (view["current"] != view["seat"])
        offered.update(action.split()[0] for action in legal if legal[0] == "wait")
        return legal[answer] if legal[0] == "wait" else legal[0]

    class Listener(FunctionPlayer):
        async def observe(self, view, events):
            seen.update(type(event).__name__ for event in events)

    choose.out_of_turn, offered, seen, uno = asks, set(), set(), game_type("uno")
    mine = Outsider(lambda: Listener(choose))
    report = Arena(uno.rules, mine, uno.bots["random"], 3, {"jumpIn": True, "callUno": True}).run(6)
    assert report.a.errors == 0, report.a.quotes
    assert offered >= {"wait", "play", "catch"} if asks else not offered
    assert ("JumpedIn" in seen) == (asks and answer == -1)


def test_a_function_that_cannot_be_loaded_is_said_plainly(mine):
    with pytest.raises(CommandError, match="There is no file"):
        arena("uno", "nowhere.py:choose", "easy")
    with pytest.raises(CommandError, match="has no function 'chooser'"):
        arena("uno", mine("pass") + "r", "easy")
    with pytest.raises(CommandError, match="SyntaxError"):
        arena("uno", mine("return ]"), "easy")
    with pytest.raises(CommandError, match="must take two arguments"):
        arena("uno", mine("pass", "def choose(legal)"), "easy")
    with pytest.raises(CommandError, match="no async"):
        arena("uno", mine("pass", "async def choose(view, legal)"), "easy")

"""A function in the arena."""

import json
from io import StringIO

import pytest
from django.core.management import CommandError

from games.registry import game_types
from tests.games.test_arena_command import arena


@pytest.fixture
def mine(tmp_path):
    def write(body):
        (tmp_path / "mine.py").write_text(f"def choose(view, legal):\n    {body}\n")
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


def test_a_function_that_cannot_be_loaded_is_said_plainly(mine):
    with pytest.raises(CommandError, match="There is no file"):
        arena("uno", "nowhere.py:choose", "easy")
    with pytest.raises(CommandError, match="has no function 'chooser'"):
        arena("uno", mine("pass") + "r", "easy")
    with pytest.raises(CommandError, match="SyntaxError"):
        arena("uno", mine("return ]"), "easy")

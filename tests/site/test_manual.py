"""The examples under docs/api, run against the real server, and the names that its tables give."""

import inspect
import json
import re
from dataclasses import fields
from typing import get_type_hints

import pytest

from core.refusals import camel_case
from games.engine.events import Event, PrivateEvent
from games.registry import game_types
from tests.contracts.quarto.client import Rooms, play
from tests.support import needs
from tests.support.commands import run

MANUAL = needs.ROOT / "docs" / "api"
each_game = pytest.mark.parametrize("game", game_types(), ids=lambda game: game.name)


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", (MANUAL / page).read_text(), re.DOTALL)


def example(page, number, server):
    return blocks(page)[number][1].replace("http://127.0.0.1:8000", server.url)


def last_answer(script):
    printed, decoder = run("bash", "-e", "-o", "pipefail", "-c", script), json.JSONDecoder()
    while printed:
        answer, end = decoder.raw_decode(printed)
        assert "error" not in answer, answer
        printed = printed[end:].lstrip()
    return answer


def test_a_new_example_needs_a_test():
    assert {page.name: [language for language, _ in blocks(page.name)] for page in MANUAL.glob("*.md")} == {
        "tables.md": ["sh", "sh"],
        "tournaments.md": [],
        "quarto.md": ["sh", "json"],
        "uno.md": ["js"],
        "euchre.md": ["python", "sh"],  # the first is one line of another project's code, which we do not install
        "sobesobe.md": ["console", "python"],  # in tests/contracts/sobesobe/test_docs.py
        "giretra.md": ["python", "sh"],  # in tests/contracts/giretra/test_manual.py
    }


@each_game
def test_the_example_client_plays_any_game_to_its_end(site, game):
    printed = run("bash", "-c", example("tables.md", 0, site).replace("euchre", game.name))
    code, winners = re.fullmatch(r"Watch at .*/t/(\w+)\nWon by (.*)\n", printed).groups()
    table = site.person().table(code)
    assert (table["game"], table["status"], table["result"]["reason"]) == (game.name, "finished", "played")
    assert winners == (" and ".join(table["seats"][seat]["name"] for seat in table["result"]["winners"]) or "nobody")


def test_a_move_is_made_by_hand_through_the_table_api(site):
    table = last_answer(example("tables.md", 1, site))
    assert (table["seq"], table["view"]["inHand"]) == (2, 5)


def test_the_euchre_server_goes_alone_in_hearts_as_the_manual_says(site):
    bid = last_answer(example("euchre.md", 1, site))
    assert (bid["suit"], bid["alone"]) == (2, True)


def test_a_quarto_room_is_opened_joined_and_played_by_hand(site):
    assert '"selectedPiece":5' in run("bash", "-e", "-c", example("quarto.md", 0, site))


def test_the_quarto_state_in_the_manual_is_one_that_the_server_sends(site):
    shown = json.loads(example("quarto.md", 1, site))["game"]
    with Rooms(site) as rooms:
        game = play(rooms.start()[1], ["select 5", "place 2", "select 9"])
    assert re.sub(r'"id": ".*?"', "", json.dumps(shown)) == re.sub(r'"id": ".*?"', "", json.dumps(game))


def test_the_uno_example_starts_a_game_and_hears_its_hand(site):
    ending = 'socket.emit("anything"); socket.on("game:error", () => heard.then(() => process.exit()));'
    script = example("uno.md", 0, site).replace(
        "const post", 'const heard = new Promise((go) => socket.on("game:hand:update", go));\nconst post'
    )
    program = f"const token = {json.dumps(site.person().token)}; (async () => {{ {script} {ending} }})()"
    printed = run(needs.node("socket.io-client"), "-e", program, cwd=needs.NODE_DIR)
    assert "game:hand:update" in printed


def section(game):
    return re.search(rf"### {game.title}\n(.*?)\n##", (MANUAL / "tables.md").read_text(), re.DOTALL)[1]


def names_of(kind):
    return [camel_case(field.name) for field in fields(kind)]


@each_game
def test_the_manual_lists_each_games_actions_view_and_events_as_they_are(game):
    rows = dict(re.findall(r"^\| (.*?) \| (`.*) \|$", section(game), re.MULTILINE))
    for action in re.findall(r"`(.*?)`", rows.pop("Actions")):
        assert str(game.rules.parse(action)) == action

    members = inspect.getmembers(game.module("events"), inspect.isclass)
    events = {kind for _, kind in members if issubclass(kind, Event)} - {Event, PrivateEvent}
    assert set(re.findall(r"`(.*?)`(†?)", rows.pop("Events"))) == {
        (f"{kind.kind} {{{', '.join(names_of(kind))}}}", "†" * issubclass(kind, PrivateEvent)) for kind in events
    }

    listed = re.findall(r"`(\w+)[^`]*`", " ".join(rows.values()))
    assert sorted(listed) == sorted(names_of(get_type_hints(game.rules.view)["return"]))

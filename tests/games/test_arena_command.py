"""`sobesobe arena`. No test here may touch the database, and pytest-django would refuse it."""

import json
import socket
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from games.registry import game_types


def arena(*arguments, out=None):
    out = out or StringIO()
    call_command("arena", *arguments, stdout=out)
    return out.getvalue()


@pytest.mark.parametrize("game", [game.name for game in game_types()])
def test_every_game_can_be_played_and_the_seed_repeats_it(game):
    first, second = (json.loads(arena(game, "normal", "easy", "--games=2", "--seed=7", "--json")) for _ in range(2))
    assert first["wins"] + first["draws"] + first["losses"] == first["games"] == 2
    assert first["interval"][0] <= first["winRate"] <= first["interval"][1]
    assert (first["a"]["name"], first["errors"]) == ("normal", 0)
    assert (first["wins"], first["a"]["decisions"]) == (second["wins"], second["a"]["decisions"])


def test_the_report_in_words_has_the_seats_the_interval_and_the_times():
    said = arena("sobesobe", "normal", "normal", "--games=3", "--seats=3", "--option=ruleset=traditional")
    assert "3 seats, 3 games" in said
    assert "Win rate 33.3% (95% interval 6.1% to 79.2%; an equal would win 33%)" in said
    assert " ms, 0 errors" in said


def test_one_game_is_not_a_plural():
    assert "2 seats, 1 game:" in arena("quarto", "easy", "easy", "--games=1")


def test_an_address_at_which_nothing_listens_stops_it_at_once():
    out = StringIO()
    with socket.socket() as unheeded:
        unheeded.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{unheeded.getsockname()[1]}"
        with pytest.raises(CommandError, match=f"cannot connect to {url}"):
            arena("giretra", "easy", url, out=out)
    assert not out.getvalue()


@pytest.mark.slow
def test_a_bot_server_is_played_over_http(site):
    summary = json.loads(arena("giretra", site.url, "easy", "--games=1", "--json"))
    assert (summary["errors"], summary["unfinished"]) == (0, 0)
    assert summary["a"]["decisions"] > 0


def test_an_address_with_no_bot_server_fails_and_says_what_it_answered(site):
    out = StringIO()
    with pytest.raises(CommandError, match="errors"):
        arena("giretra", "easy", f"{site.url}/nowhere", "--games=1", out=out)
    assert "game 1, seat 1: POST /api/sessions" in out.getvalue()
    assert "404" in out.getvalue()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("chess easy easy", "invalid choice"),
        ("quarto easy clever", "Choose from: random, easy, normal, hard."),
        ("quarto easy http://127.0.0.1", "has no bot"),
        ("giretra easy http://", "has no bot"),
        ("giretra easy http://127.0.0.1:99999", "has no bot"),
        ("quarto easy easy --games=0", "from 1 up"),
        ("giretra easy easy --key=clé", "only ASCII"),
        ("euchre easy easy --seats=3", "is one of: 4"),
        ("sobesobe easy easy --option=ruleset=mine", "ruleset=standard, ruleset=traditional"),
    ],
)
def test_a_mistake_gets_a_plain_message(arguments, message):
    with pytest.raises(CommandError, match=message):
        arena(*arguments.split())

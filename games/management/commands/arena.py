import json
import random
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from contextlib import redirect_stdout
from functools import partial
from typing import Any

import httpx
from django.core.management import BaseCommand, CommandError
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from games.engine.arena import Arena, Conduct, Entrant, NoShow, Outsider, Report
from games.engine.bots import Search
from games.engine.functions import CannotLoad, FunctionPlayer, load, names_a_function
from games.engine.rules import Options
from games.registry import GameType, game_types

#: Enough to reach every phase of a game, so that loading a compiled search is not timed as a decision.
_WARM_UP_MOVES = 40


class Command(BaseCommand):
    help = "Play two bots against each other on the same deals. It exits with 1 if either made an error."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("game", type=str.lower, choices=[game.name for game in game_types()])
        parser.add_argument(
            "a", metavar="A", help="random, easy, normal, hard, file.py:function or, for Giretra, a bot server's URL"
        )
        parser.add_argument("b", metavar="B", help="the same; it takes all the seats that A's side does not")
        parser.add_argument("--games", type=positive, default=100, help="(default: %(default)s)")
        parser.add_argument("--seed", type=int, default=0, help="decides the deals (default: %(default)s)")
        parser.add_argument("--seats", type=positive, help="(default: as many as at Play now)")
        parser.add_argument("--rules", type=str.lower, metavar="SET", help="a named set of options, such as family")
        parser.add_argument("--option", action="append", default=[], metavar="NAME=VALUE", help="a table option")
        parser.add_argument("--key", type=token, default="", help="a bearer token for the bot servers")
        parser.add_argument("--json", action="store_true", help="print the result as JSON")

    def handle(self, *args: Any, **given: Any) -> None:
        random.seed(given["seed"])  # for a function that uses it
        with redirect_stdout(sys.stderr):  # what a function prints must not get into the report
            self._compare(given)

    def _compare(self, given: dict[str, Any]) -> None:
        game = next(game for game in game_types() if game.name == given["game"])
        names, seats = (given["a"], given["b"]), given["seats"] or game.usual_seats
        if seats not in game.seat_counts:
            raise CommandError(f"--seats for {game.title} is one of: {', '.join(map(str, game.seat_counts))}.")
        a, b = (_entrant(game, name, given["key"]) for name in names)
        reflexes = game.reflexes.get(names[0]), game.reflexes.get(names[1])
        options = {**_named_set(game, given.get("rules")), **_options(game, given["option"])}
        arena = Arena(game.rules, a, b, seats, options, given["seed"], reflexes=reflexes)
        for search in {entrant for entrant in (a, b) if isinstance(entrant, Search)}:
            Arena(game.rules, search, search, seats, arena.options, max_moves=_WARM_UP_MOVES).run(1)

        report = _run(arena, given["games"])
        if given["json"]:
            summary = {"game": game.name, "seed": arena.seed, "options": arena.options, **report.summary()}
            summary["a"]["name"], summary["b"]["name"] = names
            self.stdout.write(json.dumps(summary, indent=2))
        else:
            self.stdout.write(_in_words(game, names, report))
        if errors := report.a.errors + report.b.errors:
            raise CommandError(f"{_counted(errors, 'error')}.")


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError("give a whole number from 1 up")
    return int(text)


def token(text: str) -> str:
    """Pasted, or read from a file, it may come with spaces or a line's end."""
    if not re.fullmatch("[!-~]*", text := text.strip()):
        raise ArgumentTypeError("a token has only ASCII letters, digits and punctuation")
    return text


def _entrant(game: GameType, name: str, key: str) -> Entrant:
    if name in game.bots:
        return game.bots[name]
    remote = getattr(game.module("contract.client"), "RemotePlayer", None)
    if remote and is_address(name):
        return Outsider(partial(remote, name, key=key), name)
    if names_a_function(name):
        try:
            return Outsider(partial(FunctionPlayer, load(name)), name)
        except CannotLoad as mistake:
            raise CommandError(str(mistake)) from None
    choices = ", ".join(game.bots) + (", or a bot server's http:// or https:// address" if remote else "")
    raise CommandError(f"{game.title} has no bot {name!r}. Choose from: {choices}. Your own is file.py:function.")


def is_address(text: str) -> bool:
    try:
        url = httpx.URL(text)
    except httpx.InvalidURL:
        return False
    return url.scheme in {"http", "https"} and bool(url.host) and 0 <= (url.port or 0) < 2**16


def _named_set(game: GameType, key: str | None) -> Options:
    known = {named.key: named.options for named in game.option_sets}
    if key and key not in known:
        raise CommandError(f"{game.title} has no set of rules {key!r}. It has: {', '.join(known) or 'none'}.")
    return known[key] if key else {}


def _options(game: GameType, given: Sequence[str]) -> Options:
    known = {f"{name}={str(value).lower()}": (name, value) for name, values in game.options.items() for value in values}
    for text in given:
        if text not in known:
            raise CommandError(f"{game.title} has no option {text!r}. It has: {', '.join(known) or 'none'}.")
    return dict(known[text] for text in given)


def _run(arena: Arena, games: int) -> Report:
    """Ctrl-C ends it early, with the games so far."""
    console, latest = Console(stderr=True), list[Report]()
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as progress:
        bar = progress.add_task("", total=games)

        def show(report: Report) -> None:
            latest[:] = [report]
            progress.update(bar, completed=report.games, description=f"A wins {report.win_rate:.1%}")

        try:
            return arena.run(games, show)
        except NoShow as absent:
            raise CommandError(f"The arena cannot connect to {absent}. Is its server running?") from None
        except KeyboardInterrupt:
            if not latest:
                raise CommandError("Stopped before the first game ended.") from None
            return latest[0]


def _in_words(game: GameType, names: Sequence[str], report: Report) -> str:
    (low, high), outcomes = report.interval, report.outcomes
    lines = [
        f"{game.title}, {report.seats} seats, {_counted(report.games, 'game')}: {names[0]} (A) against {names[1]} (B)",
        f"A won {outcomes['wins']}, drew {outcomes['draws']} and lost {outcomes['losses']}."
        + (f" {outcomes['unfinished']} did not end and had to be cut short." if outcomes["unfinished"] else ""),
        f"Win rate {report.win_rate:.1%} (95% interval {low:.1%} to {high:.1%}; an equal would win {report.par:.0%})",
        *_conduct("A", report.a),
        *_conduct("B", report.b),
    ]
    return "\n".join(lines)


def _conduct(label: str, conduct: Conduct) -> list[str]:
    times = f"mean {conduct.mean_ms:.2f} ms, p95 {conduct.p95_ms:.2f} ms"
    lines = [f"{label}: {_counted(len(conduct.seconds), 'decision')}, {times}, {_counted(conduct.errors, 'error')}"]
    lines += [f"  {quote}" for quote in conduct.quotes]
    if unquoted := conduct.errors - len(conduct.quotes):
        lines.append(f"  and {unquoted} more")
    return lines


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"

import math
import os
import re
from argparse import ArgumentParser, ArgumentTypeError
from contextlib import suppress
from typing import Any

from django.core.management import BaseCommand, CommandError

from games.engine.functions import CannotLoad, load
from games.management.commands.arena import is_address, positive, token
from games.registry import game_types
from sobesobe_bots import Client, Refused, SiteDown, Table
from sobesobe_bots.playing import Contestant

_LINK = re.compile(r"(?P<site>.*)/t/(?P<code>\w+)([/?#].*)?")
_TOURNAMENT_LINK = re.compile(r"(?P<site>.*)/tournaments/(?P<code>\w+)([/?#].*)?")


class Command(BaseCommand):
    help = "Have a function play on a running site. It exits with 1 if the function made an error."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("url", metavar="URL", type=_address, help="the site, or a table's or tournament's link")
        parser.add_argument("game", type=str.lower, choices=[game.name for game in game_types()])
        parser.add_argument("function", metavar="file.py:function", help="it takes the view and the legal actions")
        parser.add_argument(
            "--token",
            type=token,
            default=os.environ.get("SOBESOBE_TOKEN", ""),
            help="a personal token (default: $SOBESOBE_TOKEN)",
        )
        where = parser.add_mutually_exclusive_group()
        where.add_argument("--tournament", type=_code, metavar="CODE", help="its code or link: play all its rounds")
        where.add_argument("--table", type=_code, metavar="CODE", help="its code or link (default: whoever comes)")
        parser.add_argument("--games", type=positive, default=1, help="at a table, rematches (default: %(default)s)")

    def handle(self, *args: Any, **given: Any) -> None:
        table, night = _LINK.fullmatch(given["url"]), _TOURNAMENT_LINK.fullmatch(given["url"])
        site = link["site"] if (link := table or night) else given["url"]
        tournament = given.get("tournament") or (night["code"] if night and not given["table"] else None)
        if not given["token"]:
            raise CommandError(f"Give --token, or set SOBESOBE_TOKEN. Make one at {site}/accounts/tokens/.")
        try:
            # No patience until the site has answered once, so that a mistyped address is said at once.
            with Client(site, given["token"], patience=0) as client:
                contestant = Contestant(client, load(given["function"]), self._tell)
                if tournament:
                    self._play_rounds(contestant, given["game"], tournament)
                else:
                    self._play(contestant, given["game"], given["table"] or (table and table["code"]), given["games"])
        except (CannotLoad, Refused, SiteDown) as failure:
            raise CommandError(str(failure)) from None
        except KeyboardInterrupt:
            self._tell("Stopped. The same command goes on with a game that has begun.")
            return
        if contestant.errors:
            raise CommandError(f"The function made {contestant.errors} error{'s' * (contestant.errors > 1)}.")

    def _play(self, contestant: Contestant, game: str, code: str | None, games: int) -> None:
        client = contestant.client
        # Before it sits down, which would seat a program among strangers, and rule out declaring the account.
        if not (code or client.is_bot_account()):
            raise CommandError(
                f"A quick match needs a bot's account. Declare this one at {client.url}/accounts/tokens/, "
                "or give --table."
            )
        table = client.table(code) if code else contestant.seek(game)
        if table.game != game:
            raise CommandError(f"Table {table.code} plays {table.game}, not {game}.")
        if table.is_over:
            raise CommandError(f"The game at table {table.code} is over.")
        client.patience, table = math.inf, contestant.sit_down(table)
        if not (table.own and table.own.bot_account):
            self._tell("This account is a person's, so its games count on no bot ladder.")
        while True:
            self._tell(f"Seated at {client.url}/t/{table.code}")
            if table.status == "waiting":
                self._tell("Waiting for the game to start." if code else "Waiting for other bots, or else the house's.")
            table = self._to_its_end(contestant, table.code)
            self._tell(_outcome(table))
            if code and not (table.result and table.own):
                raise CommandError(f"There is no more to play at table {table.code}.")
            if not (games := games - bool(table.result)):
                return
            table = client.rematch(table.code) if code else contestant.seek(game)

    def _play_rounds(self, contestant: Contestant, game: str, code: str) -> None:
        client = contestant.client
        if (tournament := client.tournament(code)).game != game:
            raise CommandError(f"Tournament {tournament.code} plays {tournament.game}, not {game}.")
        client.join_tournament(code)
        self._tell(f"Joined {client.url}/tournaments/{tournament.code}")
        client.patience = math.inf
        for tournament in contestant.rounds(code):
            self._tell(f"Round {tournament.round} of {tournament.rounds}: {client.url}/t/{tournament.table}")
            self._tell(_outcome(contestant.play(str(tournament.table))))
        if not (tournament := client.tournament(code)).joined:
            raise CommandError(f"This account is no longer in tournament {tournament.code}.")
        own_id = client.request("GET", "/api/auth/user", repeatable=True)["id"]
        own = next(standing for standing in tournament.standings if standing["userId"] == own_id)
        self._tell(f"Place {own['rank']} of {len(tournament.standings)}. Points: {own['points']}.")

    def _to_its_end(self, contestant: Contestant, code: str) -> Table:
        try:
            return contestant.play(code)
        except KeyboardInterrupt:
            contestant.client.patience = 0
            with suppress(Refused, SiteDown):
                if contestant.client.table(code).status == "waiting":
                    contestant.client.leave(code)
            raise

    def _tell(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()


def _address(text: str) -> str:
    if not is_address(text):
        raise ArgumentTypeError("give an address that starts with http:// or https://")
    return text.rstrip("/").removesuffix("/api")


def _code(text: str) -> str:
    """An empty one, as from a variable that is not set, must not turn into a rated quick match."""
    if not (text := text.strip()):
        raise ArgumentTypeError("give a table's code or link")
    return link["code"] if (link := _LINK.fullmatch(text) or _TOURNAMENT_LINK.fullmatch(text)) else text


def _outcome(table: Table) -> str:
    result, own = table.result, table.own
    if result is None or own is None:
        return "The table closed." if table.is_over else "The seat is no longer yours."
    outcome = "Won." if own.seat in result.winners else "Lost." if result.ranks[own.seat] > 1 else "Drew."
    return outcome if own.rating_change is None else f"{outcome} Rating {own.rating} ({own.rating_change:+})."

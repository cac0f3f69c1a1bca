import math
import os
from argparse import ArgumentParser, ArgumentTypeError
from contextlib import suppress
from typing import Any

from django.core.management import BaseCommand, CommandError

from games.engine.functions import CannotLoad, load
from games.management.commands.arena import is_address, positive, token
from games.registry import game_types
from sobesobe_bots import Client, Refused, SiteDown, Table
from sobesobe_bots.playing import Contestant


class Command(BaseCommand):
    help = "Have a function play on a running site. It exits with 1 if the function made an error."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("url", metavar="URL", type=_site, help="the site, such as https://cards.example.org")
        parser.add_argument("game", type=str.lower, choices=[game.name for game in game_types()])
        parser.add_argument("function", metavar="file.py:function", help="it takes the view and the legal actions")
        parser.add_argument(
            "--token",
            type=token,
            default=os.environ.get("SOBESOBE_TOKEN", ""),
            help="a personal token (default: $SOBESOBE_TOKEN)",
        )
        parser.add_argument("--table", metavar="CODE", help="a table's code or link (default: whoever comes)")
        parser.add_argument("--games", type=positive, default=1, help="at a table, rematches (default: %(default)s)")

    def handle(self, *args: Any, **given: Any) -> None:
        if not given["token"]:
            raise CommandError(f"Give --token, or set SOBESOBE_TOKEN. Make one at {given['url']}/accounts/tokens/.")
        code = given["table"] and given["table"].strip().rstrip("/").rpartition("/")[2]
        try:
            # No patience until the site has answered once, so that a mistyped address is said at once.
            with Client(given["url"], given["token"], patience=0) as client:
                contestant = Contestant(client, load(given["function"]), self._tell)
                self._play(contestant, given["game"], code, given["games"])
        except (CannotLoad, Refused, SiteDown) as failure:
            raise CommandError(str(failure)) from None
        except KeyboardInterrupt:
            self._tell("Stopped. The same command goes on with a game that has begun.")
            return
        if contestant.errors:
            raise CommandError(f"The function made {contestant.errors} error{'s' * (contestant.errors > 1)}.")

    def _play(self, contestant: Contestant, game: str, code: str | None, games: int) -> None:
        client = contestant.client
        table = client.table(code) if code else contestant.seek(game)
        if table.game != game:
            raise CommandError(f"Table {table.code} plays {table.game}, not {game}.")
        if table.is_over:
            raise CommandError(f"The game at table {table.code} is over.")
        client.patience, table = math.inf, contestant.sit_down(table)
        if not (table.own and table.own.bot_account):
            self._tell(f"This account is not declared a bot's, so it is on no ladder: {client.url}/accounts/tokens/")
        while True:
            self._tell(f"Seated at {client.url}/t/{table.code}")
            table = self._to_its_end(contestant, table.code)
            self._tell(_outcome(table))
            if code and not (table.result and table.own):
                raise CommandError(f"There is no more to play at table {table.code}.")
            if not (games := games - bool(table.result)):
                return
            table = client.rematch(table.code) if code else contestant.seek(game)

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


def _site(text: str) -> str:
    if not is_address(text):
        raise ArgumentTypeError("give an address that starts with http:// or https://")
    return text.rstrip("/").removesuffix("/api")


def _outcome(table: Table) -> str:
    result, own = table.result, table.own
    if result is None or own is None:
        return "The table closed." if table.is_over else "The seat is no longer yours."
    outcome = "Won." if own.seat in result.winners else "Lost." if result.ranks[own.seat] > 1 else "Drew."
    return outcome if own.rating_change is None else f"{outcome} Rating {own.rating} ({own.rating_change:+})."

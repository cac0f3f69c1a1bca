"""A function at a table of a running site."""

import random
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from http import HTTPStatus

from games.engine.bots import PlayerError
from games.engine.functions import WAIT, Choose, acts_out_of_turn, ask
from sobesobe_bots.client import Client, Refused, SiteDown
from sobesobe_bots.tables import Table, Tournament


@dataclass
class Contestant:
    """When the function fails, a random move is made, so that nobody is left waiting.

    `tell` gets the position, the first time that each mistake is made.
    """

    client: Client
    choose: Choose
    tell: Callable[[str], object] = print
    errors: int = 0
    _told: set[str | None] = field(default_factory=set, init=False, repr=False)

    def seek(self, game: str) -> Table:
        """A quick match, after any wait that the site asks for."""
        while True:
            try:
                return self.client.quick(game)
            except Refused as refusal:
                if "retryAfter" not in refusal.details:
                    raise
                self.tell(refusal.message)
                time.sleep(refusal.details["retryAfter"])

    def sit_down(self, table: Table) -> Table:
        """In the seat that is yours already, on a free chair, or else in a house bot's seat."""
        if table.seat is not None:
            return table
        bots = [seat.seat for seat in table.seats if seat.bot]
        if bots and (table.status != "waiting" or len(table.seats) == table.capacity):
            return self.client.sit(table.code, bots[0])
        return self.client.join(table.code)

    def play(self, code: str) -> Table:
        """Until the table is over, or the seat is lost. Returns the table as it then stands."""
        answered = 0
        for table in self.client.watch(code):
            own = table.own
            if own is None or table.is_over:
                break
            if table.status == "waiting" and own.host and len(table.seats) == table.capacity:
                with suppress(Refused, SiteDown):  # it has started by itself, or somebody is not ready
                    self.client.start(code)
            elif table.is_my_turn and table.seq > answered:
                answered = self._answer(table)
            elif own.stand_in:
                with suppress(Refused):  # a move has just done the same
                    self.client.back(code)
            elif table.legal_actions and table.seq > answered and acts_out_of_turn(self.choose):
                answered = self._answer(table)
        return self.client.table(code)  # a socket gets the new ratings only after the result

    def rounds(self, code: str) -> Iterator[Tournament]:
        """The tournament, once for each round in which you have a table. It ends with it, or when you are out of it."""
        last = None
        while (tournament := self.client.tournament(code)).joined and tournament.status != "finished":
            if tournament.table not in (None, last):
                last = tournament.table
                yield tournament
            else:
                time.sleep(0.5)

    def _answer(self, table: Table) -> int:
        """Returns the last `seq` that needs no more answer."""
        if (action := self._decide(table)) == WAIT:
            return table.seq
        try:
            # In SobeSobe others may have moved first, and the tables after their moves still show this turn as open.
            return max(table.seq, self.client.move(table, action).seq - 1)
        except Refused as refusal:
            if refusal.status == HTTPStatus.UNAUTHORIZED or self.client.table(table.code).seq == table.seq:
                raise
            return table.seq  # the clock, or a player out of turn, came first

    def _decide(self, table: Table) -> str:
        legal = table.legal_actions if table.is_my_turn else [WAIT, *table.legal_actions]
        try:
            return ask(self.choose, table.view, legal)
        except PlayerError as error:
            self.errors += 1
            if error.cause not in self._told:
                self._told.add(error.cause)
                self.tell(f"Table {table.code}, seq {table.seq}, seat {table.seat}: {error}")
            return random.choice(legal) if table.is_my_turn else WAIT

"""Tables that the site seats and starts by itself, as part of something larger: a tournament, or the deals of a day."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import QuerySet

from accounts.models import User
from core.prepared import insert
from core.refusals import Conflict
from games.engine.judging import Proposal
from games.engine.match import Kind, Reason
from games.engine.rules import Options
from games.models import Game
from games.runtime import log, referee
from games.runtime.commits import record_results
from games.services import shut_table
from lobby.feed import listing_changed, table_changed
from lobby.models import OPEN, Access, Seat, Status, Table
from lobby.services import insert_table, locked


@dataclass(frozen=True)
class Terms:
    game: str
    options: Options
    host: User
    bot_level: str
    turn_seconds: int = 0
    pace: float = 1
    #: Tables that share one get the same cards, and are sealed until `close`.
    deck_key: str = field(default="", repr=False)
    circle: str = ""


@transaction.atomic
def open_table(terms: Terms, players: Sequence[User], arrivals: Sequence[int] = ()) -> Table:
    """Seat these, in order, and deal. Nobody's limit of open tables keeps them out.

    `arrivals` has the seats in the order in which their players came, which tells apart two of one name.
    """
    table = Table(
        game=terms.game,
        host=terms.host,
        capacity=len(players),
        options=terms.options,
        turn_seconds=terms.turn_seconds,
        access=Access.PRIVATE,
        status=Status.PLAYING,
        unrated=True,
        organised=True,
        sealed=bool(terms.deck_key),
        circle=terms.circle,
    )
    insert_table(table)
    levels = [terms.bot_level if user.is_bot else "" for user in players]
    for position in arrivals or range(len(players)):
        insert(Seat(table=table, position=position, user=players[position], level=levels[position]))
    referee.start(Game(table=table, pace=terms.pace, deck_key=terms.deck_key), levels)
    listing_changed(table)
    return table


def set_hold(table_id: int, *, held: bool) -> None:
    """Stop the clocks, or start them afresh."""
    if log.current_match(table_id).is_on_hold != held:
        _enter(table_id, Kind.HOLD if held else Kind.RESUME)


def call_time(table_id: int) -> None:
    """Have bots finish the game."""
    if not log.current_match(table_id).is_time_up:
        _enter(table_id, Kind.TIME_UP)


def _enter(table_id: int, kind: Kind) -> None:
    with suppress(Conflict):  # the game has just ended
        referee.submit(table_id, Proposal(kind, None))


def close(tables: QuerySet[Table]) -> None:
    """End the games that still go on, and only then let anybody see any of them."""
    for table in tables.filter(status__in=OPEN):
        shut_table(table=table, reason=Reason.CLOSED)
    for table in tables.filter(sealed=True):
        _unseal(table)
        referee.make_way()


def _unseal(table: Table) -> None:
    """Its game goes into its players' histories now, too."""
    with locked(table):
        if table.sealed and table.status not in OPEN:
            table.sealed = False
            table.save(update_fields=["sealed"])
            record_results({table.pk: log.current_match(table.pk)})
            table_changed(table.pk)

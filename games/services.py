"""What doors ask for that reaches from the lobby into a game: joining, starting, leaving and ending."""

from contextlib import suppress

from django.db import transaction

from accounts.models import User
from core.refusals import Conflict, Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.engine.judging import Proposal
from games.engine.match import Kind, Reason
from games.models import Game
from games.registry import game_type
from games.runtime import referee
from games.runtime.snapshots import Snapshot, load_snapshot
from lobby import services as lobby
from lobby.feed import listing_changed, table_changed
from lobby.models import OPEN, Access, Seat, Status, Table

_SEEDS = range(-(2**63), 2**63)


def play(*, table: Table, user: User, action: object, move_id: str = "") -> Snapshot:
    """Make a user's move, and return the table just after it."""
    snapshot = load_snapshot(table.pk)
    outcome = referee.submit(table.pk, referee.move(snapshot.mover(user.pk), action, move_id))
    return snapshot.with_match(outcome.after)


def join_table(*, table: Table, user: User) -> Seat:
    with transaction.atomic():
        seat = lobby.take_seat(table=table, user=user)
        if table.access == Access.ROOM and seat.position + 1 == table.capacity:
            start_game(table=table, by=None)
    return seat


def start_game(*, table: Table, by: User | None, seed: int | None = None) -> Game:
    """Deal, and commit the deal with the start. `by` is None when a room starts by itself."""
    with lobby.locked(table):
        if by is not None:
            lobby.check_host(table, by)
        lobby.check_waiting(table)
        seats = list(table.seats.select_related("user"))
        fewest = game_type(table.game).seat_counts[0]
        if len(seats) < fewest:
            raise Refusal("MIN_PLAYERS_REQUIRED", _("This game needs at least %(fewest)s players."), fewest=fewest)
        if not all(seat.ready for seat in seats):
            raise Forbidden("PLAYERS_NOT_READY", _("Not everybody is ready."))
        if seed is not None and seed not in _SEEDS:
            raise Refusal("INVALID_REQUEST", "A seed is a whole number of 64 bits at most.")
        rated = seed is None and all(seat.user.kind == User.Kind.MEMBER for seat in seats)
        game = Game(table=table, seed=seed, rated=rated)
        referee.start(game, (seat.level for seat in seats))
        table.status = Status.PLAYING
        table.save(update_fields=["status"])
        listing_changed(table)
    return game


@transaction.atomic
def play_now(*, user: User, game: str, level: str = "normal") -> Table:
    """A private table, filled with bots and started."""
    seats = game_type(game).usual_seats
    table = lobby.create_table(host=user, game=game, capacity=seats, access=Access.PRIVATE)
    for _seat in range(seats - 1):
        lobby.add_bot(table=table, by=user, level=level)
    start_game(table=table, by=user)
    return table


def leave_table(*, table: Table, user: User) -> None:
    """Give up the seat before the start, or abandon the game after it. Leaving a second time does nothing."""
    with lobby.locked(table):
        seat = lobby.own_seat(table, user)
        if table.status == Status.WAITING:
            lobby.give_up_seat(table=table, user=user)
            return
    if table.status == Status.PLAYING:
        with suppress(Conflict, Forbidden):  # it has just ended, or they have left already
            abandon_game(table=table, seat=seat.position)


def abandon_game(*, table: Table, seat: int) -> referee.Outcome:
    """A loss for that seat. A bot takes it over or, in a game without stand-ins, the game ends."""
    if game_type(table.game).stand_ins:
        return referee.submit(table.pk, Proposal(Kind.ABANDON, seat))
    return end_game(table_id=table.pk, reason=Reason.FORFEIT, loser=seat)


def end_game(*, table_id: int, reason: Reason, loser: int | None = None) -> referee.Outcome:
    """Stop a game early. With a loser the others rank as they stand; without one it has no result."""
    return referee.submit(table_id, Proposal(Kind.END, loser, reason.value))


def shut_table(*, table: Table, reason: Reason) -> None:
    """For staff and for expiry: close an open table, whether or not its game has started."""
    with lobby.locked(table):
        if table.status == Status.WAITING:
            lobby.close_table(table=table, by=None)
            return
    with suppress(Conflict):
        end_game(table_id=table.pk, reason=reason)


def rematch(*, table: Table, user: User, address: str) -> Table:
    """The first to ask hosts a table like this one, with the same bots; the others join it. Alone, it starts."""
    with lobby.locked(table):
        lobby.own_seat(table, user)
        if table.status in OPEN:
            raise Conflict("WRONG_GAME_PHASE", _("This game is not over yet."))
        offered = table.rematch
        if offered and offered.status in OPEN and offered.seats.filter(user=user).exists():
            return offered
        if offered and offered.status == Status.WAITING:
            join_table(table=offered, user=user)
            return offered
        table.rematch = _table_like(table, user, address)
        table.save(update_fields=["rematch"])
        table_changed(table.pk)
        return table.rematch


def _table_like(table: Table, host: User, address: str) -> Table:
    seats = list(table.seats.select_related("user"))
    kind = game_type(table.game)
    again = lobby.create_table(
        host=host,
        game=table.game,
        capacity=max(len(seats), kind.seat_counts[0]),
        options=table.options,
        name=table.name,
        access=Access.PRIVATE,
        turn_seconds=table.turn_seconds,
    )
    for seat in seats:
        if seat.level:
            lobby.add_bot(table=again, by=host, level=seat.level if seat.level in kind.levels() else "normal")
        elif seat.companion:
            lobby.add_companion(table=again, by=host, display_name=seat.user.display_name, address=address)
    if again.seats.count() == again.capacity:
        start_game(table=again, by=host)
    return again

"""What doors ask for that reaches from the lobby into a game: joining, starting, undoing, ending, a rematch."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from django.db import transaction

from accounts.models import User
from accounts.preferences import PACES, preferences_of
from core.limits import INTERRUPTIONS
from core.refusals import Conflict, Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.engine.judging import Proposal, Step, undo_among_people
from games.engine.match import Kind, Reason
from games.models import Game
from games.registry import game_type
from games.runtime import referee
from games.runtime.snapshots import Snapshot, load_snapshot
from lobby import services as lobby
from lobby.chairs import check_chair, pick_chair
from lobby.evenings import change_partners, open_next_table
from lobby.feed import listing_changed
from lobby.models import OPEN, Access, Seat, Status, Table
from lobby.queries import seats_at
from lobby.stakes import can_be_rated, renew_ratings

_SEEDS = range(-(2**63), 2**63)


def play(*, table: Table, user: User, action: object, move_id: str = "") -> Snapshot:
    """Make a user's move, and return the table just after it."""
    snapshot = load_snapshot(table.pk)
    outcome = referee.submit(table.pk, referee.move(snapshot.mover(user.pk), action, move_id))
    return snapshot.with_match(outcome.after)


def join_table(*, table: Table, user: User) -> Seat:
    with transaction.atomic():
        seat = lobby.take_seat(table=table, user=user)
        _start_a_full_room(table)
    return seat


def sit(*, table: Table, user: User, position: int | None = None) -> None:
    """Before the start, pick a chair; after it, take a bot's seat. Without a position, any seat that can be had."""
    with lobby.locked(table):
        if table.status == Status.WAITING:
            pick_chair(
                table=table, user=user, position=_first(_chairs_to_be_had(table)) if position is None else position
            )
            _start_a_full_room(table)
            return
    sit_late(table, user, position)


def _start_a_full_room(table: Table) -> None:
    if table.access == Access.ROOM and not lobby.free_chairs(table):
        start_game(table=table, by=None)


def _chairs_to_be_had(table: Table) -> list[int]:
    return [*lobby.free_chairs(table), *table.seats.exclude(level="").values_list("position", flat=True)]


def _first(chairs: Sequence[int]) -> int:
    if not chairs:
        raise Refusal("GAME_FULL", _("This table is full."))
    return chairs[0]


def sit_late(table: Table, user: User, position: int | None) -> None:
    if table.status != Status.PLAYING:
        raise Conflict("WRONG_GAME_PHASE", _("The game is over."))
    lobby.check_unseated(table, user)
    if not table.late_seats:
        raise Refusal("GAME_ALREADY_STARTED", _("The game has already started."))
    levels, house = list(table.seats.values_list("level", flat=True)), game_type(table.game).bots
    if position is None:
        position = _first([seat for seat, level in enumerate(levels) if level in house])
    check_chair(position, len(levels))
    if levels[position] not in house:  # a person, or a remote bot, whose session lasts the whole game
        raise Conflict("SEAT_TAKEN", _("Somebody sits there already."), seat=position)
    referee.enter(table.pk, Proposal(Kind.SIT, position), partial(_replace_bot, table, user, position))


def _replace_bot(table: Table, user: User, position: int, step: Step) -> None:
    with lobby.locked(table):
        lobby.check_unseated(table, user)
        lobby.check_welcome(table, user)
        bot = table.seats.select_related("user").get(position=position)
        before = {"taken_at": step.entry.seq, "level_before": bot.level, "name_before": bot.user.display_name}
        bot.delete()
        lobby.seat_user(table, user, position=bot.position, **before)


def start_game(*, table: Table, by: User | None, seed: int | None = None) -> Game:
    """Deal, and commit the deal with the start. `by` is None when a room starts by itself."""
    with lobby.locked(table):
        if by is not None:
            lobby.check_host(table, by)
        lobby.check_waiting(table)
        seats = seats_at(table.pk)
        fewest = game_type(table.game).seat_counts[0]
        if len(seats) < fewest:
            raise Refusal("MIN_PLAYERS_REQUIRED", _("This game needs at least %(fewest)s players."), fewest=fewest)
        if not all(seat.ready for seat in seats):
            raise Forbidden("PLAYERS_NOT_READY", _("Not everybody is ready."))
        if seed is not None and seed not in _SEEDS:
            raise Refusal("INVALID_REQUEST", "A seed is a whole number of 64 bits at most.")
        rated = seed is None and can_be_rated(table, seats)
        if rated:
            renew_ratings(table.game, seats)
        host = next((seat.user for seat in seats if seat.user_id == table.host_id), None)
        game = Game(table=table, seed=seed, rated=rated, pace=PACES[preferences_of(host).pace])
        if table.starts_at and all(seat.level or seat.user.bot_account for seat in seats):
            game.pace = 0  # a game for the ladder, which no person has to follow
        lobby.close_up(seats)
        referee.start(game, (seat.level for seat in seats))
        table.status, table.rated, table.seeded = Status.PLAYING, rated, seed is not None
        table.save(update_fields=["status", "rated", "seeded"])
        listing_changed(table)
    return game


def start_with_bots(*, table: Table, by: User, level: str = "normal") -> Game:
    """Start, with a bot on each chair that is free, or kept for someone who has not asked for the rematch."""
    with lobby.as_host(table, by):
        table.seats.filter(expected=True).exclude(user=by).delete()
        table.seats.filter(user=by).update(ready=True, expected=False)
        for position in lobby.free_chairs(table):
            lobby.add_bot(table=table, by=by, level=level, position=position)
        return start_game(table=table, by=by)


@transaction.atomic
def play_now(*, user: User, game: str, level: str = "normal", options: Mapping[str, Any] | None = None) -> Table:
    """A private table, filled with bots and started."""
    seats = game_type(game).usual_seats
    table = lobby.create_table(host=user, game=game, capacity=seats, options=options, access=Access.PRIVATE)
    for position in range(1, seats):
        lobby.add_bot(table=table, by=user, level=level, position=position)
    start_game(table=table, by=user)
    return table


def no_help_in_a_contest() -> Forbidden:
    return Forbidden("FORBIDDEN", _("Others are scored against this game, so it has no hints and no undo."))


def undo(*, table: Table, user: User) -> Snapshot:
    """Take back the user's last move, and all that the bots have done since."""
    snapshot = load_snapshot(table.pk)
    seat = snapshot.mover(user.pk)
    if not snapshot.is_alone_with_house_bots(seat):
        raise undo_among_people()
    if snapshot.table.organised:
        raise no_help_in_a_contest()
    if snapshot.table.rated:
        raise Forbidden("FORBIDDEN", _("A move in a rated game cannot be taken back."))
    return snapshot.with_match(referee.submit(table.pk, Proposal(Kind.UNDO, seat)).after)


def apply_pace(*, user: User) -> None:
    """Give the games that this user hosts the pace that they now prefer."""
    pace = PACES[preferences_of(user).pace]
    for table in Table.objects.played_by(user.pk).filter(host=user, status=Status.PLAYING):
        snapshot = load_snapshot(table.pk)
        if (match := snapshot.match) and match.setup.pace != pace and not match.setup.rated:
            INTERRUPTIONS.spend(user.pk, table.pk)
            with suppress(Conflict, Forbidden):  # it has just ended, or they have just left
                referee.submit(table.pk, Proposal(Kind.PACE, snapshot.mover(user.pk), str(pace)))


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


def rematch(*, table: Table, user: User, address: str = "", rotate: bool = False) -> Table:
    """Ask for the next table, which the first to ask opens. It starts once every person has asked.

    `rotate` gives everybody a new partner. `address` is ignored: release 0.1.0 made new guests with it.
    """
    with lobby.locked(table):
        own = lobby.own_seat(table, user)
        if table.organised:
            raise Forbidden("FORBIDDEN", _("The site chose the players and the settings of this table."))
        if table.status in OPEN:
            raise Conflict("WRONG_GAME_PHASE", _("This game is not over yet."))
        again = table.rematch if table.rematch and table.rematch.status in OPEN else open_next_table(table, user)
        with lobby.locked(again):
            if again.status == Status.WAITING:
                if not again.seats.filter(user=user).exists():
                    chairs = _chairs_to_be_had(again)
                    sit(table=again, user=user, position=own.position if own.position in chairs else _first(chairs))
                if rotate:
                    change_partners(table, again)
                get_ready(table=again, user=user)
    return again


def get_ready(*, table: Table, user: User) -> None:
    """If the user is the last whom a rematch waits for, it starts."""
    with lobby.locked(table):
        if lobby.own_seat(table, user).expected:
            lobby.check_open_tables(user)
        lobby.set_ready(table=table, user=user, ready=True)
        if table.earlier and table.seats.filter(ready=True).count() == table.capacity:
            start_game(table=table, by=None)

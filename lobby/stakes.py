"""Whether a table plays for ratings, and the ratings that its seats show."""

from collections.abc import Iterable, Mapping, Sequence

from accounts.models import Rating, User
from accounts.ratings import shown_ratings
from lobby.catalog import listing
from lobby.models import Seat, Table


def can_be_rated(table: Table, seats: Iterable[Seat]) -> bool:
    """People are rated among people, and bots' accounts among bots."""
    game, seats = listing(table.game), list(seats)
    if any(seat.user.bot_account for seat in seats):
        # The house bots count at a quick match alone, where nobody can take their seats.
        marks = game.marks if table.starts_at and not table.late_seats else {}
        alike = all(seat.user.bot_account or seat.level in marks for seat in seats)
    else:
        alike = all(seat.user.kind == User.Kind.MEMBER for seat in seats)
    return alike and not table.unrated and game.is_standard(table.options)


def renew_ratings(game: str, seats: Sequence[Seat]) -> None:
    """Its players may have finished other games since they sat down. The caller announces the change."""
    ratings = shown_ratings(game, [seat.user for seat in seats])
    for seat in seats:
        if (seat.rating, seat.provisional) != ratings[seat.user_id]:
            seat.rating, seat.provisional = ratings[seat.user_id]
            seat.save(update_fields=["rating", "provisional"])


def show_changes(table_id: int, moved: Mapping[int, tuple[Rating, int]]) -> None:
    """`moved` has each seat's new rating, and the change. The caller announces it."""
    for position, (rating, change) in moved.items():
        seat = Seat.objects.filter(table=table_id, position=position)
        seat.update(rating=rating.points, provisional=rating.provisional, rating_change=change)

"""Whether a table plays for ratings, and the ratings that its seats show."""

from collections.abc import Iterable, Mapping, Sequence

from accounts.models import Rating, User
from accounts.ratings import shown_ratings
from lobby.catalog import listing
from lobby.models import Seat, Table


def can_be_rated(table: Table, seats: Iterable[Seat]) -> bool:
    if table.unrated or any(seat.user.kind != User.Kind.MEMBER for seat in seats):
        return False
    return listing(table.game).is_standard(table.options)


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

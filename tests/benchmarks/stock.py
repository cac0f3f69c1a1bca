"""Fills a database with copies of its one finished game. Run in `sobesobe shell`."""

from uuid import uuid4

from django.db import connection, transaction

from accounts.models import Record, User
from games.models import Game
from lobby.models import Seat, Table

PLAYERS = 2000


def copy_of(row, **changes):
    values = {field.attname: getattr(row, field.attname) for field in row._meta.fields if not field.primary_key}
    return type(row)(**values | changes)


@transaction.atomic
def multiply(games):
    """The first player of the original is in one game in a hundred; the other seats go round many users."""
    game = Game.objects.get(finished_at__isnull=False)
    table, seats, records = game.table, list(game.table.seats.all()), list(Record.objects.order_by("seat"))
    users = User.objects.bulk_create(
        User(username=f"stock_{n}", email=f"stock_{n}@example.org", display_name=f"Stock {n}") for n in range(PLAYERS)
    )
    for start in range(0, games, 5000):
        numbers = range(start, min(games, start + 5000))
        tables = Table.objects.bulk_create(copy_of(table, code=f"0{n:05X}", uuid=uuid4()) for n in numbers)
        Game.objects.bulk_create(copy_of(game, table_id=copy.pk) for copy in tables)
        places = [
            (copy, seat, seat.user_id if n % 100 == seat.position == 0 else users[(n + seat.position) % PLAYERS].pk)
            for n, copy in zip(numbers, tables, strict=True)
            for seat in seats
        ]
        Seat.objects.bulk_create(copy_of(seat, table_id=copy.pk, user_id=user) for copy, seat, user in places)
        Record.objects.bulk_create(
            copy_of(records[seat.position], game_id=copy.uuid, table_code=copy.code, user_id=user)
            for copy, seat, user in places
        )
    with connection.cursor() as cursor:
        cursor.execute(
            "INSERT INTO games_move (game_id, seq, kind, seat, action, draws, move_id, made_at)"
            " SELECT copy.table_id, seq, kind, seat, action, draws, move_id, made_at"
            " FROM games_game copy CROSS JOIN games_move WHERE game_id = %s AND copy.table_id != %s",
            [game.pk, game.pk],
        )

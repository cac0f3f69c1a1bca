"""An evening is a row of tables, each the rematch of the last, with the same host, chairs and conversation."""

from accounts.blocks import blocked_by
from accounts.models import User
from lobby import services
from lobby.catalog import listing
from lobby.chairs import rearrange
from lobby.feed import table_changed
from lobby.models import Access, Table, new_code

#: How many games the tally and the conversation reach back.
LONGEST_EVENING = 30
#: The settings that the next table takes over.
KEPT = ("game", "name", "options", "turn_seconds", "late_seats", "removed", "unrated")


def open_next_table(table: Table, asker: User) -> Table:
    """With `table` locked. Each person's chair is kept for them, and a bot has the chair of whoever left."""
    seats, kind = list(table.seats.select_related("user").order_by("joined_at", "pk")), listing(table.game)
    stayed = [seat.user_id for seat in seats if not (seat.level or seat.companion or seat.abandoned)]
    invited = {asker.pk, *User.objects.admitted().filter(pk__in=stayed).values_list("pk", flat=True)}
    host = table.host if table.host_id in invited and asker.pk not in blocked_by(table.host_id) else asker
    invited -= blocked_by(host.pk)
    again = Table(
        host=host,
        capacity=max(*(seat.position + 1 for seat in seats), kind.seat_counts[0]),
        access=Access.PRIVATE,
        arranged=True,
        earlier=[*table.earlier, table.pk][-LONGEST_EVENING:],
        **{name: getattr(table, name) for name in KEPT},
    )
    while Table.objects.filter(code=again.code).exists():
        again.code = new_code()
    again.save()
    levels = kind.levels()
    for seat in seats:
        if seat.level in levels or (seat.companion and host.pk == table.host_id):
            services.seat_user(again, seat.user, position=seat.position, level=seat.level, companion=seat.companion)
        elif seat.user_id in invited:
            services.seat_user(again, seat.user, position=seat.position, ready=False, expected=True)
    for position in services.free_chairs(again):
        services.add_bot(table=again, by=host, level="normal", position=position)
    table.rematch = again
    table.save(update_fields=["rematch"])
    table_changed(table.pk)
    return again


def change_partners(table: Table, again: Table) -> None:
    """With `again` locked. Nothing happens once the chairs differ from `table`'s, so any number may ask for it.

    The first chair stays and the others move on, so three games of four bring every pairing. Two change places.
    """
    before = dict(table.seats.values_list("user", "position"))
    if all(before.get(user, position) == position for user, position in again.seats.values_list("user", "position")):
        moving = list(range(0 if again.capacity == 2 else 1, again.capacity))
        rearrange(again, dict(zip(moving, [*moving[1:], moving[0]], strict=True)))

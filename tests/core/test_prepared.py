from datetime import timedelta

import pytest
from django.db.models import F
from django.utils import timezone

from core.prepared import insert, prepared, prepared_update
from lobby.models import Seat, Table
from lobby.services import create_table


def seats_since(key, since):
    return Seat.objects.filter(table__uuid=key, joined_at__gte=since, ready=True)


def contents(seat):
    return [{name: value for name, value in vars(row).items() if name != "_state"} for row in (seat, seat.table)]


@pytest.fixture
def tables(ana):
    return [create_table(host=ana, game=game, capacity=2) for game in ("uno", "quarto")]


@pytest.mark.parametrize(
    ("shape", "read"),
    [
        (lambda seats: seats.select_related("table"), contents),
        (lambda seats: seats.values_list("uuid", "table__options", "joined_at", "ready"), tuple),
        (lambda seats: seats.values_list("uuid", flat=True), repr),
    ],
)
def test_a_prepared_query_gives_what_django_gives_for_each_set_of_arguments(tables, shape, read):
    query, now = prepared(lambda key, since: shape(seats_since(key, since))), timezone.now()
    for table in tables:
        for since, count in (now - timedelta(hours=1), 1), (now, 0):
            rows = query(table.uuid, since)
            assert list(map(read, rows)) == list(map(read, shape(seats_since(table.uuid, since))))
            assert len(rows) == count


def test_a_prepared_update_changes_its_rows_alone_and_counts_them(tables):
    rename = prepared_update(
        lambda pk, name: (Table.objects.filter(pk=pk), {"name": name, "capacity": F("capacity") + 7})
    )

    assert (rename(tables[0].pk, "100% '); --"), rename(0, "none")) == (1, 0)
    assert list(Table.objects.order_by("pk").values_list("name", "capacity")) == [("100% '); --", 9), ("", 2)]


def test_a_shape_that_it_cannot_read_is_refused(db):
    with pytest.raises(TypeError, match="values_list"):
        prepared(lambda: Table.objects.values("code"))()


def test_a_row_that_is_inserted_reads_back_the_same(tables, member):
    seat = insert(Seat(table=tables[0], position=1, user=member("rui"), wins=[1, "%s"]))
    assert contents(Seat.objects.get(pk=seat.pk))[0] == contents(seat)[0]

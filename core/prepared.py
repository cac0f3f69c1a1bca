"""Queries that are turned into SQL once. Building a query takes Django ten times as long as SQLite takes to answer it.

For the few that run at every move or connection. The decorated function is called once, with stand-ins for its
arguments, so it may only hand them to a filter or an update; and whatever varies, the time too, must be an argument.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache, wraps
from inspect import signature
from typing import Any, ParamSpec, TypeVar
from uuid import UUID

from django.db import DEFAULT_DB_ALIAS, connection, connections, models, transaction
from django.db.models import query, sql
from django.db.models.base import ModelState

Arguments = ParamSpec("Arguments")
Row = TypeVar("Row")
Saved = TypeVar("Saved", bound=models.Model)


@dataclass(frozen=True)
class _Slot:
    index: int


class _Argument(models.Expression):
    def __init__(self, index: int) -> None:
        super().__init__(models.Field())
        self.index = index

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        return "%s", [_Slot(self.index)]

    def get_group_by_cols(self) -> list[Any]:
        return []


def prepared(build: Callable[Arguments, models.QuerySet[Any, Row]]) -> Callable[Arguments, list[Row]]:
    """It gives models, with what `select_related` names, or the rows of a `values_list`. Arguments go by position."""

    @cache
    def plan() -> tuple[str, Sequence[Any], Callable[[Iterable[Any]], list[Any]]]:
        queryset = _with_stand_ins(build)
        compiler = queryset.query.get_compiler(queryset.db)
        return *compiler.as_sql(), _reader(queryset, compiler)

    @wraps(build)
    def run(*args: Arguments.args, **kwargs: Arguments.kwargs) -> list[Row]:
        text, parameters, read = plan()
        with connection.cursor() as cursor:
            cursor.execute(text, _filled(parameters, args))
            return read(cursor.fetchall())

    return run


def prepared_update(
    build: Callable[Arguments, tuple[models.QuerySet[Any], dict[str, Any]]],
) -> Callable[Arguments, int]:
    """`build` gives the rows, by their own columns, and their new values. The result counts them, as `update` does."""

    @cache
    def plan() -> tuple[str, Sequence[Any]]:
        queryset, values = _with_stand_ins(build)
        update = queryset.query.chain(sql.UpdateQuery)
        update.add_update_values(values)
        text, parameters = update.get_compiler(queryset.db).as_sql()
        return text, parameters

    @wraps(build)
    def run(*args: Arguments.args, **kwargs: Arguments.kwargs) -> int:
        text, parameters = plan()
        with connection.cursor() as cursor:
            cursor.execute(text, _filled(parameters, args))
            return int(cursor.rowcount)

    return run


def insert(row: Saved) -> Saved:
    """As `row.save(force_insert=True)`, for a model that has no `save` of its own and whose signals nobody hears."""
    text, fields = _insertion(type(row))
    database = connections[DEFAULT_DB_ALIAS]
    with transaction.mark_for_rollback_on_error(), database.cursor() as cursor:
        cursor.execute(text, [field.get_db_prep_save(field.pre_save(row, True), database) for field in fields])
        if row.pk is None:
            row.pk = cursor.fetchone()[0] if cursor.description else cursor.lastrowid
    row._state.adding, row._state.db = False, database.alias
    return row


@cache
def _insertion(model: Any) -> tuple[str, list[Any]]:
    quoted, meta = connection.ops.quote_name, model._meta
    fields = [field for field in meta.concrete_fields if field is not meta.auto_field]
    columns, slots = ", ".join(quoted(field.column) for field in fields), ", ".join(["%s"] * len(fields))
    returning = f" RETURNING {quoted(meta.pk.column)}" if meta.auto_field and connection.vendor != "sqlite" else ""
    return f"INSERT INTO {quoted(meta.db_table)} ({columns}) VALUES ({slots}){returning}", fields


def _with_stand_ins(build: Callable[..., Any]) -> Any:
    return build(*map(_Argument, range(len(signature(build).parameters))))


def _filled(parameters: Sequence[Any], arguments: Sequence[Any]) -> list[Any]:
    return [_stored(arguments[each.index]) if type(each) is _Slot else each for each in parameters]


def _stored(value: Any) -> Any:
    if isinstance(value, datetime):
        return connection.ops.adapt_datetimefield_value(value)
    return value.hex if isinstance(value, UUID) and not connection.features.has_native_uuid_field else value


def _reader(queryset: Any, compiler: Any) -> Callable[[Iterable[Any]], list[Any]]:
    """What the queryset's own iterable does, less all that it would work out again for each query."""
    columns = [column for column, *_ in compiler.select[: compiler.col_count]]
    converters = compiler.get_converters(columns)

    def converted(rows: Iterable[Any]) -> Any:
        return compiler.apply_converters(rows, converters) if converters else rows

    if queryset._iterable_class is query.FlatValuesListIterable:
        return lambda rows: [row[0] for row in converted(rows)]
    if queryset._iterable_class is query.ValuesListIterable:
        return lambda rows: list(map(tuple, converted(rows)))
    if queryset._iterable_class is not query.ModelIterable or queryset.query.annotation_select:
        raise TypeError("A prepared query gives plain models, or the rows of a values_list.")
    instance = _maker(compiler.klass_info, columns, queryset.db)
    return lambda rows: list(map(instance, converted(rows)))


def _maker(shape: dict[str, Any], columns: Sequence[Any], database: str) -> Callable[[Any], Any]:
    """As `Model.from_db`, but without `__init__` and its two signals, which take longer than the query."""
    model, start, end = shape["model"], shape["select_fields"][0], shape["select_fields"][-1] + 1
    names = [column.target.attname for column in columns[start:end]]
    relations = [(each["field"], _maker(each, columns, database)) for each in shape.get("related_klass_infos", ())]
    if any(field.null or not field.concrete or field.model is not model for field, _make in relations):
        raise TypeError("A prepared query follows only foreign keys that are never null.")

    def instance(row: Any) -> Any:
        made = model.__new__(model)
        made._state = state = ModelState()
        state.adding, state.db = False, database
        state.fields_cache = {field.name: make(row) for field, make in relations}
        vars(made).update(zip(names, row[start:end], strict=True))
        return made

    return instance

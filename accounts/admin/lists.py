"""Lists that cost the same however many rows are stored."""

from functools import cached_property
from typing import Any

from django.contrib import admin
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.statistics import game_titles


class CappedPaginator(Paginator):  # type: ignore[type-arg]
    """Counts only so far. What lies beyond is reached by a search or a filter."""

    MOST = 5000

    @cached_property
    def count(self) -> int:
        assert isinstance(self.object_list, QuerySet)
        return int(self.object_list.order_by().values("pk")[: self.MOST].count())


def game_filter(path: str) -> type[admin.SimpleListFilter]:
    """Django's own filter would read every row to learn which games there are."""

    class GameFilter(admin.SimpleListFilter):
        title = _("game")
        parameter_name = "plays"

        def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
            return list(game_titles().items())

        def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
            if self.value() is None:
                return queryset
            return queryset.filter(**{path: self.value()}) if self.value() in game_titles() else queryset.none()

    return GameFilter

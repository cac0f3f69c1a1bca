"""Staff read rows and act through services. They never edit a row by hand, which no listener would hear of."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from django.contrib import admin, messages
from django.contrib.auth import get_permission_codename
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.http import urlencode
from django.utils.translation import gettext

from accounts.admin.lists import CappedPaginator
from accounts.models import User
from core.refusals import Refusal

if TYPE_CHECKING:  # generic in the stubs alone
    ModelAdmin = admin.ModelAdmin[Any]
    TabularInline = admin.TabularInline[Any, Any]
else:
    ModelAdmin = admin.ModelAdmin
    TabularInline = admin.TabularInline


class _ReadOnly:
    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class ReadOnlyInline(_ReadOnly, TabularInline):
    extra = 0


class ReadOnlyAdmin(_ReadOnly, ModelAdmin):
    """Its actions ask for `moderate`, which is the model's change permission, and are buttons on a row's own page."""

    change_form_template = "admin/read_only.html"
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    paginator = CappedPaginator
    list_per_page = 50
    #: What links from other pages may filter by, besides `list_filter`.
    linked_by: tuple[str, ...] = ()

    def has_moderate_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm(f"{self.opts.app_label}.{get_permission_codename('change', self.opts)}")

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        return is_offered_lookup(self, lookup) or lookup in self.linked_by

    def applies_to(self, action: str, row: Any) -> bool:
        return True

    def render_change_form(self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any) -> Any:
        row, choices = kwargs.get("obj"), self.get_action_choices(request, default_choices=[])
        context["buttons"] = [(name, label) for name, label in choices if row and self.applies_to(name, row)]
        return super().render_change_form(request, context, *args, **kwargs)


def is_offered_lookup(model_admin: ModelAdmin, lookup: str) -> bool:
    """Django lets an address filter by any column, which would spell out a secret one a guess at a time."""
    fields = [field for field in model_admin.list_filter if isinstance(field, str)]
    endings = ("", "__exact", "__id__exact", "__isnull", "__gte", "__lt")
    own = [getattr(kind, "parameter_name", None) for kind in model_admin.list_filter]
    return lookup in own or any(lookup == field + ending for field in fields for ending in endings)


def moderator(request: HttpRequest) -> User:
    assert isinstance(request.user, User), "the admin lets no stranger in"
    return request.user


@contextmanager
def showing_refusals(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        messages.error(request, refusal.translated(gettext))


def link_to(page: str, text: object, **query: object) -> str:
    return format_html('<a href="{}?{}">{}</a>', reverse(f"admin:{page}"), urlencode({**query}), text)  # type: ignore[arg-type]

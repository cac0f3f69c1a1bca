from typing import Any

from django.contrib import admin, messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts import sanctions
from accounts.admin.base import ModelAdmin, ReadOnlyAdmin, moderator, showing_refusals
from accounts.admin.forms import PlayerSelect, SanctionForm
from accounts.models import Sanction, SanctionQuerySet


def describe(sanction: Sanction) -> str:
    """For the audit trail."""
    until = f"until {sanction.ends_at:%Y-%m-%d %H:%M} UTC" if sanction.ends_at else "with no end"
    return f"Imposed {until}: {sanction.reason}"


class InForceFilter(admin.SimpleListFilter):
    title = _("in force")
    parameter_name = "in_force"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("yes", _("Yes"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Sanction]) -> QuerySet[Sanction]:
        assert isinstance(queryset, SanctionQuerySet)
        return queryset.in_force() if self.value() else queryset


@admin.register(Sanction)
class SanctionAdmin(ReadOnlyAdmin):
    list_display = ["user", "kind", "in_force", "reason", "author", "created_at", "ends_at", "lifted_by"]
    list_select_related = ["user", "author", "lifted_by"]
    list_filter = [InForceFilter, "kind", "created_at"]
    search_fields = ["user__username", "user__display_name", "author__username", "reason"]
    actions = ["lift"]

    @admin.display(description=_("in force"), boolean=True)
    def in_force(self, sanction: Sanction) -> bool:
        return sanction.is_in_force

    @admin.action(description=_("Lift"), permissions=["moderate"])
    def lift(self, request: HttpRequest, chosen: QuerySet[Sanction]) -> None:
        for sanction in chosen:
            with showing_refusals(request), transaction.atomic():
                if sanctions.lift(sanction, by=moderator(request)):
                    self.log_change(request, sanction, "Lifted")
                    messages.success(request, gettext("Lifted: %(sanction)s") % {"sanction": sanction})

    def applies_to(self, action: str, row: Sanction) -> bool:
        return row.is_in_force

    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return ModelAdmin.has_add_permission(self, request)

    def get_fields(self, request: HttpRequest, obj: Sanction | None = None) -> list[Any]:
        terms = ["author", "created_at", "ends_at", "lifted_at", "lifted_by"] if obj else ["lasts"]
        return ["user", "kind", "reason", *terms]

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        return super().formfield_for_foreignkey(db_field, request, widget=PlayerSelect(db_field, self.admin_site))

    def get_form(self, request: HttpRequest, obj: Sanction | None = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs, **({} if obj else {"form": SanctionForm}))
        form.author = moderator(request)  # the class is made anew for each request
        return form

    def save_form(self, request: HttpRequest, form: SanctionForm, change: bool) -> Sanction:
        form.save(commit=False)
        return sanctions.impose(**form.cleaned_data, author=moderator(request))

    def log_addition(self, request: HttpRequest, obj: Sanction, message: Any) -> Any:
        return super().log_addition(request, obj, describe(obj))

"""The report queue."""

from collections.abc import Iterator
from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.views.main import ChangeList
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext, override
from django.utils.translation import gettext_lazy as _

from accounts.admin.base import ReadOnlyAdmin, moderator, showing_refusals
from accounts.admin.sanctions import describe
from accounts.models import Record
from chat.models import Message
from chat.reports.forms import ResolutionForm
from chat.reports.models import Report
from chat.reports.services import resolve

_AROUND = 8


class QueueFilter(admin.SimpleListFilter):
    """Shows the open reports until told otherwise."""

    title = _("status")
    parameter_name = "state"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [*Report.Status.choices, ("all", _("All"))]

    def value(self) -> str:
        return super().value() or Report.Status.OPEN.value

    def choices(self, changelist: ChangeList) -> Iterator[Any]:
        yield from list(super().choices(changelist))[1:]  # Django's own "All" would mean the default

    def queryset(self, request: HttpRequest, queryset: QuerySet[Report]) -> QuerySet[Report]:
        return queryset if self.value() == "all" else queryset.filter(status=self.value())


@admin.register(Report)
class ReportAdmin(ReadOnlyAdmin):
    list_display = ["created_at", "player", "reason", "quote", "reporter", "status", "resolved_by"]
    list_select_related = ["player", "reporter", "resolved_by"]
    list_filter = [QueueFilter, "reason", "created_at"]
    search_fields = ["player__username", "player__display_name", "reporter__username", "quote", "note"]
    ordering = ["created_at"]
    linked_by = ("player",)
    actions = ["dismiss"]

    @admin.action(description=_("Dismiss"), permissions=["moderate"])
    def dismiss(self, request: HttpRequest, reports: QuerySet[Report]) -> None:
        for report in reports:
            self._resolve(request, report, outcome=Report.Status.DISMISSED)

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        may_resolve = self.has_moderate_permission(request)
        if not (may_resolve if request.method == "POST" else self.has_view_permission(request)):
            raise PermissionDenied
        report = self.get_object(request, object_id)
        if report is None:
            raise Http404
        data = request.POST if request.method == "POST" else None
        form = ResolutionForm(data, initial={"reason": report.get_reason_display()})
        if form.is_valid():
            decision = form.cleaned_data | {"reason": form.cleaned_data["reason"] or report.get_reason_display()}
            if self._resolve(request, report, **decision):
                return redirect("admin:reports_report_changelist")
        context = {
            **self.admin_site.each_context(request),
            "opts": self.opts,
            "title": gettext("Report about %(player)s") % {"player": report.player.display_name},
            "report": report,
            "form": form if may_resolve and report.status == Report.Status.OPEN else None,
            "conversation": _conversation(report),
            "results": Record.objects.filter(game_id=report.table.uuid).select_related("user").order_by("seat")
            if report.table
            else (),
            "walkouts": report.player.walkouts.count(),
            "sanctions": report.player.sanctions.order_by("-pk")[:10],
            "other_reports": report.player.reports_received.exclude(pk=report.pk).count(),
        }
        return TemplateResponse(request, "admin/reports/resolve.html", context)

    def _resolve(self, request: HttpRequest, report: Report, *, outcome: str, **terms: Any) -> bool:
        with showing_refusals(request):
            with transaction.atomic(), override(None):  # the trail reads the same for everybody
                sanction = resolve(report, outcome=outcome, by=moderator(request), **terms)
                self.log_change(request, report, f"{Report.Status(outcome).label}: {report.player}")
                if sanction:
                    self.log_addition(request, sanction, describe(sanction))
            messages.success(request, f"{Report.Status(outcome).label}: {report.player.display_name}")
            return True
        return False


def _conversation(report: Report) -> list[Message]:
    """The chat around the message or, for a report of a player, the last things that they had said."""
    lines = Message.objects.filter(table__sealed=False).select_related("author", "table").prefetch_related("edits")
    if report.message is None:
        return list(lines.filter(author=report.player, sent_at__lte=report.created_at).order_by("-pk")[:20])[::-1]
    lines = lines.filter(table=report.message.table_id)
    before = list(lines.filter(pk__lt=report.message.pk).order_by("-pk")[:_AROUND])
    return [*reversed(before), *lines.filter(pk__gte=report.message.pk).order_by("pk")[: _AROUND + 1]]

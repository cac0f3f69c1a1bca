import re
from typing import Any

from django.conf import settings
from django.contrib import admin
from django.contrib.admin.views.main import SEARCH_VAR
from django.core.exceptions import BadRequest
from django.db.models import Count
from django.http import HttpRequest
from django.template.response import TemplateResponse
from django.utils.functional import lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import Sanction
from chat.reports.models import Report
from lobby.models import OPEN, Connection, Status, Table

_SHOWN = 8
_FITS_NO_COLUMN = re.compile(r"\0|\d{19}")


class StaffSite(admin.AdminSite):
    site_header = site_title = lazy(lambda: gettext("%(site)s staff") % {"site": settings.SITE_NAME}, str)()
    index_title = _("Right now")
    index_template = "admin/front.html"

    def has_permission(self, request: HttpRequest) -> bool:
        # Every view asks this first. Ids and filters go to the database as they come; only a search has a form.
        filters = (value for name, values in request.GET.lists() if name != SEARCH_VAR for value in values)
        if any(map(_FITS_NO_COLUMN.search, [request.path, *filters])):
            raise BadRequest
        return super().has_permission(request)

    def index(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> TemplateResponse:
        tables = Table.objects.filter(status__in=OPEN)
        by_status = dict(tables.values_list("status").annotate(count=Count("pk")))
        reports = Report.objects.filter(status=Report.Status.OPEN)
        newest = sorted(tables.values_list("pk", flat=True))[-_SHOWN:]  # sorting in SQL may walk every closed table
        now = {
            "playing": by_status.get(Status.PLAYING, 0),
            "waiting": by_status.get(Status.WAITING, 0),
            "online": Connection.objects.values("user").distinct().count(),
            "sanctions": Sanction.objects.in_force().count(),
            "open_reports": reports.count(),
            "reports": reports.select_related("player").order_by("created_at")[:_SHOWN],
            "tables": Table.objects.with_seats().filter(pk__in=newest).order_by("-pk"),
        }
        return super().index(request, {"now": now, **(extra_context or {})})

"""Filing a report, and resolving one."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from accounts import sanctions
from accounts.models import Sanction, User
from chat.models import Message
from chat.reports.models import Report
from chat.services import set_hidden
from core.limits import Rate
from core.refusals import Conflict, Forbidden, Refusal
from core.refusals import gettext_noop as _
from lobby.models import Table

REPORTS = Rate("report", 20, 3600, _("You may send %(limit)s reports an hour at most."))

_GAMES_OFFERED = 10
_SANCTIONS: dict[str, str] = {Report.Status.MUTED: Sanction.Kind.MUTE, Report.Status.BANNED: Sanction.Kind.BAN}


def games_together(reporter: User, player: User) -> list[Table]:
    """The latest first."""
    started = Table.objects.filter(played__isnull=False)
    return list(started.filter(seats__user=reporter).filter(seats__user=player).order_by("-pk")[:_GAMES_OFFERED])


def file_report(
    *, reporter: User, player: User, message: Message | None, reason: str, note: str, table: Table | None = None
) -> None:
    """The same report sent again, while the first is open, is still one report."""
    if reporter == player:
        raise Refusal("INVALID_REQUEST", _("You cannot report yourself."))
    REPORTS.spend(reporter.pk)
    quote = message.text if message else ""
    with transaction.atomic():
        list(User.objects.select_for_update(no_key=True).filter(pk=reporter.pk).values_list("pk"))
        reporter.reports_made.get_or_create(
            player=player,
            message=message,
            table=table,
            quote=quote,
            reason=reason,
            note=note,
            status=Report.Status.OPEN,
        )


@transaction.atomic
def resolve(
    report: Report, *, outcome: str, by: User, reason: str = "", lasts: timedelta | None = None
) -> Sanction | None:
    """Every outcome but dismissal hides the message, and settles the other open reports of it too."""
    if report.player == by:
        raise Forbidden("FORBIDDEN", _("Leave this to another moderator: it concerns you."))
    if outcome == Report.Status.HIDDEN and report.message is None:
        raise Refusal("INVALID_REQUEST", _("This report is not about a message."))
    settled = {"status": outcome, "resolved_by": by, "resolved_at": timezone.now()}
    if not Report.objects.filter(pk=report.pk, status=Report.Status.OPEN).update(**settled):
        raise Conflict("ALREADY_RESOLVED", _("Another moderator has resolved this report already."))
    if outcome != Report.Status.DISMISSED and report.message:
        report.message.reports.filter(status=Report.Status.OPEN).update(**settled)
        set_hidden(message=report.message, hidden=True)
    if outcome not in _SANCTIONS:
        return None
    return sanctions.impose(user=report.player, kind=_SANCTIONS[outcome], reason=reason, author=by, lasts=lasts)

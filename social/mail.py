"""The mail that says it is your turn. It has a thread of its own, so a dead mail server holds up nothing else."""

import asyncio
import logging
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from smtplib import SMTPDataError, SMTPRecipientsRefused

from django.conf import settings
from django.core import signing
from django.core.mail import EmailMessage, get_connection
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation

from accounts.models import User
from core.database import kept_connection
from core.refusals import NotFound
from core.refusals import gettext_noop as _
from games.pages import wording
from games.registry import game_type
from lobby.models import Connection
from social import turns
from social.models import Turn, Wish

logger = logging.getLogger(__name__)

_BATCH = 50
_RETRY_SECONDS = 30
_SALT = "social.mail"
_postman = ThreadPoolExecutor(1, thread_name_prefix="mail")


async def keep_mailing() -> None:
    try:
        await asyncio.get_running_loop().run_in_executor(_postman, kept_connection()(mail_turns))
    except OSError as failure:
        logger.error("The mail server does not take mail: %s", failure)
        await asyncio.sleep(_RETRY_SECONDS)


def mail_turns() -> None:
    """A turn is claimed before its mail is sent, so none gets two; but not before the mail server has answered."""
    due = list(_due().select_related("seat__table", "seat__user__wish").order_by("since")[:_BATCH])
    if not due:
        return
    with get_connection() as server:
        for turn in due:
            if Turn.objects.filter(pk=turn.pk, since=turn.since, mailed=turn.mailed).update(mailed=turn.since):
                try:
                    server.send_messages([_letter(turn)])
                except (SMTPRecipientsRefused, SMTPDataError) as failure:
                    logger.warning("The mail for user %s was refused: %s", turn.seat.user_id, type(failure).__name__)


def _due() -> QuerySet[Turn]:
    at_the_table = Connection.objects.filter(user=OuterRef("seat__user"), table=OuterRef("seat__table"))
    verified = User.objects.admitted().filter(wish__by_mail=True, email=F("verified_email")).exclude(email="")
    return turns.waiting().filter(
        Q(mailed=None) | Q(mailed__lt=F("since")), ~Exists(at_the_table), seat__user__in=verified
    )


def _letter(turn: Turn) -> EmailMessage:
    user, table = turn.seat.user, turn.seat.table
    stop = settings.SITE_URL + reverse("stop_mail", args=[signing.Signer(salt=_SALT).sign(user.uuid.hex)])
    with translation.override(user.wish.language):
        context = {
            "game": game_type(table.game).title,
            "clock": wording.clock(table.turn_seconds),
            "link": settings.SITE_URL + table.get_absolute_url(),
            "stop": stop,
        }
        subject = settings.ACCOUNT_EMAIL_SUBJECT_PREFIX + translation.gettext("Your turn at %(game)s") % context
        text = render_to_string("social/turn.txt", context)
    headers = {
        "List-Unsubscribe": f"<{stop}>",
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
        "Auto-Submitted": "auto-generated",
    }
    return EmailMessage(subject, text, to=[user.email], headers=headers)


def wish_behind(token: str) -> QuerySet[Wish]:
    """The one that a mail's link stops, unless the account has gone."""
    with suppress(signing.BadSignature):
        return Wish.objects.filter(user__uuid=signing.Signer(salt=_SALT).unsign(token))
    raise NotFound("NOT_FOUND", _("This link is not one of ours. Check that you have all of it."))

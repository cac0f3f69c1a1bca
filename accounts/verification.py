"""Proving that an e-mail address is one's own, by a link that is sent to it."""

import logging
from datetime import timedelta

from django.conf import settings
from django.core import signing
from django.core.mail import send_mail
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext

from accounts.models import User
from core.database import release_connection
from core.limits import Rate
from core.refusals import NotFound, Refusal, Unavailable
from core.refusals import gettext_noop as _

logger = logging.getLogger(__name__)

LINK_LASTS = timedelta(days=3)
LINKS = Rate("verification", 3, 3600, _("You may ask for %(limit)s such mails an hour at most."))

_SALT = "accounts.verification"


def send_link(user: User, *, site: str) -> None:
    """`site` is the address that the link starts with, unless the operator has set one."""
    if not user.email:
        raise Refusal("INVALID_REQUEST", _("Your account has no e-mail address."))
    LINKS.spend(user.pk)
    token = signing.dumps([user.pk, _fingerprint(user.email)], salt=_SALT)
    link = (settings.SITE_URL or site) + reverse("account_verify", args=[token])
    text = render_to_string("accounts/verify.txt", {"user": user, "link": link, "days": LINK_LASTS.days})
    subject = settings.ACCOUNT_EMAIL_SUBJECT_PREFIX + gettext("Verify your e-mail address")
    release_connection()
    try:
        send_mail(subject, text, None, [user.email])
    except OSError as failure:
        raise mail_is_down(failure) from failure


def mail_is_down(cause: OSError) -> Unavailable:
    logger.error("The mail server does not take mail: %s", cause)
    return Unavailable("SERVICE_UNAVAILABLE", _("The mail could not be sent. Try again later."))


def addressee(token: str) -> User:
    """Whom the link was sent to, as long as it is fresh and their address is still the same."""
    stale = NotFound("NOT_FOUND", _("This link is no longer good. Ask for a new one under Settings."))
    try:
        user_id, fingerprint = signing.loads(token, salt=_SALT, max_age=LINK_LASTS)
    except signing.BadSignature:
        raise stale from None
    user = User.objects.admitted().filter(pk=user_id).first()
    if user is None or _fingerprint(user.email) != fingerprint:
        raise stale
    return user


def verify(user: User) -> None:
    user.verified_email = user.email
    user.save(update_fields=["verified_email"])


def _fingerprint(email: str) -> str:
    """In place of the address, since a link can be read, and ends up in logs."""
    return salted_hmac(_SALT, email, algorithm="sha256").hexdigest()[:16]

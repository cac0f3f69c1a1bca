"""Clearing away what nobody can use any more."""

from datetime import timedelta

from django.conf import settings
from django.contrib.sessions.models import Session
from django.db import models, transaction
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from rest_framework_simplejwt.token_blacklist.models import OutstandingToken

from accounts.keepers import keepers
from accounts.models import User

_BATCH = 200


def clear_expired_credentials() -> None:
    """A spent refresh token is remembered only for as long as it would otherwise be good."""
    now = timezone.now()
    _delete_in_batches(OutstandingToken.objects.filter(expires_at__lt=now))
    _delete_in_batches(Session.objects.filter(expire_date__lt=now))


def clear_old_guests() -> None:
    """Those whose cookie has run out, unless a game, a message, a report or a sanction needs them."""
    # `last_login` is renewed once a day at most, hence the margin.
    cutoff = timezone.now() - timedelta(seconds=settings.SESSION_COOKIE_AGE, days=2)
    guests = User.objects.filter(
        Q(last_login=None) | Q(last_login__lt=cutoff), kind=User.Kind.GUEST, date_joined__lt=cutoff
    )
    for keeper in keepers():
        keeper.release(guests)
    for keeper in keepers():
        guests = keeper.dispensable(guests)
    for relation in User._meta.get_fields(include_hidden=True):
        if isinstance(relation, models.ManyToOneRel) and relation.on_delete is models.PROTECT:
            rows = relation.field.model._base_manager.filter(**{relation.field.name: OuterRef("pk")})
            guests = guests.filter(~Exists(rows))
    _delete_in_batches(guests)


def _delete_in_batches(rows: models.QuerySet[models.Model]) -> None:
    """In short transactions, so that no move waits long behind one."""
    while batch := list(rows.values_list("pk", flat=True)[:_BATCH]):
        with transaction.atomic():
            rows.filter(pk__in=batch).delete()

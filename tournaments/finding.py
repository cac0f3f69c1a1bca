"""Finding a tournament, and holding it still for a change."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone

from core.limits import UNKNOWN_CODES
from core.refusals import NotFound
from core.refusals import gettext_noop as _
from tournaments.models import CODE_LENGTH, Tournament


def tournament_by_code(code: str, *, address: str, user_id: int | None = None) -> Tournament:
    """The code is all that it takes to join, so guesses are limited together with those at tables' codes."""
    code = code.strip().upper()
    is_well_formed = len(code) == CODE_LENGTH and code.isascii() and code.isalnum()
    tournament = Tournament.objects.filter(code=code).first() if is_well_formed else None
    if tournament is None:
        UNKNOWN_CODES.spend(address)
        raise NotFound("TOURNAMENT_NOT_FOUND", _("No tournament has that code."))
    if not user_id or (tournament.organiser_id != user_id and not tournament.players.filter(user=user_id).exists()):
        UNKNOWN_CODES.check(address)
    return tournament


@contextmanager
def locked(tournament: Tournament) -> Iterator[None]:
    """A transaction in which `tournament` is up to date and nobody else changes it."""
    with transaction.atomic():
        tournament.refresh_from_db(from_queryset=Tournament.objects.select_for_update(no_key=True))
        yield


def change(tournament: Tournament, **fields: object) -> None:
    """With it locked. Call it for a change to its players or rounds too: pages and caches go by the revision."""
    fields |= {"revision": tournament.revision + 1, "changed_at": timezone.now()}
    for name, value in fields.items():
        setattr(tournament, name, value)
    tournament.save(update_fields=fields)

"""A user's say over their data: taking a copy, bringing it to another account, and deleting it."""

from typing import Any

from django.db import transaction
from django.utils import timezone

from accounts.access import announce_change
from accounts.keepers import keepers
from accounts.models import User


def export_data(user: User) -> dict[str, Any]:
    return {name: section for keeper in keepers() for name, section in keeper.export(user).items()}


@transaction.atomic
def absorb_guest(guest: User, *, into: User) -> None:
    for keeper in keepers():
        keeper.hand_over(guest, into)
    delete_account(guest)


@transaction.atomic
def delete_account(user: User) -> None:
    """Blank the row and keep it: other people's games still need someone in that seat."""
    user.username = f"deleted-{user.uuid.hex[:12]}"
    user.display_name = "Former player"
    user.email = user.verified_email = user.avatar_url = user.first_name = user.last_name = ""
    user.is_active = user.is_staff = user.is_superuser = False
    user.deleted_at = timezone.now()
    user.set_unusable_password()
    user.save()
    for keeper in keepers():
        keeper.erase(user)
    announce_change(user)

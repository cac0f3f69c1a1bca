"""What this app holds of a user."""

from typing import Any

from allauth.account.models import EmailAddress
from allauth.socialaccount.models import SocialAccount
from django.db.models import F, Q, QuerySet

from accounts.keepers import Keeper, register
from accounts.models import Block, Rivalry, User

_PROFILE = ("uuid", "username", "email", "verified_email", "display_name", "avatar_url", "date_joined", "last_login")
_RECORD = ("game", "game_id", "table_code", "finished_at", "seat", "rank", "won", "score", "details")
_RATED = ("rated", "rating", "rating_change", "left", "counted")


@register
class AccountKeeper(Keeper):
    def export(self, user: User) -> dict[str, Any]:
        return {
            "profile": {field: getattr(user, field) for field in (*_PROFILE, "bot_account")},
            "providers": list(SocialAccount.objects.filter(user=user).values("provider", "uid", "extra_data")),
            "tokens": list(user.personal_tokens.values("name", "created_at", "last_used_at")),
            "records": list(user.records.order_by("finished_at").values(*_RECORD, *_RATED)),
            "ratings": list(user.ratings.values("game", "points", "mu", "sigma", "played", "wins", "played_at")),
            "rivalries": list(
                user.rivalries.values("game", "points", "forfeit_paid_at", rival=F("opponent__username"))
            ),
            "walkouts": list(user.walkouts.values("game_id", "at")),
            "blocks": list(user.blocks.values("created_at", username=F("blocked__username"))),
            "sanctions": list(user.sanctions.values("kind", "reason", "created_at", "ends_at", "lifted_at")),
        }

    def hand_over(self, guest: User, member: User) -> None:
        guest.records.exclude(game_id__in=member.records.values("game_id")).update(user=member)
        guest.sanctions.update(user=member)
        guest.walkouts.exclude(game_id__in=member.walkouts.values("game_id")).update(user=member)
        guest.blocks.exclude(Q(blocked=member) | Q(blocked__in=member.blocks.values("blocked"))).update(blocker=member)
        blockers = Block.objects.filter(blocked=member).values("blocker")
        Block.objects.filter(blocked=guest).exclude(Q(blocker=member) | Q(blocker__in=blockers)).update(blocked=member)

    def erase(self, user: User) -> None:
        EmailAddress.objects.filter(user=user).delete()
        SocialAccount.objects.filter(user=user).delete()
        Block.objects.filter(Q(blocker=user) | Q(blocked=user)).delete()
        user.personal_tokens.all().delete()
        user.ratings.all().delete()
        Rivalry.objects.filter(Q(user=user) | Q(opponent=user)).delete()
        user.walkouts.all().delete()
        user.groups.clear()
        user.user_permissions.clear()

    def dispensable(self, guests: QuerySet[User]) -> QuerySet[User]:
        return guests.filter(sanctions=None)

from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.db.models.functions import Greatest, Least
from django.utils import timezone

from lobby.models import Seat, Table


class FriendshipQuerySet(models.QuerySet["Friendship"]):
    def of(self, user_id: int) -> "FriendshipQuerySet":
        return self.filter(Q(asker=user_id) | Q(asked=user_id))

    def between(self, one: int, other: int) -> "FriendshipQuerySet":
        return self.filter(Q(asker=one, asked=other) | Q(asker=other, asked=one))


class Friendship(models.Model):
    """Only a request, until it is accepted."""

    asker = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    asked = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    asked_at = models.DateTimeField(default=timezone.now)
    accepted = models.BooleanField(default=False)

    objects = FriendshipQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(Least("asker", "asked"), Greatest("asker", "asked"), name="one_friendship_a_pair"),
            models.CheckConstraint(condition=~Q(asker=F("asked")), name="a_friend_is_somebody_else"),
        ]

    def __str__(self) -> str:
        return f"friendship {self.pk}"


class Invitation(models.Model):
    sender = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    friend = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False)
    table = models.ForeignKey(Table, models.CASCADE, related_name="+")
    sent_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["friend", "table"], name="one_invitation_a_friend_and_table")]

    def __str__(self) -> str:
        return f"invitation {self.pk}"


class Wish(models.Model):
    """How somebody wants to hear that it is their turn in a slow game."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="wish")
    in_browser = models.BooleanField(default=False)
    by_mail = models.BooleanField(default=False)
    language = models.CharField(max_length=10, help_text="Of the mail.")

    class Meta:
        verbose_name_plural = "wishes"

    def __str__(self) -> str:
        return f"wish {self.pk}"


class Turn(models.Model):
    """What the log last said of one seat in a slow game, for a player who has a wish."""

    seat = models.OneToOneField(Seat, models.CASCADE, primary_key=True, related_name="turn")
    seq = models.PositiveIntegerField(default=0)
    since = models.DateTimeField(
        null=True, blank=True, help_text="When the turn began. Empty if there is none to tell of."
    )
    mailed = models.DateTimeField(null=True, blank=True, help_text="When the last turn that had its mail began.")

    def __str__(self) -> str:
        return f"turn {self.pk}"

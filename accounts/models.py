from datetime import datetime
from typing import Any, ClassVar
from uuid import uuid4

from django.contrib.auth import models as auth
from django.db import models
from django.db.models import Exists, F, OuterRef, Q
from django.db.models.functions import Lower
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.skill import SETTLED_SIGMA
from accounts.validators import validate_avatar_url, validate_display_name
from core.text import normalised, spellings

#: The group whose members may moderate.
MODERATORS = "Moderators"
#: It starts the stored name of a bot's account, so that no page, contract or mail can leave it out.
BOT_LABEL = "[BOT]"


class UserManager(auth.UserManager["User"]):
    def admitted(self, now: datetime | None = None) -> models.QuerySet["User"]:
        """Those whom the doors let in: neither deleted nor banned."""
        bans = Sanction.objects.in_force(now).filter(user=OuterRef("pk"), kind=Sanction.Kind.BAN)
        return self.filter(~Exists(bans), is_active=True)

    def named(self, username: str) -> models.QuerySet["User"]:
        """Without regard to case or outer spaces, and through the index that keeps names unique."""
        return self.alias(folded=Lower("username")).filter(folded=username.strip().lower())

    def with_email(self, email: str) -> models.QuerySet["User"]:
        return self.alias(folded=Lower("email")).filter(~Q(email=""), folded__in=spellings(email.strip().lower()))


class User(auth.AbstractUser):
    """Anyone who can hold a seat. UNO's contract knows them by `id`, SobeSobe's by `uuid`.

    Deleting an account blanks its row and keeps it, so that other people's games stay whole.
    """

    class Kind(models.TextChoices):
        MEMBER = "member", _("Member")
        GUEST = "guest", _("Guest")
        BOT = "bot", _("Bot")

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.MEMBER)
    display_name = models.CharField(_("display name"), max_length=50, validators=[validate_display_name])
    avatar_url = models.URLField(
        _("address of your picture"), max_length=500, blank=True, validators=[validate_avatar_url]
    )
    deleted_at = models.DateTimeField(null=True, blank=True, editable=False)
    preferences = models.JSONField(default=dict, blank=True, editable=False)
    verified_email = models.EmailField(blank=True, editable=False, help_text="The last address that they proved.")
    gets_notices = models.BooleanField(
        default=False, editable=False, help_text="Their pages listen for invitations and turns, as few others need to."
    )
    bot_account = models.BooleanField(
        default=False, editable=False, help_text="A member who has declared that a program plays. Not a house bot."
    )

    #: The personal token by which this request or connection came in, if it did.
    token_id: int | None = None

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("username"), name="username_unique_in_any_case"),
            models.UniqueConstraint(Lower("email"), condition=~Q(email=""), name="email_unique_in_any_case"),
        ]
        indexes = [models.Index(fields=["kind", "date_joined"])]

    def __str__(self) -> str:
        return self.username

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.display_name = self.display_name or self.username[:50]
        self.email = self.email.lower()  # SQLite's LOWER knows ASCII alone
        if self.bot_account and not self.deleted_at:
            self.display_name = f"{BOT_LABEL} {self.display_name.removeprefix(BOT_LABEL).strip() or self.username}"[:50]
        # Django keeps the typed password until this save, unless it is only renewing the hash of an old one.
        has_new_password = self.pk is not None and vars(self).get("_password") is not None
        super().save(*args, **kwargs)
        if has_new_password:
            self.personal_tokens.all().delete()

    def get_absolute_url(self) -> str:
        return reverse("profile", args=[self.username])

    def set_password(self, raw_password: str | None) -> None:
        super().set_password(raw_password and normalised(raw_password))

    def check_password(self, raw_password: str) -> bool:
        return any(map(super().check_password, spellings(raw_password)))

    @property
    def is_guest(self) -> bool:
        return self.kind == self.Kind.GUEST

    @property
    def is_bot(self) -> bool:
        return self.kind == self.Kind.BOT

    @property
    def is_verified(self) -> bool:
        """Whether they have proved that their present e-mail address is theirs."""
        return bool(self.email) and self.email == self.verified_email


class PersonalToken(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="personal_tokens")
    name = models.CharField(max_length=50)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(default=timezone.now)
    last_used_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Record(models.Model):
    """How one finished game went for one of its players."""

    user = models.ForeignKey(User, models.CASCADE, related_name="records", db_index=False)
    game = models.CharField(max_length=20)
    game_id = models.UUIDField()
    table_code = models.CharField(max_length=20)
    finished_at = models.DateTimeField()
    seat = models.PositiveSmallIntegerField()
    side = models.PositiveSmallIntegerField(default=0, help_text="Partners have the same.")
    rank = models.PositiveSmallIntegerField()
    won = models.BooleanField()
    score = models.IntegerField()
    details = models.JSONField(default=dict)
    rated = models.BooleanField()
    rating = models.IntegerField(null=True, help_text="The player's points after a rated game.")
    rating_change = models.IntegerField(null=True)
    left = models.BooleanField(default=False, help_text="Left the game, or was stood in for at its end.")
    counted = models.BooleanField(
        default=True, help_text="Whether statistics count it: not a chosen deal, nor an undo."
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["game_id", "user"], name="one_record_a_user_and_game")]
        indexes = [models.Index(fields=["user", "game", "finished_at"])]

    def __str__(self) -> str:
        return f"{self.game} at table {self.table_code}, seat {self.seat}"


class Rating(models.Model):
    """What openskill believes of a player at one of the games, and the points shown for that."""

    user = models.ForeignKey(User, models.CASCADE, related_name="ratings", db_index=False)
    game = models.CharField(max_length=20)
    mu = models.FloatField()
    sigma = models.FloatField()
    points = models.IntegerField()
    played = models.PositiveIntegerField(default=0)
    wins = models.PositiveIntegerField(default=0)
    played_at = models.DateTimeField(default=timezone.now, help_text="The last rated game.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "game"], name="one_rating_a_user_and_game")]
        indexes = [models.Index(fields=["game", "-points"])]

    def __str__(self) -> str:
        return f"{self.points} at {self.game}"

    @property
    def provisional(self) -> bool:
        return self.sigma > SETTLED_SIGMA


class Rivalry(models.Model):
    """What a player's rating has had from one opponent, which is limited."""

    user = models.ForeignKey(User, models.CASCADE, related_name="rivalries", db_index=False)
    game = models.CharField(max_length=20)
    opponent = models.ForeignKey(User, models.CASCADE, related_name="+")
    points = models.FloatField(help_text="Won from them, less lost to them.")
    forfeit_paid_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        verbose_name_plural = "rivalries"
        constraints = [models.UniqueConstraint(fields=["user", "game", "opponent"], name="one_rivalry_a_pair")]

    def __str__(self) -> str:
        return f"{self.points:+.0f} at {self.game}"


class Walkout(models.Model):
    """A game in which a player left others waiting. It is kept for a day."""

    user = models.ForeignKey(User, models.CASCADE, related_name="walkouts", db_index=False)
    game_id = models.UUIDField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "game_id"], name="one_walkout_a_user_and_game")]

    def __str__(self) -> str:
        return f"walkout {self.pk}"


class Block(models.Model):
    blocker = models.ForeignKey(User, models.CASCADE, related_name="blocks", db_index=False)
    blocked = models.ForeignKey(User, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["blocker", "blocked"], name="one_block_a_pair"),
            models.CheckConstraint(condition=~Q(blocker=F("blocked")), name="nobody_blocks_themselves"),
        ]

    def __str__(self) -> str:
        return f"{self.blocker} blocks {self.blocked}"


class SanctionQuerySet(models.QuerySet["Sanction"]):
    def in_force(self, now: datetime | None = None) -> "SanctionQuerySet":
        return self.filter(Q(ends_at=None) | Q(ends_at__gt=now or timezone.now()), lifted_at=None)

    def longest_first(self) -> "SanctionQuerySet":
        return self.order_by(F("ends_at").desc(nulls_first=True))


class Sanction(models.Model):
    class Kind(models.TextChoices):
        MUTE = "mute", _("Mute")
        BAN = "ban", _("Ban")

    user = models.ForeignKey(User, models.CASCADE, related_name="sanctions", verbose_name=_("player"))
    kind = models.CharField(_("kind"), max_length=10, choices=Kind)
    reason = models.CharField(_("reason"), max_length=300, help_text=_("The player is shown this."))
    author = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("author"))
    created_at = models.DateTimeField(_("imposed"), default=timezone.now)
    ends_at = models.DateTimeField(_("ends"), null=True, blank=True)
    lifted_at = models.DateTimeField(_("lifted"), null=True, blank=True)
    lifted_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("lifted by")
    )

    objects = SanctionQuerySet.as_manager()

    class Meta:
        verbose_name = _("sanction")
        verbose_name_plural = _("sanctions")

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.user}"

    @property
    def is_in_force(self) -> bool:
        return self.lifted_at is None and (self.ends_at is None or self.ends_at > timezone.now())

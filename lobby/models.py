import secrets
from datetime import timedelta
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

CODE_LENGTH = 6
_CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that reads as another


def new_code(length: int = CODE_LENGTH) -> str:
    return "".join(secrets.choice(_CODE_LETTERS) for _ in range(length))


class Status(models.TextChoices):
    WAITING = "waiting", _("Waiting")
    PLAYING = "playing", _("Playing")
    FINISHED = "finished", _("Finished")
    ABANDONED = "abandoned", _("Abandoned")


OPEN = (Status.WAITING, Status.PLAYING)
#: A waiting table leaves the lists when its host has had no connection for this long, until they are back.
UNLISTED_AFTER = timedelta(seconds=30)


class Access(models.TextChoices):
    PUBLIC = "public", _("Public")
    #: Found by its code alone.
    PRIVATE = "private", _("Private")
    #: Private too, but joined without an account, and it starts by itself when it is full.
    ROOM = "room", _("Room")


class TableQuerySet(models.QuerySet["Table"]):
    def with_seats(self) -> "TableQuerySet":
        seats = models.Prefetch("seats", Seat.objects.select_related("user"))
        return self.select_related("host").prefetch_related(seats)

    def open_to_all(self) -> "TableQuerySet":
        return self.filter(access=Access.PUBLIC, status=Status.WAITING).order_by("-id")

    def with_host_present(self) -> "TableQuerySet":
        """Nobody waits in person at a table whose turns last hours, nor does a quick match wait for its host."""
        since = timezone.now() - UNLISTED_AFTER
        gone = Seat.objects.filter(table=models.OuterRef("pk"), user=models.OuterRef("host"), away_since__lt=since)
        return self.exclude(models.Exists(gone), turn_seconds__lt=3600, starts_at=None)

    def played_by(self, user_id: int) -> "TableQuerySet":
        """The open tables at which this user still has a seat."""
        return self.filter(status__in=OPEN, seats__user=user_id, seats__abandoned=False).order_by("-id")

    def visible_to(self, user_id: int) -> "TableQuerySet":
        """What may be listed, or found by number: a private table shows only to those who sit at it."""
        own = Seat.objects.filter(user=user_id).values("table")
        return self.filter(models.Q(access=Access.PUBLIC) | models.Q(pk__in=own))


class Table(models.Model):
    """Where one game is played. People know it by `code`; the contracts know it by `id` or `uuid`."""

    code = models.CharField(max_length=CODE_LENGTH, unique=True, default=new_code, editable=False)
    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    game = models.CharField(max_length=30)
    name = models.CharField(max_length=100, blank=True)
    host = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="hosted_tables")
    capacity = models.PositiveSmallIntegerField()
    options = models.JSONField(default=dict, blank=True)
    turn_seconds = models.PositiveIntegerField(default=0, help_text="0 for no clock.")
    access = models.CharField(max_length=10, choices=Access, default=Access.PUBLIC)
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    revision = models.PositiveIntegerField(default=0, help_text="Counts every change that is not a move.")
    rematch = models.OneToOneField("self", models.SET_NULL, null=True, blank=True, related_name="+")
    late_seats = models.BooleanField(default=False, help_text="A latecomer may take a bot's seat.")
    arranged = models.BooleanField(default=False, help_text="Chairs were picked, so nobody moves up before the start.")
    removed = models.JSONField(default=list, blank=True, help_text="The ids of the users whom the host has removed.")
    earlier = models.JSONField(default=list, blank=True, help_text="The ids of the evening's tables before this one.")
    unrated = models.BooleanField(default=False, help_text="The host wants no rating to change.")
    rated = models.BooleanField(default=False, help_text="Settled when the game starts.")
    seeded = models.BooleanField(default=False, help_text="The host chose the deal, and so can know every hand.")
    starts_at = models.DateTimeField(null=True, blank=True, help_text="For a quick match, when bots make up the table.")
    bot_accounts = models.BooleanField(default=False, help_text="Bots' accounts may join, though it is public.")
    organised = models.BooleanField(default=False, help_text="Part of a tournament, or of the deals of a day.")
    sealed = models.BooleanField(default=False, help_text="Others have yet to play its cards, so nobody may look in.")
    circle = models.CharField(max_length=50, blank=True, help_text="Finishing one of its tables opens all their seals.")
    created_at = models.DateTimeField(default=timezone.now)
    active_at = models.DateTimeField(default=timezone.now, help_text="The last sign of life, moves aside.")

    objects = TableQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["status", "access", "-id"], name="table_by_status"),
            models.Index(fields=["game", "access", "status"], name="table_by_game"),
        ]

    def __str__(self) -> str:
        return f"{self.game} {self.code}"

    def get_absolute_url(self) -> str:
        return reverse("table", args=[self.code])


class Seat(models.Model):
    table = models.ForeignKey(Table, models.CASCADE, related_name="seats", db_index=False)
    position = models.PositiveSmallIntegerField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="seats")
    uuid = models.UUIDField(default=uuid4, editable=False, help_text="Names the seat in public, and opens nothing.")
    key = models.UUIDField(default=uuid4, editable=False, help_text="A secret: in a room, it stands for an account.")
    level = models.CharField(max_length=40, blank=True, help_text="Empty for a person.")
    companion = models.BooleanField(default=False, help_text="Plays at the host's device.")
    ready = models.BooleanField(default=True)
    abandoned = models.BooleanField(default=False)
    joined_at = models.DateTimeField(default=timezone.now)
    away_since = models.DateTimeField(null=True, blank=True, help_text="When the last connection closed.")
    expected = models.BooleanField(default=False, help_text="Kept for someone who has not yet asked for the rematch.")
    wins = models.JSONField(default=list, blank=True, help_text="Those of the evening's earlier tables that they won.")
    taken_at = models.PositiveIntegerField(default=0, help_text="The entry of the log at which a latecomer sat down.")
    level_before = models.CharField(max_length=40, blank=True, help_text="Of the bot that played it until then.")
    name_before = models.CharField(max_length=50, blank=True)
    rating = models.IntegerField(null=True, blank=True, help_text="A member's points, as this table shows them.")
    provisional = models.BooleanField(default=False)
    rating_change = models.IntegerField(null=True, blank=True, help_text="What this table's game did to them.")

    class Meta:
        ordering = ["position"]
        constraints = [
            models.UniqueConstraint(fields=["table", "position"], name="one_user_a_seat"),
            models.UniqueConstraint(fields=["table", "user"], name="one_seat_a_user"),
        ]

    def __str__(self) -> str:
        return f"seat {self.position}"


class Queue(models.Model):
    """A row to lock, so that those who seek a quick match of one game are seated in turn, whichever server they ask."""

    game = models.CharField(max_length=30, primary_key=True)

    def __str__(self) -> str:
        return self.game


class Connection(models.Model):
    """An open socket or stream, on any server. Without a table, it covers all the user's tables of its game."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    process = models.UUIDField(db_index=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="connections")
    game = models.CharField(max_length=30)
    table = models.ForeignKey(Table, models.CASCADE, null=True, blank=True, related_name="connections")
    seen_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.id)

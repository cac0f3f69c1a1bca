from itertools import chain

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from games.registry import GameType, game_type
from lobby.models import Table, new_code

#: One more than a table's, so that a code says which of the two it is.
CODE_LENGTH = 7
MOST_PLAYERS = 256
FEWEST_PLAYERS = 2
MOST_ROUNDS = 20
MOST_DEALS = 16
USUAL_BREAK_SECONDS = 30
USUAL_ROUND_SECONDS = 30 * 60
MOST_SECONDS = 7 * 24 * 3600


def new_tournament_code() -> str:
    return new_code(CODE_LENGTH)


class Phase(models.TextChoices):
    WAITING = "waiting", _("Waiting")
    #: The next round is drawn, and its tables are being opened one by one.
    SEATING = "seating", _("Seating the players")
    PLAYING = "playing", _("Playing")
    BREAK = "break", _("Between rounds")
    FINISHED = "finished", _("Finished")


UNDER_WAY = (Phase.SEATING, Phase.PLAYING, Phase.BREAK)


class Tournament(models.Model):
    """Its row is the lock for every change to it, its players and its rounds."""

    code = models.CharField(max_length=CODE_LENGTH, unique=True, default=new_tournament_code, editable=False)
    name = models.CharField(_("name"), max_length=100)
    game = models.CharField(_("game"), max_length=30)
    organiser = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="tournaments", verbose_name=_("organiser")
    )
    rounds = models.PositiveSmallIntegerField(_("rounds"))
    options = models.JSONField(default=dict, blank=True)
    seats = models.PositiveSmallIntegerField()
    deals = models.PositiveSmallIntegerField(help_text="In each round. 0 for a game that has none.")
    duplicate = models.BooleanField(default=False)
    fixed_pairs = models.BooleanField(default=False)
    bot_level = models.CharField(max_length=40)
    turn_seconds = models.PositiveIntegerField(default=0, help_text="0 for no clock.")
    round_seconds = models.PositiveIntegerField(help_text="After this, bots finish the tables. 0 for no limit.")
    break_seconds = models.PositiveIntegerField()

    phase = models.CharField(_("status"), max_length=10, choices=Phase, default=Phase.WAITING, db_index=True)
    round = models.PositiveSmallIntegerField(_("round"), default=0, help_text="The last whose tables are all open.")
    tables_playing = models.PositiveSmallIntegerField(default=0)
    due_at = models.DateTimeField(null=True, blank=True, help_text="When the time for this phase is up.")
    paused_at = models.DateTimeField(null=True, blank=True)
    ended_early = models.BooleanField(default=False)
    tables_untold = models.BooleanField(default=False, help_text="Its tables have yet to hear of the last change.")
    revision = models.PositiveIntegerField(default=0, help_text="Counts every change.")
    created_at = models.DateTimeField(_("created"), default=timezone.now)
    changed_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name = _("tournament")
        verbose_name_plural = _("tournaments")
        indexes = [models.Index(fields=["id"], condition=models.Q(tables_untold=True), name="tournament_untold")]

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"

    def get_absolute_url(self) -> str:
        return reverse("tournament", args=[self.code])

    @property
    def game_type(self) -> GameType:
        return game_type(self.game)

    @property
    def status(self) -> str:
        return Phase.PLAYING.value if self.phase in UNDER_WAY else str(self.phase)

    @property
    def has_rounds_to_draw(self) -> bool:
        return self.phase != Phase.FINISHED and self.round + (self.phase == Phase.SEATING) < self.rounds


class Player(models.Model):
    class State(models.TextChoices):
        IN = "in", _("Playing")
        LEFT = "left", _("Left the tournament")
        REMOVED = "removed", _("Removed")

    tournament = models.ForeignKey(Tournament, models.CASCADE, related_name="players", db_index=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", verbose_name=_("player"))
    state = models.CharField(_("status"), max_length=10, choices=State, default=State.IN)
    partner = models.ForeignKey("self", models.SET_NULL, null=True, blank=True, related_name="+")
    joined_at = models.DateTimeField(default=timezone.now, help_text="For the last time.")

    class Meta:
        ordering = ["pk"]
        verbose_name = _("player")
        verbose_name_plural = _("players")
        constraints = [models.UniqueConstraint(fields=["tournament", "user"], name="one_entry_a_user")]

    def __str__(self) -> str:
        return f"player {self.pk}"


class Round(models.Model):
    tournament = models.ForeignKey(Tournament, models.CASCADE, related_name="drawn", db_index=False)
    number = models.PositiveSmallIntegerField()
    seatings = models.JSONField(help_text="By table and seat, a player's id, or a negative number for a house bot.")
    deck_key = models.CharField(max_length=64, blank=True, help_text="In duplicate, what the cards follow. Secret.")
    points = models.JSONField(null=True, blank=True, help_text="By table and seat, once the round is over.")
    drawn_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["tournament", "number"], name="one_round_a_number")]

    def __str__(self) -> str:
        return f"round {self.number}"

    @property
    def points_by_player(self) -> dict[int, float]:
        """Empty until the round is over."""
        seats = zip(chain(*self.seatings), chain(*self.points or ()), strict=False)
        return {player: points for player, points in seats if player > 0}


class Sitting(models.Model):
    """One table of a round."""

    table = models.OneToOneField(Table, models.PROTECT, primary_key=True, related_name="sitting")
    round = models.ForeignKey(Round, models.CASCADE, related_name="sittings", db_index=False)
    number = models.PositiveSmallIntegerField()
    scores = models.JSONField(default=list, blank=True, help_text="By deal and seat, once the round is over.")

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["round", "number"], name="one_table_a_number")]

    def __str__(self) -> str:
        return f"table {self.number}"


class Day(models.Model):
    """One game's deals for one day. The first to play them makes it, so until then there are no cards to know."""

    game = models.CharField(_("game"), max_length=30)
    date = models.DateField(_("date"))
    deck_key = models.CharField(max_length=64, help_text="What the cards follow. Secret.")
    yardstick = models.OneToOneField(Table, models.PROTECT, related_name="+", help_text="Where `hard` has every seat.")
    closed = models.BooleanField(default=False, help_text="The day is over, and its tables are open to all.")

    class Meta:
        verbose_name = verbose_name_plural = _("deals of the day")
        constraints = [models.UniqueConstraint(fields=["game", "date"], name="one_set_a_day")]
        indexes = [models.Index(fields=["date"], condition=models.Q(closed=False), name="day_open")]

    def __str__(self) -> str:
        return f"{self.game} {self.date}"

    def get_absolute_url(self) -> str:
        return reverse("daily_on", args=[self.game, self.date.isoformat()])


class Attempt(models.Model):
    table = models.OneToOneField(Table, models.CASCADE, primary_key=True, related_name="attempt")
    day = models.ForeignKey(Day, models.CASCADE, related_name="attempts", db_index=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="attempts")
    scores = models.JSONField(null=True, blank=True, help_text="By deal, once the game is over.")
    total = models.IntegerField(null=True, blank=True)
    whole = models.BooleanField(default=False, help_text="They played every deal to its end, with no bot's help.")
    inherited = models.BooleanField(default=False, help_text="Played as a guest who then signed in, so not ranked.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["day", "user"], name="one_attempt_a_day")]

    def __str__(self) -> str:
        return f"attempt {self.pk}"

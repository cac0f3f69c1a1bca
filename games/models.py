from django.db import models
from django.utils import timezone

from games.engine.match import Kind
from lobby.models import Table


class Game(models.Model):
    """A table's game. Its state is never stored: it is what its moves add up to."""

    table = models.OneToOneField(Table, models.CASCADE, primary_key=True, related_name="played")
    seed = models.BigIntegerField(null=True, blank=True, help_text="Empty unless the host chose the deal.")
    deck_key = models.CharField(max_length=64, blank=True, help_text="Games that share it get the same cards. Secret.")
    rated = models.BooleanField(default=False)
    pace = models.FloatField(default=1, help_text="What the bots' pace was multiplied by at the start.")
    started_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True)
    due_at = models.DateTimeField(null=True, blank=True, help_text="When a bot is next to move.")

    class Meta:
        indexes = [models.Index(fields=["due_at"], condition=models.Q(due_at__isnull=False), name="game_due")]

    def __str__(self) -> str:
        return f"game {self.pk}"


class Move(models.Model):
    """One entry of a game's log. Rows are only ever added, and `one_move_a_seq` is the only lock between servers."""

    game = models.ForeignKey(Game, models.CASCADE, related_name="moves", db_index=False)
    seq = models.PositiveIntegerField()
    kind = models.CharField(max_length=10, choices=[(kind.value, kind.value) for kind in Kind])
    seat = models.PositiveSmallIntegerField(null=True, blank=True)
    action = models.CharField(max_length=100, blank=True)
    draws = models.JSONField(null=True, blank=True, help_text="The shuffles that this move caused. Secret.")
    move_id = models.CharField(max_length=100, blank=True)
    made_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["game", "seq"], name="one_move_a_seq")]

    def __str__(self) -> str:
        return f"move {self.seq}"


class BotSession(models.Model):
    """What one of our bot servers remembers for an outside engine."""

    game = models.CharField(max_length=30)
    token = models.CharField(max_length=200)
    caller = models.CharField(max_length=64, db_index=True)
    state = models.JSONField()
    version = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    used_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["game", "token", "caller"], name="one_session_a_token")]

    def __str__(self) -> str:
        return f"{self.game} session {self.pk}"

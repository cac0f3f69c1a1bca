from django.db import models
from django.utils import timezone

from games.models import Game


class Review(models.Model):
    """What `hard` makes of one seat's decisions in a finished game. It grows a few decisions at a time."""

    game = models.ForeignKey(Game, models.CASCADE, related_name="reviews", db_index=False)
    seat = models.PositiveSmallIntegerField()
    total = models.PositiveIntegerField(help_text="How many decisions there are to weigh.")
    done = models.PositiveIntegerField(default=0)
    verdicts = models.JSONField(default=list, blank=True)
    due_at = models.DateTimeField(
        null=True, blank=True, default=timezone.now, help_text="When a server may next work on it. Empty once whole."
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["game", "seat"], name="one_review_a_seat")]
        indexes = [models.Index(fields=["due_at"], condition=models.Q(due_at__isnull=False), name="review_due")]

    def __str__(self) -> str:
        return f"review of seat {self.seat} in game {self.game_id}"

    @property
    def is_whole(self) -> bool:
        return self.done >= self.total

from django.conf import settings
from django.db import models
from django.utils import timezone

from lobby.models import Table

MAX_LENGTH = 500


class Message(models.Model):
    """One line of a table's conversation. Deleting or hiding it keeps its text, for staff."""

    table = models.ForeignKey(Table, models.CASCADE, related_name="messages")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="chat_messages")
    text = models.CharField(max_length=MAX_LENGTH)
    sent_at = models.DateTimeField(default=timezone.now)
    edited_at = models.DateTimeField(null=True, blank=True)
    deleted_at = models.DateTimeField(null=True, blank=True, help_text="By its author.")
    hidden_at = models.DateTimeField(null=True, blank=True, help_text="By staff.")

    def __str__(self) -> str:
        return f"message {self.pk}"


class Edit(models.Model):
    """What a message said before its author changed it."""

    message = models.ForeignKey(Message, models.CASCADE, related_name="edits")
    text = models.CharField(max_length=MAX_LENGTH)
    replaced_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"edit {self.pk}"

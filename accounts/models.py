from uuid import uuid4

from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """Anyone who can hold a seat. UNO's contract knows them by `id`, SobeSobe's by `uuid`."""

    class Kind(models.TextChoices):
        MEMBER = "member"
        GUEST = "guest"
        BOT = "bot"

    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.MEMBER)
    display_name = models.CharField(max_length=50)
    avatar_url = models.URLField(max_length=500, blank=True)

    def __str__(self) -> str:
        return self.username

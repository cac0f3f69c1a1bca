from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from games.models import Game

LEVEL_PREFIX = "remote-"


def validate_base_url(url: str) -> None:
    """Unlike Django's own validator, this takes a host with no dot, such as a container's name."""
    try:
        parts = urlsplit(url)
        sound = parts.scheme in {"http", "https"} and parts.hostname and parts.port != 0 and parts.username is None
    except ValueError:
        sound = False
    if not sound or not url.isprintable() or set(url) & set(" ?#"):
        raise ValidationError(_("Enter an http or https address with no query and no password."))


class RemoteBot(models.Model):
    """A bot server that hosts may seat. The site will call any address given here, so only staff set one."""

    name = models.CharField(_("name"), max_length=30, unique=True)
    url = models.CharField(
        _("URL"), max_length=200, validators=[validate_base_url], help_text=_("What comes before /api/sessions.")
    )
    key = models.CharField(
        _("key"),
        max_length=200,
        blank=True,
        validators=[RegexValidator(r"\A[!-~]+\Z", _("A key is ASCII, with no spaces."))],
        help_text=_("Sent as a bearer token, if the bot wants one."),
    )
    enabled = models.BooleanField(
        _("enabled"), default=True, help_text=_("Switched off, it cannot be seated, and house bots take its seats.")
    )

    class Meta:
        ordering = ["name"]
        verbose_name = _("remote bot")
        verbose_name_plural = _("remote bots")

    def __str__(self) -> str:
        return self.name

    @property
    def level(self) -> str:
        return f"{LEVEL_PREFIX}{self.pk}"


class RemoteSeat(models.Model):
    """How far a remote bot has got in one game, so that any server can carry on with it."""

    game = models.ForeignKey(Game, models.CASCADE, related_name="+")
    position = models.PositiveSmallIntegerField()
    session = models.TextField(blank=True, help_text="The session's path on the bot's server, while it is open.")
    told = models.PositiveIntegerField(default=0, help_text="The last entry of the log that was sent to it.")
    strikes = models.PositiveSmallIntegerField(default=0, help_text="Failed or illegal answers in a row.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["game", "position"], name="one_remote_bot_a_seat")]

    def __str__(self) -> str:
        return f"seat {self.position} of game {self.game_id}"

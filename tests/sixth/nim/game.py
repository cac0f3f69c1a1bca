from django.utils.translation import gettext_lazy as _

from games.registry import GameType, register
from tests.sixth.nim.bot import BOTS
from tests.sixth.nim.rules import RULES

GAME = register(
    GameType(package=__package__, title="Nim", tagline=_("Take the last stick."), rules=RULES, bots=BOTS, usual_seats=2)
)

from django.utils.translation import gettext_lazy as _

from games.registry import GameType, register
from games.uno.bot import BOTS
from games.uno.rules import RULES

GAME = register(
    GameType(
        package="games.uno",
        title="UNO",
        tagline=_("Match the colour or the number, and be the first with an empty hand."),
        rules=RULES,
        bots=BOTS,
        usual_seats=4,
    )
)

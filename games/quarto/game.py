from django.utils.translation import gettext_lazy as _

from games.quarto.bot import BOTS
from games.quarto.rules import RULES
from games.quarto.state import SEATS
from games.registry import GameType, register

GAME = register(
    GameType(
        package="games.quarto",
        title="Quarto",
        tagline=_("Four in a row, with the piece that your opponent chooses for you."),
        rules=RULES,
        bots=BOTS,
        usual_seats=SEATS,
        stand_ins=False,
        shared_device=True,
    )
)

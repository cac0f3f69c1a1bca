from django.utils.translation import gettext_lazy as _

from games.giretra.bot import BOTS
from games.giretra.contract.seating import REMOTE_BOTS
from games.giretra.rules import RULES
from games.registry import GameType, OptionLabel, register

GAME = register(
    GameType(
        package="games.giretra",
        title="Giretra",
        tagline=_("Malagasy belote: bid on five cards, play with eight, and double if you dare."),
        rules=RULES,
        bots=BOTS,
        marks={"random": 400, "easy": 750, "normal": 1000, "hard": 1250},
        usual_seats=4,
        option_labels={
            "firstDealer": OptionLabel(
                _("First dealer"),
                {"bottom": _("Seat 1"), "left": _("Seat 2"), "top": _("Seat 3"), "right": _("Seat 4")},
            ),
        },
        remote_bots=REMOTE_BOTS,
        neutral_options=("firstDealer",),
    )
)

from django.utils.translation import gettext_lazy as _

from games.euchre.bot import BOTS
from games.euchre.rules import RULES
from games.registry import GameType, OptionLabel, register

GAME = register(
    GameType(
        package="games.euchre",
        title="Euchre",
        tagline=_("Two partnerships, five quick tricks, and the jacks rule. Dare to go alone?"),
        rules=RULES,
        bots=BOTS,
        usual_seats=4,
        neutral_options=("stickTheDealer",),
        option_labels={"stickTheDealer": OptionLabel(_("Stick the dealer: no deal is passed out"))},
    )
)

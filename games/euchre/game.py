from django.utils.translation import gettext_lazy as _

from games.engine.rules import Options
from games.euchre.bot import BOTS
from games.euchre.rules import RULES
from games.registry import GameType, OptionLabel, OptionSet, register

_MODERN: Options = {"stickTheDealer": True, "defendAlone": False}

GAME = register(
    GameType(
        package="games.euchre",
        title="Euchre",
        tagline=_("Two partnerships, five quick tricks, and the jacks rule. Dare to go alone?"),
        rules=RULES,
        bots=BOTS,
        marks={"random": 0, "easy": 475, "normal": 1000, "hard": 1150},
        usual_seats=4,
        neutral_options=("stickTheDealer",),
        length_options=("gameTo", "deals"),
        option_labels={
            "stickTheDealer": OptionLabel(
                _("Stick the dealer"), explanation=_("The dealer may not pass a second time, so every deal is played.")
            ),
            "defendAlone": OptionLabel(
                _("Defending alone"), explanation=_("A defender may meet a lone maker alone, for four points.")
            ),
            "canadianLoner": OptionLabel(
                _("Canadian loner"), explanation=_("The dealer’s partner may order it up only by going alone.")
            ),
            "farmersHand": OptionLabel(
                _("Farmer’s hand"),
                explanation=_("Before bidding, one player may give three Nines and Tens for the three buried cards."),
            ),
            "gameTo": OptionLabel(_("Game to"), explanation=_("The first side with so many points wins.")),
            "deals": OptionLabel(
                _("Number of deals"),
                {"0": _("No limit")},
                _("With a limit, the side that is ahead after so many deals wins, whatever its points."),
            ),
        },
        option_sets=(
            OptionSet("modern", _("Modern"), _("To ten. The dealer is stuck, and nobody defends alone."), _MODERN),
            OptionSet("classic", _("Classic"), _("To ten. A deal can be passed out, and a defender may go alone.")),
            OptionSet(
                "quick", _("Quick"), _("The modern game, to five points."), {**_MODERN, "gameTo": "5"}, standard=False
            ),
        ),
    )
)

from django.utils.translation import gettext_lazy as _

from games.registry import GameType, OptionLabel, OptionSet, register
from games.sobesobe.bot import BOTS
from games.sobesobe.rules import RULES

GAME = register(
    GameType(
        package="games.sobesobe",
        title="SobeSobe",
        tagline=_("Portuguese trick-taking: from twenty points down to none, unless you go up."),
        rules=RULES,
        bots=BOTS,
        marks={"random": 150, "easy": 625, "normal": 1000, "hard": 1075},
        usual_seats=4,
        length_options=("startPoints",),
        option_labels={
            "ruleset": OptionLabel(
                _("Style of play"),
                {"standard": _("Standard"), "traditional": _("Traditional")},
                _("It decides who may sit out, which suits can be called blind, and when you must trump."),
            ),
            "startPoints": OptionLabel(_("Starting points"), explanation=_("The fewer, the shorter the game.")),
        },
        option_sets=(
            OptionSet("standard", _("Standard"), _("Only Hearts can be called blind, and the dealer always plays.")),
            OptionSet(
                "traditional",
                _("Traditional"),
                _("As at Portuguese tables: call any suit blind, and trump whenever you cannot follow."),
                {"ruleset": "traditional"},
            ),
            OptionSet(
                "quick", _("Quick"), _("The standard game, from ten points."), {"startPoints": "10"}, standard=False
            ),
        ),
    )
)

from django.utils.translation import gettext_lazy as _

from games.registry import GameType, OptionLabel, register
from games.sobesobe.bot import BOTS
from games.sobesobe.rules import RULES

GAME = register(
    GameType(
        package="games.sobesobe",
        title="SobeSobe",
        tagline=_("Portuguese trick-taking: from twenty points down to none, unless you go up."),
        rules=RULES,
        bots=BOTS,
        usual_seats=4,
        option_labels={
            "ruleset": OptionLabel(_("Rules"), {"standard": _("Standard"), "traditional": _("Traditional")}),
        },
    )
)

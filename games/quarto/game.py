from django.utils.translation import gettext_lazy as _

from games.quarto.bot import BOTS
from games.quarto.rules import RULES
from games.quarto.state import SEATS
from games.registry import GameType, OptionLabel, OptionSet, register

GAME = register(
    GameType(
        package="games.quarto",
        title="Quarto",
        tagline=_("Four in a row, with the piece that your opponent chooses for you."),
        rules=RULES,
        bots=BOTS,
        marks={"random": 75, "easy": 700, "normal": 1000, "hard": 1625},
        usual_seats=SEATS,
        stand_ins=False,
        shared_device=True,
        option_labels={
            "squares": OptionLabel(
                _("Squares"), explanation=_("Four alike in a two-by-two block are a quarto as well.")
            ),
            "missedLines": OptionLabel(
                _("Missed lines"),
                {"callable": _("Can still be called"), "void": _("No longer count")},
                _("What becomes of a line that nobody calls before the next piece is placed."),
            ),
        },
        option_sets=(
            OptionSet("classic", _("Classic"), _("Rows, columns and the two long diagonals.")),
            OptionSet(
                "advanced", _("Advanced"), _("Two-by-two blocks count as well."), {"squares": True}, standard=False
            ),
        ),
    )
)

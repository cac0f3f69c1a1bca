from django.utils.translation import gettext_lazy as _

from games.registry import GameType, OptionLabel, OptionSet, register
from games.uno.bot import BOTS, REFLEXES
from games.uno.rules import RULES

GAME = register(
    GameType(
        package="games.uno",
        title="UNO",
        tagline=_("Match the colour or the number, and be the first with an empty hand."),
        rules=RULES,
        bots=BOTS,
        marks={"random": 425, "easy": 925, "normal": 1000, "hard": 1050},
        usual_seats=4,
        usual_deals=2,
        reflexes=REFLEXES,
        length_options=("matchPoints",),
        option_labels={
            "callUno": OptionLabel(
                _("Call UNO"),
                explanation=_("Call your last card. If you are caught before the next player acts, you draw two."),
            ),
            "challenge": OptionLabel(
                _("Challenges"),
                explanation=_("A Wild Draw Four may be a bluff. Caught out, you draw four; a wrong challenger, six."),
            ),
            "stacking": OptionLabel(
                _("Stacking"),
                {"off": _("No stacking"), "same": _("Same card"), "any": _("+4 on +2 too")},
                _("Answer a draw card with another, and the next player owes the total."),
            ),
            "sevenZero": OptionLabel(
                _("Sevens and zeros"),
                explanation=_("A 7 swaps your hand with the player you choose. A 0 passes every hand on."),
            ),
            "jumpIn": OptionLabel(
                _("Jumping in"),
                explanation=_("Play the exact twin of the top card out of turn, and play goes on from you."),
            ),
            "drawing": OptionLabel(
                _("Drawing"),
                {"one": _("One card"), "until_playable": _("Until one fits")},
                _("How many cards you take when you draw."),
            ),
            "matchPoints": OptionLabel(
                _("Length of the game"),
                {"0": _("One hand"), "200": _("To 200"), "500": _("To 500")},
                _("In a game to points, the winner of each hand scores the cards that the others have left."),
            ),
        },
        option_sets=(
            OptionSet(
                "official",
                _("Official"),
                _("Call your last card, and challenge a Wild Draw Four."),
                {"callUno": True, "challenge": True},
            ),
            OptionSet(
                "family",
                _("Family"),
                _("Stack draw cards, swap hands, jump in, and draw until you can play."),
                {"callUno": True, "stacking": "any", "sevenZero": True, "jumpIn": True, "drawing": "until_playable"},
                standard=False,
            ),
            OptionSet("simple", _("Simple"), _("Just the cards: the table calls UNO for you.")),
        ),
    )
)

"""How a round ended, in words."""

from django.utils.translation import gettext_lazy

from core.languages import gettext as _
from core.languages import once_a_language
from games.pages.board import Ending, Share
from games.pages.faces import suit_name
from games.sobesobe.state import Reason, ScoredRound
from games.sobesobe.view import View

_REASONS = {
    Reason.SAT_OUT: gettext_lazy("Sat out"),
    Reason.NO_TRICKS: gettext_lazy("No trick: up by five tricks’ worth"),
    Reason.NO_TRICKS_AS_PARTY: gettext_lazy("No trick after choosing trump: twice the penalty"),
}


def ending(view: View, names: tuple[str, ...], number: int) -> Ending:
    return _ending(view.sheet[number - 1], names, bool(view.series))


@once_a_language
def _ending(line: ScoredRound, names: tuple[str, ...], in_series: bool) -> Ending:
    title = _("Deal %(number)d") if in_series else _("Round %(number)d")
    why = (
        _("Each trick takes %(value)d off the score.")
        if in_series
        else _("Each trick takes %(value)d off the score. The first to reach zero wins.")
    )
    call = _("%(name)s calls %(suit)s blind.") if line.blind else _("%(name)s calls %(suit)s.")
    return Ending(
        title=title % {"number": line.number},
        call=call % {"name": names[line.party], "suit": suit_name(line.trump)},
        suit=line.trump,
        measure=_("Tricks"),
        shares=tuple(
            Share(names[score.seat], score.tricks, score.change, str(_REASONS.get(score.reason, "")))
            for score in line.scores
        ),
        why=why % {"value": line.trick_value},
    )

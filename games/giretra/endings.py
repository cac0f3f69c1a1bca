"""How a deal ended, in words."""

from core.languages import gettext as _
from core.languages import ngettext, once_a_language
from games.engine.seats import team_of
from games.giretra import wording
from games.giretra.modes import Mode
from games.giretra.negotiation import Multiplier
from games.giretra.scoring import DealScore
from games.giretra.view import View
from games.pages.board import Ending, Share


def ending(view: View, names: tuple[str, ...], number: int) -> Ending:
    """Tricks do not score, so the sheet does not keep them: only the last deal's can be told."""
    last = view.previous if number == len(view.sheet.deals) else None
    takers = tuple(team_of(trick.winner) for trick in last.tricks) if last else ()
    return _ending(number, view.sheet.deals[number - 1], takers, names)


@once_a_language
def _ending(number: int, score: DealScore, takers: tuple[int, ...], names: tuple[str, ...]) -> Ending:
    contract = score.contract
    called = {"team": wording.team_name(contract.team, names), "contract": wording.contract_name(contract)}
    return Ending(
        title=_("Deal %(number)d") % {"number": number},
        call=_("%(team)s have the contract: %(contract)s.") % called,
        suit=contract.mode.trump,
        measure=_("Card points"),
        shares=tuple(
            Share(
                wording.team_name(team, names),
                score.card_points[team],
                score.match_points[team],
                _tricks(takers.count(team)) if takers else "",
            )
            for team in (contract.team, 1 - contract.team)
        ),
        why=_why(score, names),
    )


def _tricks(tricks: int) -> str:
    return ngettext("%(tricks)s trick", "%(tricks)s tricks", tricks) % {"tricks": tricks}


def _why(score: DealScore, names: tuple[str, ...]) -> str:
    if score.sweeper is not None or not any(score.match_points):
        return wording.score_line(score, names)
    if all(score.match_points):
        return _("In All trumps the stake is shared: a point for every ten card points.")
    if score.contract.mode is Mode.ALL_TRUMPS and score.contract.multiplier is Multiplier.NORMAL:
        return _("In All trumps the announcers take the whole stake with 204 card points, and lose it if behind.")
    return _("The side with more card points takes the whole stake.")

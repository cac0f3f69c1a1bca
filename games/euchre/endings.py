"""How a deal ended, in words."""

from core.languages import gettext as _
from core.languages import once_a_language
from games.engine.seats import team_of
from games.euchre.scoring import TRICKS_TO_MAKE
from games.euchre.state import HAND_SIZE, Contract, SheetRow
from games.euchre.view import View
from games.euchre.wording import side_name
from games.pages.board import Ending, Share
from games.pages.faces import suit_name


def ending(view: View, names: tuple[str, ...], number: int) -> Ending:
    return _ending(number, view.sheet[number - 1], names)


@once_a_language
def _ending(number: int, row: SheetRow, names: tuple[str, ...]) -> Ending:
    title, contract = _("Deal %(number)d") % {"number": number}, row.contract
    if contract is None:
        return Ending(title, _("Everyone has passed twice: nobody scores."))
    makers = team_of(contract.maker)
    call = (
        _("%(name)s makes %(suit)s trump, and goes alone.") if contract.alone else _("%(name)s makes %(suit)s trump.")
    )
    return Ending(
        title=title,
        call=call % {"name": names[contract.maker], "suit": suit_name(contract.trump)},
        suit=contract.trump,
        measure=_("Tricks"),
        shares=tuple(
            Share(side_name(side, names), row.tricks[side], row.points[side]) for side in (makers, 1 - makers)
        ),
        why=_why(contract, row.tricks[makers]),
    )


def _why(contract: Contract, tricks: int) -> str:
    if tricks == HAND_SIZE:
        return _("All five tricks, taken alone.") if contract.alone else _("The makers took all five tricks.")
    if tricks >= TRICKS_TO_MAKE:
        return _("The makers took the three tricks that they needed, but not all five.")
    if contract.lone_defender is not None:
        return _("Euchred by a lone defender: the makers needed three tricks.")
    return _("Euchred: the makers needed three tricks, so the defenders score.")

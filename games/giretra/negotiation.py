"""The negotiation: who may say what, when it ends, and the contract that comes of it."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import takewhile

from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games.engine.seats import team_of
from games.giretra.actions import BIDS, Accept, Announce, Bid, Double, Redouble
from games.giretra.modes import Mode

#: An opponent who accepts one of these stops all further announcements.
LOCKING_MODES = (Mode.CLUBS, Mode.NO_TRUMPS)


class Multiplier(IntEnum):
    NORMAL = 1
    DOUBLED = 2
    REDOUBLED = 4


@dataclass(frozen=True, slots=True)
class Contract:
    mode: Mode
    multiplier: Multiplier
    #: The team that announced the mode. The other one defends.
    team: int


@dataclass(frozen=True, slots=True)
class Call:
    seat: int
    bid: Bid


Calls = tuple[Call, ...]


def announcers(calls: Calls) -> dict[Mode, int]:
    """The seat that announced each mode, from the lowest to the current bid."""
    return {call.bid.mode: call.seat for call in calls if isinstance(call.bid, Announce)}


def current_bid(calls: Calls) -> Mode | None:
    return next(reversed(announcers(calls)), None)


def accepts_in_a_row(calls: Calls) -> int:
    return len(list(takewhile(lambda call: call.bid == Accept(), reversed(calls))))


def is_closed(calls: Calls) -> bool:
    return accepts_in_a_row(calls) >= 3


def is_locked(calls: Calls) -> bool:
    """Whether announcements are over. Doubles and redoubles go on."""
    locking_team = None
    for call in calls:
        match call.bid:
            case Announce(mode):
                locking_team = 1 - team_of(call.seat) if mode in LOCKING_MODES else None
            case Accept() if team_of(call.seat) == locking_team:
                return True
            case Double():
                return True
    return False


def contract_of(calls: Calls) -> Contract | None:
    """What is played if nothing more is said: the lowest doubled mode or, with no double, the current bid."""
    for mode, seat in announcers(calls).items():
        if _was_said(calls, Double(mode)):
            multiplier = Multiplier.REDOUBLED if _was_said(calls, Redouble(mode)) else Multiplier.DOUBLED
            return Contract(mode, multiplier, team_of(seat))
    bid = current_bid(calls)
    return Contract(bid, Multiplier.NORMAL, team_of(announcers(calls)[bid])) if bid else None


def legal_bids(calls: Calls, seat: int) -> tuple[Bid, ...]:
    return tuple(bid for bid in BIDS if not objection(calls, seat, bid))


def objection(calls: Calls, seat: int, bid: Bid) -> Refusal | None:
    """Why this seat may not say this now, if there is a reason."""
    match bid:
        case Announce(mode):
            return _against_announcing(calls, seat, mode)
        case Double(mode):
            return _against_doubling(calls, seat, mode)
        case Redouble(mode):
            return _against_redoubling(calls, seat, mode)
        case Accept():
            return None if calls else Refusal("MUST_ANNOUNCE", _("The first to speak must announce a mode."))


def _against_announcing(calls: Calls, seat: int, mode: Mode) -> Refusal | None:
    if is_locked(calls):
        return Refusal("NEGOTIATION_LOCKED", _("The negotiation is locked: no more modes can be announced."))
    if (bid := current_bid(calls)) and not mode.outranks(bid):
        return Refusal("BID_TOO_LOW", _("An announcement must be higher than the current bid."), current_bid=bid)
    if mode.is_colour and any(said.is_colour for said in _announced_by(calls, team_of(seat))):
        return Refusal("ONE_COLOUR_A_TEAM", _("Your team has already announced a colour in this deal."))
    return None


def _against_doubling(calls: Calls, seat: int, mode: Mode) -> Refusal | None:
    if mode not in _announced_by(calls, 1 - team_of(seat)):
        return Refusal("NOT_OPPONENTS_MODE", _("You can only double a mode that an opponent announced."), mode=mode)
    if _was_said(calls, Double(mode)):
        return Refusal("ALREADY_DOUBLED", _("That mode has already been doubled."), mode=mode)
    spoke = [index for index, call in enumerate(calls) if call.seat == seat and isinstance(call.bid, Announce | Accept)]
    if spoke and _was_said(calls[: spoke[0]], Announce(mode)):
        return Refusal("DOUBLE_TOO_LATE", _("You let that mode pass when you first spoke."), mode=mode)
    return None


def _against_redoubling(calls: Calls, seat: int, mode: Mode) -> Refusal | None:
    if mode not in _announced_by(calls, team_of(seat)):
        return Refusal("NOT_OWN_MODE", _("You can only redouble a mode that your team announced."), mode=mode)
    if not _was_said(calls, Double(mode)):
        return Refusal("NOT_DOUBLED", _("That mode has not been doubled."), mode=mode)
    if _was_said(calls, Redouble(mode)):
        return Refusal("ALREADY_REDOUBLED", _("That mode has already been redoubled."), mode=mode)
    if mode is Mode.NO_TRUMPS:
        return Refusal("CANNOT_REDOUBLE", _("No trumps cannot be redoubled."), mode=mode)
    return None


def _announced_by(calls: Calls, team: int) -> list[Mode]:
    return [mode for mode, seat in announcers(calls).items() if team_of(seat) == team]


def _was_said(calls: Calls, bid: Bid) -> bool:
    return any(call.bid == bid for call in calls)

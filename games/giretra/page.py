"""Giretra on the table: what each phase shows and asks."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from django.utils.translation import gettext_lazy

from core.languages import gettext as _
from games.engine.cards import Card, Suit
from games.engine.events import Event
from games.engine.seats import partner_of, team_of
from games.engine.tricks import PlayCard
from games.giretra import actions, endings, negotiation, wording
from games.giretra.actions import BIDS, CUT_POSITIONS, Accept, Announce, Bid, Cut, Double, Redouble
from games.giretra.deck import DECK
from games.giretra.modes import Mode
from games.giretra.negotiation import Call, Contract, Multiplier
from games.giretra.scoring import STAKES
from games.giretra.state import SEATS, Phase
from games.giretra.view import View
from games.pages.board import Board, Choice, Fact, Held, LogLine, Move, Place, Row, Sheet
from games.pages.faces import face_of
from games.pages.page import Page, Sight

_PROMPTS = {
    Phase.CUT: gettext_lazy("Cut the deck"),
    Phase.NEGOTIATION: gettext_lazy("Your bid"),
    Phase.PLAY: gettext_lazy("Your turn: play a card"),
}
_HALF = Cut(len(DECK) // 2, from_top=True)
#: Black and red by turns, so that a hand is easy to read.
_SUIT_ORDER = (Suit.CLUBS, Suit.DIAMONDS, Suit.SPADES, Suit.HEARTS)


@dataclass(frozen=True, slots=True)
class Offer:
    """A bid as a button, with what comes of it."""

    move: Move
    label: str
    meaning: str
    mode: Mode | None = None


class GiretraPage(Page[View]):
    stylesheets = ("giretra/table.css",)

    def board(self, sight: Sight[View]) -> Board:
        view, deal = sight.view, sight.view.deal
        asked = view.phase if sight.is_my_turn else None
        standing = negotiation.contract_of(deal.calls)
        return Board(
            places=[_place(view, seat) for seat in range(SEATS)],
            facts=_facts(sight),
            hand=[Held(face_of(card), sight.move(PlayCard(card)) if deal.contract else None) for card in _sorted(view)],
            choices=[Choice(sight.move(_HALF), _("Cut in the middle"), primary=True)] if asked is Phase.CUT else [],
            prompt=str(_PROMPTS[asked]) if asked else "",
            guidance=_guidance(view) if asked else "",
            # A finished trick stays until something takes its place: the next lead, or the next deal's cards.
            trick=deal.trick or ((deal.tricks or _is_between_deals(view)) and view.last_trick) or (),
            ending=partial(endings.ending, view, tuple(sight.names)),
            last_trick=view.last_trick,
            sheet=_sheet(sight),
            outcome=wording.score_line(view.sheet.deals[-1], sight.names) if view.sheet.deals else "",
            extra={
                "ribbon": _ribbon(sight) if asked is Phase.CUT else (),
                "ladder": _ladder(sight) if asked is Phase.NEGOTIATION else (),
                "replies": _replies(sight) if asked is Phase.NEGOTIATION else (),
                "standing": standing,
                "standing_name": standing and wording.contract_name(standing),
                "standing_team": standing and _side(sight, standing.team),
                "standing_stake": standing and _stake(standing),
                "locked": negotiation.is_locked(deal.calls),
            },
        )

    def line(self, event: Event, names: Sequence[str]) -> LogLine | None:
        return wording.line(event, names)

    def describe(self, action: str) -> str:
        return wording.label(actions.parse(action))


def _sorted(view: View) -> list[Card]:
    """By suit, trumps first, and from the best card down."""
    mode = view.deal.contract.mode if view.deal.contract else Mode.NO_TRUMPS
    first = _SUIT_ORDER.index(mode.trump or Suit.CLUBS)
    return sorted(view.hand, key=lambda card: ((_SUIT_ORDER.index(card.suit) - first) % 4, -mode.strength(card)))


def _teams(sight: Sight[View]) -> tuple[int, int]:
    own = team_of(sight.seat or 0)
    return own, 1 - own


def _side(sight: Sight[View], team: int) -> str:
    if sight.seat is None:
        return " & ".join(sight.names[team::2])
    return _("Us") if team == team_of(sight.seat) else _("Them")


def _is_between_deals(view: View) -> bool:
    """A series has no cut, so there it lasts until the first bid."""
    return not view.deal.calls if view.sheet.series else view.phase is Phase.CUT


def _facts(sight: Sight[View]) -> list[Fact]:
    view, contract = sight.view, sight.view.deal.contract
    number, series = len(view.sheet.deals) + 1, view.sheet.series
    length = Fact(_("Deal"), f"{min(number, series)}/{series}") if series else Fact(_("Target"), str(view.sheet.target))
    if not contract:
        return [length] if series else [Fact(_("Deal"), str(number)), length]
    taken = " · ".join(f"{_side(sight, team)} {view.card_points[team]}" for team in _teams(sight))
    return [
        Fact(_("Contract"), wording.contract_name(contract), contract.mode.trump),
        Fact(_("Card points"), taken),
        length,
    ]


def _place(view: View, seat: int) -> Place:
    total = view.sheet.totals[team_of(seat)]
    says, mode = _says(view, seat)
    titles = {_("Partner"): view.seat == partner_of(seat), _("Dealer"): seat == view.deal.dealer}
    return Place(
        score=str(total),
        score_label=wording.points(total),
        cards=view.hand_sizes[seat],
        tricks=sum(trick.winner == seat for trick in view.deal.tricks),
        marks=tuple(title for title, held in titles.items() if held),
        says=says,
        suit=mode.trump if mode else None,
        team=team_of(seat),
    )


def _says(view: View, seat: int) -> tuple[str, Mode | None]:
    """The last deal's gain, then the seat's latest bid, and after the first trick the announcer's alone."""
    deal = view.deal
    said = [call.bid for call in deal.calls if call.seat == seat]
    if deal.contract and deal.tricks:
        said = [bid for bid in said if bid == Announce(deal.contract.mode)]
    match said[-1] if said else None:
        case Announce(mode):
            return wording.mode_name(mode), mode
        case Accept():
            return _("Accepts"), None
        case Double(mode):
            return _("Doubles"), mode
        case Redouble(mode):
            return _("Redoubles"), mode
    gain = view.sheet.deals[-1].match_points[team_of(seat)] if view.sheet.deals and not deal.calls else 0
    return f"+{gain}" if gain else "", None


def _sheet(sight: Sight[View]) -> Sheet:
    sheet, teams = sight.view.sheet, _teams(sight)
    rows = [
        Row(
            wording.contract_name(deal.contract),
            [f"{deal.match_points[team]} ({deal.card_points[team]})" for team in teams],
            deal.contract.mode.trump,
        )
        for deal in sheet.deals
    ]
    return Sheet([_side(sight, team) for team in teams], rows, [str(sheet.totals[team]) for team in teams])


def _ribbon(sight: Sight[View]) -> list[Offer | None]:
    """The deck spread out, and the cut under each card. A cut from the bottom is one of these by another name."""
    cuts = (Cut(position, from_top=True) for position in range(1, len(DECK) + 1))
    return [Offer(sight.move(cut), wording.label(cut), "") if cut.position in CUT_POSITIONS else None for cut in cuts]


def _ladder(sight: Sight[View]) -> list[Offer]:
    rungs = [
        Offer(sight.move(Announce(mode)), wording.mode_name(mode), wording.points(STAKES[mode]), mode) for mode in Mode
    ]
    return rungs if any(rung.move.legal for rung in rungs) else []


def _replies(sight: Sight[View]) -> list[Offer]:
    bids = [bid for bid in BIDS if not isinstance(bid, Announce) and str(bid) in sight.legal]
    return [Offer(sight.move(bid), wording.label(bid), _meaning(sight.view, bid)) for bid in bids]


def _meaning(view: View, bid: Bid) -> str:
    before = view.deal.calls
    after = (*before, Call(view.deal.speaker, bid))
    contract = negotiation.contract_of(after)
    assert contract, "a reply follows an announcement"
    details = {"contract": wording.contract_name(contract), "stake": _stake(contract)}
    if negotiation.is_closed(after):
        return _("and play %(contract)s") % details
    if not isinstance(bid, Accept):
        changes = contract != negotiation.contract_of(before)
        return _("for %(stake)s") % details if changes else _("%(contract)s still stands") % details
    if negotiation.is_locked(after) and not negotiation.is_locked(before):
        return _("and stop higher bids")
    return _("let %(contract)s stand") % details


def _stake(contract: Contract) -> str:
    return wording.points(STAKES[contract.mode] * contract.multiplier)


def _guidance(view: View) -> str:
    contract = view.deal.contract
    if view.phase is Phase.CUT:
        return _("Pick one of the bright cards to cut there. The deck is freshly shuffled.")
    if not contract and not view.deal.calls:
        return _("You must open. A trump suit wants its Jack and 9, No trumps wants Aces, and All trumps wants Jacks.")
    if not contract:
        return _("Three more cards are to come. Accept, unless you hold a better mode or can beat theirs.")
    if contract.mode is Mode.NO_TRUMPS:
        return _("Follow suit. Every suit ranks Ace, 10, King, Queen, Jack. 66 card points win.")
    if contract.mode.is_colour:
        return _(
            "Follow suit, or else trump. Trumps rank Jack, 9, Ace, 10; other suits Ace, 10, King. 82 card points win."
        )
    if contract.multiplier is Multiplier.NORMAL:
        return _("Follow suit, higher if you can: Jack, 9, Ace, 10, King. The announcers need 134 card points.")
    return _("Follow suit, higher if you can: Jack, 9, Ace, 10, King. 130 card points win.")


PAGE = GiretraPage()

"""Euchre on the table: what each phase shows and asks."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from core.languages import gettext as _
from core.languages import ngettext
from games.engine.cards import Card
from games.engine.events import Event
from games.engine.seats import partner_of, team_of
from games.engine.tricks import PlayCard, Plays, Trick
from games.euchre import endings, wording
from games.euchre.actions import Call, Defend, Discard, Pass
from games.euchre.deck import left_bower, right_bower
from games.euchre.house import GAME_POINTS, is_low
from games.euchre.rules import RULES
from games.euchre.state import SEATS, Deal, Phase, deals_played
from games.euchre.view import View
from games.pages.board import Board, Choice, Fact, Held, LogLine, Place, Row, Sheet
from games.pages.faces import card_name, face_of, suit_name
from games.pages.page import Page, Sight


class EuchrePage(Page[View]):
    stylesheets = ("euchre/table.css",)

    def board(self, sight: Sight[View]) -> Board:
        view, deal = sight.view, sight.view.deal
        return Board(
            places=[_place(view, seat) for seat in range(SEATS)],
            facts=[*_scores(view), _trump(deal), *_length(view)],
            hand=[_held(sight, card) for card in view.hand],
            choices=_choices(sight),
            prompt=wording.prompt(view) if sight.is_my_turn else _while_waiting(view),
            guidance=wording.guidance(view) if sight.is_my_turn else "",
            trick=_in_the_middle(view),
            ending=partial(endings.ending, view, tuple(sight.names)),
            last_trick=_last_trick(view),
            sheet=_sheet(view, sight.names),
            extra={"turned": face_of(deal.turned), "calls": _calls(sight), "picks_farm": _picks_farm(sight)},
        )

    def line(self, event: Event, names: Sequence[str]) -> LogLine | None:
        return wording.line(event, names)

    def describe(self, action: str) -> str:
        return wording.described(RULES.parse(action))


def _sides(view: View) -> tuple[int, int]:
    """The viewer's side first."""
    ours = team_of(view.seat or 0)
    return ours, 1 - ours


def _scores(view: View) -> list[Fact]:
    if view.seat is None:
        return []
    return [Fact(label, str(view.scores[side])) for label, side in zip((_("Us"), _("Them")), _sides(view), strict=True)]


def _length(view: View) -> list[Fact]:
    """Where the game is not the usual one to ten."""
    if deals := view.house.series:
        return [Fact(_("Deal"), f"{min(deals, len(view.sheet) + 1)}/{deals}")]
    if deals := view.house.deals:
        return [Fact(_("Deal"), f"{min(deals, deals_played(view.sheet) + 1)}/{deals}")]
    return [] if view.house.game_to == GAME_POINTS else [Fact(_("Game to"), str(view.house.game_to))]


def _trump(deal: Deal) -> Fact:
    if deal.trump:
        return Fact(_("Trump"), suit_name(deal.trump), deal.trump)
    return Fact(_("Turned up") if deal.first_round else _("Turned down"), suit_name(deal.turned.suit), deal.turned.suit)


def _place(view: View, seat: int) -> Place:
    deal, contract, points = view.deal, view.deal.contract, view.scores[team_of(seat)]
    titles = {
        _("Partner"): view.seat == partner_of(seat),
        _("Dealer"): seat == deal.dealer,
        _("Maker"): contract is not None and seat == contract.maker,
    }
    return Place(
        score=str(points),
        score_label=ngettext("%(points)d point", "%(points)d points", points) % {"points": points},
        cards=view.hand_sizes[seat],
        tricks=sum(trick.winner == seat for trick in deal.tricks),
        marks=tuple(title for title, held in titles.items() if held),
        says=_says(view, seat),
        suit=contract.trump if contract and seat == contract.maker else None,
        sits_out=contract is not None and seat in contract.sitting_out,
        team=team_of(seat),
    )


def _says(view: View, seat: int) -> str:
    deal, contract = view.deal, view.deal.contract
    if contract:
        if seat in contract.sitting_out:
            return _("Sits out")
        if partner_of(seat) in contract.sitting_out:
            return _("Alone")
        if seat == contract.maker:
            return suit_name(contract.trump)
    if not deal.bids and view.sheet:
        # The next deal follows at once, so the last one's outcome stays at the seats until someone bids.
        last = view.sheet[-1]
        return _gain(last.points[team_of(seat)], "") if last.contract else _("Passed out")
    passes = sum(bid.seat == seat for bid in deal.bids)
    if deal.plays or not passes:
        return ""
    return _("Pass") if passes == 1 else _("Pass ×2")


def _last_trick(view: View) -> Trick | None:
    tricks = view.deal.tricks or (view.previous.tricks if view.previous else ())
    return tricks[-1] if tricks else None


def _in_the_middle(view: View) -> Plays | Trick:
    """A finished trick stays until something takes its place: the next lead, or the next deal's first bid."""
    deal = view.deal
    if deal.trick or (deal.bids and not deal.tricks):
        return deal.trick
    return _last_trick(view) or ()


def _held(sight: Sight[View], card: Card) -> Held:
    view, face = sight.view, face_of(card)
    if trump := view.deal.trump:
        bowers = {right_bower(trump): _("%(card)s, right bower"), left_bower(trump): _("%(card)s, left bower")}
        face = replace(face, name=bowers.get(card, "%(card)s") % {"card": card_name(card)})
    if view.deal.phase is Phase.DISCARD and sight.is_my_turn:
        return Held(face, sight.move(Discard(card)))
    if is_low(card) and _picks_farm(sight):
        return Held(face, pick=str(card))
    return Held(face, sight.move(PlayCard(card)) if view.deal.phase is Phase.PLAY else None)


def _farms(sight: Sight[View]) -> list[str]:
    return [action for action in sight.legal if action.startswith("farm ")]


def _picks_farm(sight: Sight[View]) -> bool:
    """With more than three low cards, the farmer ticks those that go."""
    return len(_farms(sight)) > 1


def _choices(sight: Sight[View]) -> list[Choice]:
    deal = sight.view.deal
    if not sight.is_my_turn:
        return []
    if deal.phase is Phase.DEFENCE:
        answers = (Defend(alone=False), Defend(alone=True))
        return [Choice(sight.move(answer), wording.described(answer), primary=not answer.alone) for answer in answers]
    if deal.phase is not Phase.BIDDING:
        return []
    choices = [Choice(sight.move(Pass()), _("Pass"))]
    if deal.first_round:
        suit, accept = deal.turned.suit, _("Pick it up") if sight.seat == deal.dealer else _("Order it up")
        choices.append(Choice(sight.move(Call(suit)), accept, suit))
        choices.append(Choice(sight.move(Call(suit, alone=True)), _("Go alone"), suit))
    if len(farms := _farms(sight)) == 1:
        choices.append(Choice(sight.move(farms[0]), _("Swap my three low cards")))
    return choices


def _calls(sight: Sight[View]) -> list[tuple[Choice, Choice]]:
    """The second round's six calls, which fit a phone only in pairs: a suit, and under it the same alone."""
    if sight.view.deal.first_round:
        return []
    calls = [call for call in map(RULES.parse, sight.legal) if isinstance(call, Call) and call.alone]
    return [
        (
            Choice(sight.move(Call(lone.suit)), suit_name(lone.suit), lone.suit),
            Choice(sight.move(lone), wording.described(lone)),
        )
        for lone in calls
    ]


def _while_waiting(view: View) -> str:
    contract = view.deal.contract
    return (
        _("Your partner plays alone: you sit this deal out") if contract and view.seat in contract.sitting_out else ""
    )


def _sheet(view: View, names: Sequence[str]) -> Sheet:
    sides = _sides(view)
    columns = [wording.side_name(side, names) for side in sides] if view.seat is None else [_("Us"), _("Them")]
    rows = [
        Row(str(number), [_gain(line.points[side], "·") for side in sides], line.trump)
        for number, line in enumerate(view.sheet, start=1)
    ]
    return Sheet(columns, rows, [str(view.scores[side]) for side in sides])


def _gain(points: int, otherwise: str) -> str:
    return f"+{points}" if points else otherwise


PAGE = EuchrePage()

"""The course of a match: cut, deal five, negotiate, deal three, play eight tricks, score, and again."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from games.engine.cards import Card, without
from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.rules import Options, Result, Rules, ranks_by
from games.engine.seats import PARTNERSHIPS, in_turn, team_of, with_seat
from games.engine.tricks import Play, Trick
from games.giretra import actions, negotiation, tricks
from games.giretra.actions import CUTS, Action, Bid, Cut, PlayCard
from games.giretra.events import (
    BidMade,
    CardPlayed,
    CardsDealt,
    ContractSet,
    DealScored,
    DealStarted,
    DeckCut,
    MatchWon,
    TargetRaised,
    TrickWon,
)
from games.giretra.modes import PACK
from games.giretra.negotiation import Call, Contract
from games.giretra.scoring import Sheet, score_deal
from games.giretra.state import SEATS, Deal, Phase, State
from games.giretra.view import View, view_of
from sobesobe_site.errors import Refusal
from sobesobe_site.errors import gettext_noop as _

Step = tuple[State, Sequence[Event]]

FIRST_DEALERS = ("bottom", "left", "top", "right")


class Giretra:
    seat_counts = range(SEATS, SEATS + 1)
    options: Mapping[str, Sequence[str | bool]] = {"firstDealer": FIRST_DEALERS}

    def teams(self, seats: int) -> tuple[tuple[int, ...], ...]:
        return PARTNERSHIPS

    def start(self, seats: int, options: Options, chance: Chance) -> Step:
        return _shuffle(FIRST_DEALERS.index(options.get("firstDealer", FIRST_DEALERS[0])), Sheet(), None, chance)

    def to_act(self, state: State) -> tuple[int, ...]:
        return () if state.turn is None else (state.turn,)

    def legal_actions(self, state: State, seat: int) -> Sequence[Action]:
        deal = state.deal
        if seat != state.turn:
            return ()
        if deal.contract:
            return tuple(map(PlayCard, tricks.legal_cards(deal.contract.mode, deal.trick, seat, state.hands[seat])))
        return CUTS if state.phase is Phase.CUT else negotiation.legal_bids(deal.calls, seat)

    def parse(self, text: str) -> Action:
        return actions.parse(text)

    def check(self, state: State, seat: int, action: Action) -> None:
        if refusal := objection(view_of(state, seat), seat, action):
            raise refusal

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> Step:
        match action:
            case Cut():
                return _cut(state, seat, action)
            case PlayCard(card):
                return _play(state, seat, card, chance)
            case _:
                return _bid(state, seat, action)

    def view(self, state: State, seat: int | None) -> View:
        return view_of(state, seat)

    def result(self, state: State) -> Result:
        sheet = state.sheet
        teams = [team_of(seat) for seat in range(SEATS)]
        # A colour sweep wins whatever the totals are.
        ranks = ranks_by([(team != sheet.winner, -sheet.totals[team]) for team in teams])
        instant_win = bool(sheet.deals) and sheet.deals[-1].is_instant_win
        details = {"deals": len(sheet.deals), "target": sheet.target, "instantWin": instant_win}
        return Result(ranks, tuple(sheet.totals[team] for team in teams), details)


RULES: Rules[State, Action, View] = Giretra()


def objection(view: View, seat: int, action: Action) -> Refusal | None:
    """Why the action is not legal, if it is not. It needs only the seat's view, so a page can show the reason."""
    deal = view.deal
    if view.phase is Phase.OVER:
        return Refusal("GAME_OVER", _("The match is over."))
    if seat != view.turn:
        return Refusal("NOT_YOUR_TURN", _("It is not your turn."), turn=view.turn)
    if view.phase is Phase.CUT and action in CUTS:
        return None
    if view.phase is Phase.NEGOTIATION and isinstance(action, Bid):
        return negotiation.objection(deal.calls, seat, action)
    if deal.contract and isinstance(action, PlayCard):
        return tricks.objection(deal.contract.mode, deal.trick, seat, view.hand, action.card)
    return Refusal("WRONG_PHASE", _("That move does not belong to this part of the deal."), phase=view.phase)


def _shuffle(dealer: int, sheet: Sheet, previous: Deal | None, chance: Chance) -> Step:
    state = State(Phase.CUT, Deal(dealer), chance.shuffled(PACK), sheet=sheet, previous=previous)
    return state, [DealStarted(len(sheet.deals) + 1, dealer)]


def _cut(state: State, seat: int, cut: Cut) -> Step:
    lifted = cut.position if cut.from_top else len(PACK) - cut.position
    state = replace(state, phase=Phase.NEGOTIATION, stock=state.stock[lifted:] + state.stock[:lifted])
    state, dealt = _deal(state, packets=(3, 2))
    return state, [DeckCut(seat, cut.position, cut.from_top), *dealt]


def _deal(state: State, packets: Sequence[int]) -> Step:
    hands, stock = state.hands, state.stock
    for size in packets:
        for seat in in_turn(state.deal.opener, SEATS):
            hands, stock = with_seat(hands, seat, hands[seat] + stock[:size]), stock[size:]
    dealt = [CardsDealt(seat, hand[-sum(packets) :]) for seat, hand in enumerate(hands)]
    return replace(state, hands=hands, stock=stock), dealt


def _bid(state: State, seat: int, bid: Bid) -> Step:
    calls = (*state.deal.calls, Call(seat, bid))
    contract = negotiation.contract_of(calls) if negotiation.is_closed(calls) else None
    state = replace(state, deal=replace(state.deal, calls=calls, contract=contract))
    if not contract:
        return state, [BidMade(seat, bid)]
    state, dealt = _deal(replace(state, phase=Phase.PLAY), packets=(3,))
    return state, [BidMade(seat, bid), ContractSet(contract), *dealt]


def _play(state: State, seat: int, card: Card, chance: Chance) -> Step:
    deal, contract = state.deal, state.deal.contract
    assert contract, "cards are played under a contract"
    state = replace(state, hands=with_seat(state.hands, seat, without(state.hands[seat], card)))
    plays = (*deal.trick, Play(seat, card))
    if len(plays) < SEATS:
        return replace(state, deal=replace(deal, trick=plays)), [CardPlayed(seat, card)]

    trick = Trick(plays, tricks.winning(contract.mode, plays).seat)
    deal = replace(deal, tricks=(*deal.tricks, trick), trick=())
    events = [CardPlayed(seat, card), TrickWon(trick, tricks.trick_points(contract.mode, trick, len(deal.tricks)))]
    if len(deal.tricks) < tricks.TRICKS_IN_A_DEAL:
        return replace(state, deal=deal), events
    state, scored = _score(replace(state, deal=deal), contract, chance)
    return state, [*events, *scored]


def _score(state: State, contract: Contract, chance: Chance) -> Step:
    deal = state.deal
    won = tricks.tricks_won(deal.tricks)
    sweeper = won.index(tricks.TRICKS_IN_A_DEAL) if tricks.TRICKS_IN_A_DEAL in won else None
    score = score_deal(contract, tricks.card_points(contract.mode, deal.tricks), sweeper)
    sheet = state.sheet.after(score)
    if sheet.winner is not None:
        return replace(state, phase=Phase.OVER, sheet=sheet, previous=deal), [DealScored(score), MatchWon(sheet.winner)]
    raised = [TargetRaised(sheet.target)] if sheet.target > state.sheet.target else []
    state, started = _shuffle(deal.opener, sheet, deal, chance)
    return state, [DealScored(score), *raised, *started]

"""The course of a match: cut, deal five, negotiate, deal three, play eight tricks, score, and again."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from games.engine.cards import Card, without
from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.rules import Options, Result, Rules, in_partnerships, ranks_by
from games.engine.seats import in_turn, team_of, with_seat
from games.engine.series import DealScores, length_of, net_of_partnerships
from games.engine.tricks import CardPlayed, Play, PlayCard, Trick, tricks_by_team
from games.giretra import actions, events, legality, negotiation, tricks
from games.giretra.actions import Action, Bid, Cut
from games.giretra.deck import DECK
from games.giretra.negotiation import Call, Contract
from games.giretra.scoring import Sheet, score_deal
from games.giretra.state import SEATS, Deal, Phase, State
from games.giretra.view import View, view_of

Transition = tuple[State, Sequence[Event]]

FIRST_DEALERS = ("bottom", "left", "top", "right")


class Giretra:
    seat_counts = range(SEATS, SEATS + 1)
    options: Mapping[str, Sequence[str | bool]] = {"firstDealer": FIRST_DEALERS}
    teams = staticmethod(in_partnerships)
    to_act = staticmethod(legality.to_act)
    legal_actions = staticmethod(legality.legal_actions)
    parse = staticmethod(actions.parse)
    check = staticmethod(legality.check)
    view = staticmethod(view_of)

    def start(self, seats: int, options: Options, chance: Chance) -> Transition:
        dealer = FIRST_DEALERS.index(options.get("firstDealer", FIRST_DEALERS[0]))
        return _shuffle(dealer, Sheet(series=length_of(options)), None, chance)

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> Transition:
        match action:
            case Cut():
                return _cut(state, seat, action)
            case PlayCard(card):
                return _play(state, seat, card, chance)
            case _:
                return _bid(state, seat, action)

    def result(self, state: State) -> Result:
        sheet = state.sheet
        teams = [team_of(seat) for seat in range(SEATS)]
        # A colour sweep wins whatever the totals are.
        ranks = ranks_by([(team != sheet.winner, -sheet.totals[team]) for team in teams])
        instant_win = bool(sheet.deals) and sheet.deals[-1].is_instant_win
        details = {"deals": len(sheet.deals), "target": sheet.target, "instantWin": instant_win}
        return Result(ranks, tuple(sheet.totals[team] for team in teams), details)

    def deal_scores(self, state: State) -> Sequence[DealScores]:
        return [net_of_partnerships(deal.match_points) for deal in state.sheet.deals]


def _shuffle(dealer: int, sheet: Sheet, previous: Deal | None, chance: Chance) -> Transition:
    state = State(Phase.CUT, Deal(dealer), chance.shuffled(DECK), sheet=sheet, previous=previous)
    started = events.DealStarted(len(sheet.deals) + 1, dealer)
    if not sheet.series:
        return state, [started]
    # A cut would give each table other hands.
    state, dealt = _deal(replace(state, phase=Phase.NEGOTIATION), packets=(3, 2))
    return state, [started, *dealt]


def _cut(state: State, seat: int, cut: Cut) -> Transition:
    lifted = cut.position if cut.from_top else len(DECK) - cut.position
    state = replace(state, phase=Phase.NEGOTIATION, stock=state.stock[lifted:] + state.stock[:lifted])
    state, dealt = _deal(state, packets=(3, 2))
    return state, [events.DeckCut(seat, cut.position, cut.from_top), *dealt]


def _deal(state: State, packets: Sequence[int]) -> Transition:
    hands, stock = state.hands, state.stock
    for size in packets:
        for seat in in_turn(state.deal.opener, SEATS):
            hands, stock = with_seat(hands, seat, hands[seat] + stock[:size]), stock[size:]
    dealt = [events.CardsDealt(seat, hand[-sum(packets) :]) for seat, hand in enumerate(hands)]
    return replace(state, hands=hands, stock=stock), dealt


def _bid(state: State, seat: int, bid: Bid) -> Transition:
    calls = (*state.deal.calls, Call(seat, bid))
    contract = negotiation.contract_of(calls) if negotiation.is_closed(calls) else None
    state = replace(state, deal=replace(state.deal, calls=calls, contract=contract))
    if not contract:
        return state, [events.BidMade(seat, bid)]
    state, dealt = _deal(replace(state, phase=Phase.PLAY), packets=(3,))
    return state, [events.BidMade(seat, bid), events.ContractSet(contract), *dealt]


def _play(state: State, seat: int, card: Card, chance: Chance) -> Transition:
    deal, contract = state.deal, state.deal.contract
    assert contract, "cards are played under a contract"
    state = replace(state, hands=with_seat(state.hands, seat, without(state.hands[seat], card)))
    plays = (*deal.trick, Play(seat, card))
    if len(plays) < SEATS:
        return replace(state, deal=replace(deal, trick=plays)), [CardPlayed(seat, card)]

    trick = Trick(plays, tricks.winning(contract.mode, plays).seat)
    deal = replace(deal, tricks=(*deal.tricks, trick), trick=())
    points = tricks.trick_points(contract.mode, trick, len(deal.tricks))
    happened = [CardPlayed(seat, card), events.TrickWon(trick, points)]
    if len(deal.tricks) < tricks.TRICKS_IN_A_DEAL:
        return replace(state, deal=deal), happened
    state, scored = _score(replace(state, deal=deal), contract, chance)
    return state, [*happened, *scored]


def _score(state: State, contract: Contract, chance: Chance) -> Transition:
    deal = state.deal
    won = tricks_by_team(deal.tricks)
    sweeper = won.index(tricks.TRICKS_IN_A_DEAL) if tricks.TRICKS_IN_A_DEAL in won else None
    sheet = state.sheet.after(score_deal(contract, tricks.card_points(contract.mode, deal.tricks), sweeper))
    score = sheet.deals[-1]
    if sheet.is_over:
        ended = [] if sheet.winner is None else [events.MatchWon(sheet.winner)]
        return replace(state, phase=Phase.OVER, sheet=sheet, previous=deal), [events.DealScored(score), *ended]
    raised = [events.TargetRaised(sheet.target)] if sheet.target > state.sheet.target else []
    state, started = _shuffle(deal.opener, sheet, deal, chance)
    return state, [events.DealScored(score), *raised, *started]


RULES: Rules[State, Action, View] = Giretra()

"""The course of a game of Euchre: deal, bid, discard, defend, play, score."""

from collections.abc import Sequence
from dataclasses import replace

from games.engine.cards import Card, Cards, Suit, without
from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.rules import Options, Result, Rules, in_partnerships, ranks_by
from games.engine.seats import partner_of, team_of, with_seat
from games.engine.series import DealScores, net_of_partnerships
from games.engine.tricks import CardPlayed, Play, PlayCard, Trick, TrickWon
from games.euchre import actions, events, legality
from games.euchre.actions import Action, Call, Defend, Discard, Farm, Pass
from games.euchre.deck import DECK, arranged, winning
from games.euchre.house import OPTIONS, HouseRules
from games.euchre.scoring import line_for
from games.euchre.state import HAND_SIZE, SEATS, Bid, Contract, Deal, Phase, State, deals_played
from games.euchre.view import View, view_of

Transition = tuple[State, list[Event]]


class Euchre:
    seat_counts = range(SEATS, SEATS + 1)
    options = OPTIONS
    teams = staticmethod(in_partnerships)
    to_act = staticmethod(legality.to_act)
    parse = staticmethod(actions.parse)
    view = staticmethod(view_of)

    def start(self, seats: int, options: Options, chance: Chance) -> Transition:
        dealer = chance.shuffled(range(SEATS))[0]
        state, happened = _deal(dealer, chance)
        is_stuck = bool(options.get("stickTheDealer"))
        return replace(state, stick_the_dealer=is_stuck, house=HouseRules.of(options)), happened

    def legal_actions(self, state: State, seat: int) -> Sequence[Action]:
        return legality.legal_actions(view_of(state, seat))

    def check(self, state: State, seat: int, action: Action) -> None:
        legality.check(view_of(state, seat), action)

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> Transition:
        match action:
            case Pass():
                state, happened = _pass(state, seat)
            case Call(suit, alone):
                state, happened = _call(state, seat, suit, alone)
            case Farm(cards):
                state, happened = _farm(state, seat, cards)
            case Discard(card):
                state, happened = _discard(state, seat, card)
            case Defend(alone):
                state, happened = _defend(state, seat, alone)
            case PlayCard(card):
                state, happened = _play(state, seat, card)
        if state.deal.phase is not Phase.OVER:
            return state, happened
        state, after = _score(state, chance)
        return state, happened + after

    def result(self, state: State) -> Result:
        scores = tuple(state.scores[team_of(seat)] for seat in range(SEATS))
        return Result(ranks_by([-score for score in scores]), scores, {"deals": len(state.sheet)})

    def deal_scores(self, state: State) -> Sequence[DealScores]:
        return [net_of_partnerships(row.points) for row in state.sheet]


def _deal(dealer: int, chance: Chance) -> Transition:
    deck = chance.shuffled(DECK)
    hands = tuple(arranged(deck[seat * HAND_SIZE : (seat + 1) * HAND_SIZE], None) for seat in range(SEATS))
    turned, *kitty = deck[SEATS * HAND_SIZE :]
    deal = Deal(dealer, turned, Phase.BIDDING, turn=(dealer + 1) % SEATS)
    dealt = (events.HandDealt(seat, hand) for seat, hand in enumerate(hands))
    return State(deal, hands, tuple(kitty)), [events.Dealt(dealer, turned), *dealt]


def _pass(state: State, seat: int) -> Transition:
    deal = replace(state.deal, bids=(*state.deal.bids, Bid(seat)), turn=(seat + 1) % SEATS)
    happened: list[Event] = [events.Passed(seat)]
    if len(deal.bids) == SEATS:
        happened.append(events.TurnedDown(deal.turned.suit))
    elif len(deal.bids) == 2 * SEATS:
        deal = _ended(deal)
    return replace(state, deal=deal), happened


def _farm(state: State, seat: int, cards: Cards) -> Transition:
    hands = with_seat(state.hands, seat, without(state.hands[seat], *cards) + state.kitty)
    happened = [events.Farmed(seat), events.CardsFarmed(seat, cards, state.kitty)]
    return replace(state, deal=replace(state.deal, farmer=seat), hands=hands, kitty=cards), happened


def _call(state: State, seat: int, suit: Suit, alone: bool) -> Transition:
    deal = replace(state.deal, bids=(*state.deal.bids, Bid(seat, suit, alone)), contract=Contract(seat, suit, alone))
    made = events.TrumpMade(seat, suit, alone)
    if not deal.picked_up:
        return replace(state, deal=_to_defence(deal, state.house)), [made]
    hands = with_seat(state.hands, deal.dealer, (*state.hands[deal.dealer], deal.turned))
    deal = replace(deal, phase=Phase.DISCARD, turn=deal.dealer)
    return replace(state, deal=deal, hands=hands), [made, events.PickedUp(deal.dealer, deal.turned)]


def _discard(state: State, seat: int, card: Card) -> Transition:
    hands = with_seat(state.hands, seat, without(state.hands[seat], card))
    state = replace(state, deal=_to_defence(state.deal, state.house), hands=hands, discard=card)
    return state, [events.Discarded(seat), events.CardBuried(seat, card)]


def _to_defence(deal: Deal, house: HouseRules) -> Deal:
    """Only a lone maker may be met by a lone defender, and the one on the maker's left is asked first."""
    if not (deal.agreed.alone and house.defend_alone):
        return _to_play(deal)
    return replace(deal, phase=Phase.DEFENCE, turn=(deal.agreed.maker + 1) % SEATS)


def _defend(state: State, seat: int, alone: bool) -> Transition:
    deal = state.deal
    if alone:
        deal = _to_play(replace(deal, contract=replace(deal.agreed, lone_defender=seat)))
    elif seat == (deal.agreed.maker + 1) % SEATS:
        deal = replace(deal, turn=partner_of(seat))
    else:
        deal = _to_play(deal)
    return replace(state, deal=deal), [events.DefenceChosen(seat, alone)]


def _to_play(deal: Deal) -> Deal:
    return replace(deal, phase=Phase.PLAY, turn=deal.agreed.players(deal.eldest)[0])


def _play(state: State, seat: int, card: Card) -> Transition:
    deal, happened = state.deal, list[Event]([CardPlayed(seat, card)])
    plays = (*deal.trick, Play(seat, card))
    players = deal.agreed.players(plays[0].seat)
    if len(plays) < len(players):
        deal = replace(deal, trick=plays, turn=players[len(plays)])
    else:
        trick = Trick(plays, winning(plays, deal.agreed.trump).seat)
        happened.append(TrickWon(trick))
        deal = replace(deal, tricks=(*deal.tricks, trick), trick=(), turn=trick.winner)
        if len(deal.tricks) == HAND_SIZE:
            deal = _ended(deal)
    return replace(state, deal=deal, hands=with_seat(state.hands, seat, without(state.hands[seat], card))), happened


def _ended(deal: Deal) -> Deal:
    return replace(deal, phase=Phase.OVER, turn=None)


def _score(state: State, chance: Chance) -> Transition:
    """Write the deal on the sheet. Unless that ends the game, the deal moves one seat to the left.

    Where the deals are counted, one that was passed out is dealt again by the same dealer.
    """
    line = line_for(state.deal)
    scores = (state.scores[0] + line.points[0], state.scores[1] + line.points[1])
    state = replace(state, scores=scores, sheet=(*state.sheet, line))
    scored = events.DealScored(line, scores) if line.contract else events.PassedOut()
    house, is_over = state.house, _is_over(state)
    if is_over and scores[0] == scores[1]:
        return state, [scored, events.GameDrawn(scores)]
    if is_over:
        return state, [scored, events.GameWon(scores.index(max(scores)), scores)]
    fresh, happened = _deal(state.deal.dealer if house.deals and not line.contract else state.deal.eldest, chance)
    state = replace(state, deal=fresh.deal, hands=fresh.hands, kitty=fresh.kitty, discard=None, previous=state.deal)
    return state, [scored, *happened]


def _is_over(state: State) -> bool:
    house = state.house
    if house.series:
        return len(state.sheet) >= house.series
    return deals_played(state.sheet) >= house.deals if house.deals else max(state.scores) >= house.game_to


RULES: Rules[State, Action, View] = Euchre()

"""How a game of SobeSobe moves on: call, decide, exchange, play five tricks, score, and deal again."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from games.engine.cards import Card, Cards, without
from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.rules import Options, Rules, each_alone
from games.engine.seats import with_seat
from games.engine.series import DealScores, length_of
from games.engine.tricks import Play, PlayCard, Trick
from games.sobesobe import actions, events, legality, scoring
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange, Look
from games.sobesobe.deck import DECK, in_order, winning
from games.sobesobe.state import (
    FIRST_CARDS,
    HAND_SIZE,
    MOST_EXCHANGED,
    STARTING_POINTS,
    Call,
    Phase,
    Round,
    Ruleset,
    State,
)
from games.sobesobe.view import View, view_of

Transition = tuple[State, list[Event]]


class SobeSobe:
    seat_counts = range(2, 6)
    options: Mapping[str, Sequence[str | bool]] = {
        "ruleset": tuple(ruleset.value for ruleset in Ruleset),
        "startPoints": (str(STARTING_POINTS), "10", "15", "25"),
    }

    teams = staticmethod(each_alone)
    to_act = staticmethod(legality.to_act)
    legal_actions = staticmethod(legality.legal_actions)
    parse = staticmethod(actions.parse)
    check = staticmethod(legality.check)
    view = staticmethod(view_of)
    result = staticmethod(scoring.result)

    def start(self, seats: int, options: Options, chance: Chance) -> Transition:
        ruleset = Ruleset(str(options.get("ruleset", Ruleset.STANDARD)))
        series = length_of(options)
        round_, started = _new_round(1, seats, ruleset, chance, series)
        return State(ruleset, (starting_points(options),) * seats, (0,) * seats, round_, series=series), [started]

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> Transition:
        match action:
            case Look():
                state, dealt = _deal(state, state.round.order, FIRST_CARDS)
                return state, [events.Looked(seat), *dealt]
            case CallTrump(suit, blind):
                state, happened = _call(state, Call(suit, blind))
            case Decide(plays):
                state, happened = _decide(state, seat, plays), [events.Decided(seat, plays)]
            case Exchange(cards):
                state, happened = _exchange(state, seat, cards)
            case PlayCard(card):
                state, happened = _play(state, seat, card)
        state, followed = _move_on(state, chance)
        return state, happened + followed

    def deal_scores(self, state: State) -> Sequence[DealScores]:
        return [tuple(-score.change for score in line.scores) for line in state.sheet]


def starting_points(options: Options) -> int:
    return int(options.get("startPoints", STARTING_POINTS))


def _new_round(number: int, seats: int, ruleset: Ruleset, chance: Chance, series: int) -> tuple[Round, Event]:
    dealer = (number - 1) % seats
    party = (dealer + (1 if ruleset is Ruleset.TRADITIONAL else -1)) % seats
    stock, most = chance.shuffled(DECK), HAND_SIZE + MOST_EXCHANGED
    round_ = Round(
        number=number,
        dealer=dealer,
        party=party,
        phase=Phase.TRUMP_SELECTION,
        stock=stock,
        hands=((),) * seats,
        discards=((),) * seats,
        decisions=(None,) * seats,
        duties=(None,) * seats,
        exchanged=(None,) * seats,
        packets=tuple(stock[seat * most : (seat + 1) * most] for seat in range(seats)) if series else (),
    )
    return round_, events.RoundStarted(number, dealer, party)


def _draw(round_: Round, seat: int, count: int) -> tuple[Round, Cards]:
    if round_.packets:
        drawn = tuple(card for card in round_.packets[seat] if card in round_.stock)[:count]
        stock = without(round_.stock, *drawn)
    else:
        drawn, stock = round_.stock[:count], round_.stock[count:]
    hands = with_seat(round_.hands, seat, in_order(round_.hands[seat] + drawn))
    return replace(round_, stock=stock, hands=hands), drawn


def _discard(round_: Round, seat: int, cards: Cards) -> Round:
    hands = with_seat(round_.hands, seat, without(round_.hands[seat], *cards))
    return replace(round_, hands=hands, discards=with_seat(round_.discards, seat, cards))


def _deal(state: State, seats: Sequence[int], count: int) -> Transition:
    round_, dealt = state.round, list[Event]()
    for seat in seats:
        round_, cards = _draw(round_, seat, count)
        dealt.append(events.CardsDealt(seat, cards))
    return replace(state, round=round_), dealt


def _call(state: State, call: Call) -> Transition:
    round_ = state.round
    happened: list[Event] = [events.TrumpCalled(round_.party, call.suit, call.blind, call.trick_value)]
    if not any(round_.hands):
        state, dealt = _deal(state, round_.order, FIRST_CARDS)
        happened += dealt
    duties = tuple(legality.duty_to_play(state, seat, call.suit) for seat in range(len(state.points)))
    state = replace(state, round=replace(state.round, call=call, duties=duties, phase=Phase.PLAYER_DECISIONS))
    for seat in round_.order:
        if duties[seat]:
            state = _decide(state, seat, plays=True)
            happened.append(events.Decided(seat, plays=True, forced=True))
    return state, happened


def _decide(state: State, seat: int, plays: bool) -> State:
    round_ = state.round if plays else _discard(state.round, seat, state.round.hands[seat])
    return replace(
        state,
        round=replace(round_, decisions=with_seat(round_.decisions, seat, plays)),
        rounds_out=with_seat(state.rounds_out, seat, 0 if plays else state.rounds_out[seat] + 1),
    )


def _exchange(state: State, seat: int, cards: Cards) -> Transition:
    round_, drawn = _draw(_discard(state.round, seat, cards), seat, len(cards))
    round_ = replace(round_, exchanged=with_seat(round_.exchanged, seat, len(cards)))
    happened: list[Event] = [events.Exchanged(seat, len(cards))]
    if drawn:
        happened.append(events.CardsDrawn(seat, drawn))
    return replace(state, round=round_), happened


def _play(state: State, seat: int, card: Card) -> Transition:
    round_, number = state.round, len(state.round.tricks) + 1
    plays = (*round_.trick, Play(seat, card))
    round_ = replace(round_, hands=with_seat(round_.hands, seat, without(round_.hands[seat], card)), trick=plays)
    played = events.CardPlayed(seat, card, number)
    if len(plays) < len(round_.players):
        return replace(state, round=round_), [played]
    trick = Trick(plays, winning(plays, round_.trump).seat)
    round_ = replace(round_, tricks=(*round_.tricks, trick), trick=())
    return replace(state, round=round_, last_trick=trick), [played, events.TrickWon(number, trick.winner, plays)]


def _move_on(state: State, chance: Chance) -> Transition:
    """Start the next phase, if this one has nothing more to wait for."""
    round_ = state.round
    match round_.phase:
        case Phase.PLAYER_DECISIONS if None not in round_.decisions:
            if len(round_.players) == 1:
                return _end_round(state, chance)
            return _deal(_in_phase(state, Phase.CARD_EXCHANGE), round_.players, HAND_SIZE - FIRST_CARDS)
        case Phase.CARD_EXCHANGE if not legality.to_act(state):
            return _in_phase(state, Phase.PLAYING), []
        case Phase.PLAYING if len(round_.tricks) == HAND_SIZE:
            return _end_round(state, chance)
    return state, []


def _in_phase(state: State, phase: Phase) -> State:
    return replace(state, round=replace(state.round, phase=phase))


def _end_round(state: State, chance: Chance) -> Transition:
    line = scoring.score_round(state)
    state = replace(state, points=tuple(score.points for score in line.scores), sheet=(*state.sheet, line))
    scored = events.RoundScored(line.number, line.party, line.scores)
    goes_on = line.number < state.series if state.series else min(state.points) > 0
    if goes_on:
        round_, started = _new_round(line.number + 1, len(state.points), state.ruleset, chance, state.series)
        return replace(state, round=round_), [scored, started]
    state = _in_phase(state, Phase.COMPLETED)
    return state, [scored, events.GameWon(scoring.winner(state), state.points, scoring.prize_of(state))]


RULES: Rules[State, Action, View] = SobeSobe()

"""The course of a game of UNO: what a play, a draw, a challenge and a call do to it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import assert_never

from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.rules import Options, Result, Rules, each_alone, ranks_by
from games.engine.seats import with_seat
from games.engine.series import DealScores
from games.uno import actions, events, legality
from games.uno.actions import MOST_SEATS, Accept, Action, CallUno, Catch, Challenge, Draw, Pass, Play
from games.uno.deck import Value
from games.uno.house import OPTIONS, HouseRules, Stacking
from games.uno.misses import Miss, after_draw, after_play
from games.uno.piles import HAND_SIZE as HAND_SIZE
from games.uno.piles import Transition, deal, move_hands, take_cards, take_until_playable
from games.uno.state import SheetRow, Shown, State, Suspect
from games.uno.view import View, view_of

MISSED_CALL_PENALTY = 2
#: On top of the four.
FAILED_CHALLENGE_PENALTY = 2


class Uno:
    seat_counts = range(2, MOST_SEATS + 1)
    options = OPTIONS
    teams = staticmethod(each_alone)
    to_act = staticmethod(legality.to_act)
    legal_actions = staticmethod(legality.legal_actions)
    optional_actions = staticmethod(legality.optional_actions)
    reaction_seconds = staticmethod(legality.reaction_seconds)
    parse = staticmethod(actions.parse)
    check = staticmethod(legality.check)
    view = staticmethod(view_of)

    def start(self, seats: int, options: Options, chance: Chance) -> Transition:
        return deal(seats, HouseRules.of(options), chance)

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> Transition:
        match action:
            case CallUno():
                return _call(state, seat)
            case Catch():
                return _catch(state, seat, chance)
            case _:
                return _take_turn(_as_play_goes_on(state, seat), seat, action, chance)

    def result(self, state: State) -> Result:
        """In a game of one hand, a seat's score is the number of cards that it is left with."""
        if state.house.keeps_score:
            return Result(ranks_by([-score for score in state.scores]), state.scores, {"hands": len(state.sheet)})
        counts = tuple(len(hand) for hand in state.hands)
        return Result(ranks=ranks_by(counts), scores=counts)

    def deal_scores(self, state: State) -> Sequence[DealScores]:
        """Whoever goes out gains the cards that are left, and the others lose their own."""
        return [with_seat(tuple(-left for left in row.left), row.winner, row.points) for row in state.sheet]


def _call(state: State, seat: int) -> Transition:
    uncalled = tuple(other for other in state.uncalled if other != seat)
    exposed = None if state.exposed == seat else state.exposed
    return replace(state, uncalled=uncalled, exposed=exposed), (events.UnoCalled(seat),)


def _catch(state: State, seat: int, chance: Chance) -> Transition:
    offender = state.exposed
    assert offender is not None
    state, _called = _call(state, offender)
    state, drew = take_cards(state, offender, MISSED_CALL_PENALTY, chance, penalty=True)
    return state, (events.Caught(offender, seat), *drew)


def _as_play_goes_on(state: State, seat: int) -> State:
    """The chance to catch the last player is gone, and so is the sight of a hand that this seat challenged."""
    if state.shown and state.shown.challenger == seat:
        state = replace(state, shown=None)
    return state if state.exposed is None else replace(state, exposed=None)


def _take_turn(state: State, seat: int, action: Play | Draw | Pass | Accept | Challenge, chance: Chance) -> Transition:
    match action:
        case Play() if seat != state.current:
            state, happened = _play(replace(state, current=seat), action, chance)
            return state, (events.JumpedIn(seat), *happened)
        case Play():
            return _play(state, action, chance)
        case Draw():
            return _draw(state, chance)
        case Pass():
            return _next_turn(replace(state, has_drawn=False), events.TurnPassed(seat))
        case Accept():
            state, paid = _pay(state, chance)
            return _next_turn(state, *paid)
        case Challenge():
            return _challenge(state, chance)
        case _:
            assert_never(action)


def _play(state: State, play: Play, chance: Chance) -> Transition:
    seat, card, house = state.current, play.card, state.house
    moves_hands = house.moves_hands(card, state.hands[seat])
    hand = tuple(held for held in state.hands[seat] if held.id != card.id)
    is_suspect = house.challenge and card.value is Value.WILD_DRAW_FOUR and hand and not state.owed
    stacked = (events.PenaltyStacked(seat, state.owed + card.penalty),) if state.owed else ()
    state = replace(
        state,
        hands=with_seat(state.hands, seat, hand),
        discards=(*state.discards, card),
        color=play.color or card.color,
        misses=with_seat(state.misses, seat, after_play(state.misses[seat], card, len(hand))),
        has_drawn=False,
        owed=state.owed + card.penalty,
        suspect=Suspect(seat, state.color, len(hand)) if is_suspect else None,
    )
    state, effects = _change_hands(state, play.swap) if moves_hands else _take_effect(state, chance)
    happened = (events.CardPlayed(seat, card, play.color), *stacked, *effects)
    if not hand:
        return _go_out(state, seat, happened, chance)
    if len(hand) > 1 or moves_hands:
        return _next_turn(state, *happened)
    if house.call_uno and not play.calls:
        return _next_turn(replace(state, uncalled=(*state.uncalled, seat), exposed=seat), *happened)
    return _next_turn(state, *happened, events.UnoCalled(seat))


def _take_effect(state: State, chance: Chance) -> Transition:
    """Do what the top card says. A skipped seat is left as the current one, for the turn to move on from."""
    value = state.top.value
    happened: tuple[Event, ...] = ()
    if state.owed:
        # Where a victim could have an answer they are always asked, so that the wait tells nothing of their hand.
        is_asked = state.winner is None and (state.suspect or state.house.stacking is not Stacking.OFF)
        return (state, ()) if is_asked else _pay(replace(state, current=state.next_seat), chance)
    if value is Value.REVERSE:
        state = replace(state, clockwise=not state.clockwise)
        happened = (events.DirectionReversed(state.clockwise),)
    if value is Value.SKIP or (value is Value.REVERSE and len(state.hands) == 2):
        state = replace(state, current=state.next_seat)
        happened += (events.SeatSkipped(state.current),)
    return state, happened


def _change_hands(state: State, swap: int | None) -> Transition:
    """A 7 swaps two hands, and a 0 passes them all on."""
    seat, seats = state.current, len(state.hands)
    if swap is not None:
        state, received = move_hands(state, {seat: swap, swap: seat})
        return state, (events.HandsSwapped(seat, swap), *received)
    step = 1 if state.clockwise else -1
    state, received = move_hands(state, {taker: (taker - step) % seats for taker in range(seats)})
    return state, (events.HandsPassed(state.clockwise), *received)


def _pay(state: State, chance: Chance, extra: int = 0) -> Transition:
    """The current player draws what is owed, and is skipped."""
    seat, count = state.current, state.owed + extra
    state, drew = take_cards(replace(state, owed=0, suspect=None), seat, count, chance, penalty=True)
    return state, (*drew, events.SeatSkipped(seat))


def _challenge(state: State, chance: Chance) -> Transition:
    seat, suspect = state.current, state.suspect
    assert suspect is not None
    cards = tuple(sorted(state.hands[suspect.seat][: suspect.held]))
    upheld = any(card.color is suspect.color for card in cards)
    happened = (events.Challenged(seat, suspect.seat, upheld), events.HandShown(seat, suspect.seat, cards))
    state = replace(state, shown=Shown(seat, suspect.seat, cards))
    if upheld:
        state, drew = take_cards(replace(state, owed=0, suspect=None), suspect.seat, state.owed, chance, penalty=True)
        return state, (*happened, *drew)
    state, paid = _pay(state, chance, FAILED_CHALLENGE_PENALTY)
    return _next_turn(state, *happened, *paid)


def _draw(state: State, chance: Chance) -> Transition:
    seat, held = state.current, len(state.hands[state.current])
    if state.house.draw_until_playable:
        state, drew = take_until_playable(state, chance)
    else:
        state, drew = take_cards(state, seat, 1, chance, penalty=False)
    hand = state.hands[seat]
    playable = len(hand) > held and state.house.can_play(hand[-1], hand, state.color, state.top)
    miss = Miss(state.color, state.top.value, len(hand) - playable)
    misses = with_seat(state.misses, seat, after_draw(state.misses[seat], miss))
    state = replace(state, misses=misses, has_drawn=playable)
    return (state, drew) if playable else _next_turn(state, *drew)


def _go_out(state: State, seat: int, happened: tuple[Event, ...], chance: Chance) -> Transition:
    """The hand is won. So is the game, unless it is played to points and the winner is still short of them."""
    state, _began = _next_turn(replace(state, uncalled=()))
    if not state.house.keeps_score:
        return state, (*happened, events.GameWon(seat))
    row = SheetRow(seat, tuple(sum(card.points for card in hand) for hand in state.hands))
    state = replace(state, sheet=(*state.sheet, row))
    scored = events.HandScored(row, state.scores)
    if len(state.sheet) == state.house.series:
        best = [other for other, score in enumerate(state.scores) if score == max(state.scores)]
        return state, (*happened, scored, *(events.GameWon(leader) for leader in best if len(best) == 1))
    if 0 < state.house.match_points <= state.scores[seat]:
        return state, (*happened, scored, events.GameWon(seat))
    state, dealt = deal(len(state.hands), state.house, chance, state.sheet, state.turn_number)
    # The cards of a last penalty are only counted: they never come to lie in a hand that anybody plays.
    return state, (*(event for event in happened if not isinstance(event, events.CardsSeen)), scored, *dealt)


def _next_turn(state: State, *happened: Event) -> Transition:
    state = replace(state, current=state.next_seat, turn_number=state.turn_number + 1)
    return state, (*happened, events.TurnBegan(state.current, state.turn_number))


RULES: Rules[State, Action, View] = Uno()

"""Whose turn it is, and what they may do with it."""

from itertools import combinations

from core.refusals import Conflict, Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.engine.cards import Suit, without
from games.engine.seats import in_turn
from games.engine.tricks import PlayCard
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange, Look
from games.sobesobe.deck import ace_of
from games.sobesobe.following import not_in_hand, objection, playable
from games.sobesobe.state import MOST_EXCHANGED, Duty, Phase, Round, Ruleset, State

MOST_ROUNDS_OUT = 2
#: At a traditional table, nobody on this many points or fewer may sit out.
LOW_SCORE = 5

_CANNOT_SIT_OUT = {
    Duty.PARTY: ("PARTY_PLAYER_CANNOT_OPT_OUT", _("The party player cannot sit out.")),
    Duty.DEALER: ("DEALER_CANNOT_OPT_OUT", _("The dealer cannot sit out.")),
    Duty.CLUBS: ("CLUBS_TRUMP_FORCES_PLAY", _("Nobody sits out when Clubs is trump.")),
    Duty.TWO_ROUNDS_OUT: ("CONSECUTIVE_ROUNDS_OUT_LIMIT", _("You sat out the last two rounds, so you must play.")),
    Duty.LOW_SCORE: ("LOW_SCORE_FORCES_PLAY", _("Nobody sits out on 5 points or fewer.")),
}


class AlreadyIn(Conflict):
    """A seat that had no choice asked to be in. That is no move, but it has what it asked for."""


def to_act(state: State) -> tuple[int, ...]:
    round_ = state.round
    match round_.phase:
        case Phase.TRUMP_SELECTION:
            return (round_.party,)
        case Phase.PLAYER_DECISIONS:
            waiting = [seat for seat in round_.order if round_.decisions[seat] is None]
        case Phase.CARD_EXCHANGE:
            waiting = [seat for seat in round_.players if round_.exchanged[seat] is None]
        case Phase.PLAYING:
            players = [seat for seat in in_turn(round_.leader, len(state.points)) if round_.decisions[seat]]
            return (players[len(round_.trick)],)
        case Phase.COMPLETED:
            return ()
    return tuple(waiting[:1] if state.ruleset is Ruleset.TRADITIONAL else sorted(waiting))


def legal_actions(state: State, seat: int) -> tuple[Action, ...]:
    if seat not in to_act(state):
        return ()
    round_, hand = state.round, state.round.hands[seat]
    match round_.phase:
        case Phase.TRUMP_SELECTION:
            named: tuple[Action, ...] = tuple(CallTrump(suit) for suit in Suit)
            blind = (CallTrump(suit, blind=True) for suit in _blind_suits(state))
            return named if hand else (Look(), *blind, *named)
        case Phase.PLAYER_DECISIONS:
            return Decide(plays=True), Decide(plays=False)
        case Phase.CARD_EXCHANGE:
            spare = without(hand, ace_of(round_.trump))
            return tuple(Exchange(cards) for count in range(MOST_EXCHANGED + 1) for cards in combinations(spare, count))
    return tuple(PlayCard(card) for card in playable(hand, round_.trick, round_.trump, state.ruleset))


def check(state: State, seat: int, action: Action) -> None:
    if state.is_over:
        raise Conflict("WRONG_GAME_PHASE", _("The game is over."))
    match action:
        case Look() | CallTrump():
            _check_call(state, seat, action)
        case Decide():
            _check_decision(state, seat, action)
        case Exchange():
            _check_exchange(state, seat, action)
        case PlayCard():
            _check_card(state, seat, action)


def duty_to_play(state: State, seat: int, trump: Suit) -> Duty | None:
    if seat == state.round.party:
        return Duty.PARTY
    if seat == state.round.dealer and state.ruleset is Ruleset.STANDARD:
        return Duty.DEALER
    if trump is Suit.CLUBS:
        return Duty.CLUBS
    if state.rounds_out[seat] >= MOST_ROUNDS_OUT:
        return Duty.TWO_ROUNDS_OUT
    if state.points[seat] <= LOW_SCORE and state.ruleset is Ruleset.TRADITIONAL:
        return Duty.LOW_SCORE
    return None


def _blind_suits(state: State) -> tuple[Suit, ...]:
    return tuple(Suit) if state.ruleset is Ruleset.TRADITIONAL else (Suit.HEARTS,)


def _check_call(state: State, seat: int, action: Look | CallTrump) -> None:
    round_ = state.round
    _check_phase(round_, Phase.TRUMP_SELECTION)
    if seat != round_.party:
        raise Forbidden("NOT_PARTY_PLAYER", _("Only the party player chooses trump."))
    if isinstance(action, CallTrump) and action.blind and action.suit not in _blind_suits(state):
        raise Refusal("INVALID_TRUMP_SUIT", _("Only Hearts can be called blind."), trump_suit=action.suit)
    if round_.hands[seat] and (isinstance(action, Look) or action.blind):
        raise Conflict("WRONG_ROUND_PHASE", _("You have already seen your first two cards."), phase=round_.phase)


def _check_decision(state: State, seat: int, action: Decide) -> None:
    round_ = state.round
    if (duty := round_.duties[seat]) and not round_.tricks and not round_.trick:
        if action.plays:
            raise AlreadyIn("WRONG_ROUND_PHASE", _("You are in already."), phase=round_.phase)
        raise Refusal(*_CANNOT_SIT_OUT[duty])
    _check_phase(round_, Phase.PLAYER_DECISIONS)
    if round_.decisions[seat] is not None:
        raise Conflict("WRONG_ROUND_PHASE", _("You have already decided."), phase=round_.phase)
    _check_turn(state, seat)


def _check_exchange(state: State, seat: int, action: Exchange) -> None:
    round_ = state.round
    _check_phase(round_, Phase.CARD_EXCHANGE)
    if not round_.decisions[seat]:
        raise Forbidden("FORBIDDEN", _("You are sitting this round out."))
    if round_.exchanged[seat] is not None:
        raise Conflict("WRONG_ROUND_PHASE", _("You have already had your exchange."), phase=round_.phase)
    _check_turn(state, seat)
    if len(action.cards) > MOST_EXCHANGED:
        raise Refusal("TOO_MANY_CARDS_TO_EXCHANGE", _("You may exchange three cards at most."), limit=MOST_EXCHANGED)
    hand = round_.hands[seat]
    for card in action.cards:
        if card not in hand:
            raise not_in_hand(card)
        hand = without(hand, card)
    if ace_of(round_.trump) in action.cards:
        raise Refusal("CANNOT_EXCHANGE_ACE_OF_TRUMP", _("The Ace of trumps cannot be exchanged."))


def _check_card(state: State, seat: int, action: PlayCard) -> None:
    round_ = state.round
    _check_phase(round_, Phase.PLAYING)
    _check_turn(state, seat)
    if refusal := objection(action.card, round_.hands[seat], round_.trick, round_.trump, state.ruleset):
        raise refusal


def _check_phase(round_: Round, phase: Phase) -> None:
    if round_.phase is not phase:
        raise Conflict("WRONG_ROUND_PHASE", _("That cannot be done at this point of the round."), phase=round_.phase)


def _check_turn(state: State, seat: int) -> None:
    if seat not in to_act(state):
        raise Forbidden("NOT_YOUR_TURN", _("It is not your turn."))

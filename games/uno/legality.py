"""Whose turn it is, what they may do with it, and what the others may do meanwhile."""

from collections.abc import Iterable, Sequence

from core.refusals import Conflict, Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.uno.actions import Accept, Action, CallUno, Catch, Challenge, Draw, Pass, Play, plays_of
from games.uno.deck import BY_ID, Card, Value
from games.uno.state import State

#: How long a person needs to see the chance and press, with their connection's delay.
SECONDS_TO_CATCH = 3.0
SECONDS_TO_JUMP_IN = 1.5


def to_act(state: State) -> tuple[int, ...]:
    return (state.current,) if state.winner is None else ()


def legal_actions(state: State, seat: int) -> Sequence[Action]:
    on_turn = _turn_actions(state) if seat in to_act(state) else ()
    return (*on_turn, *optional_actions(state, seat))


def optional_actions(state: State, seat: int) -> Sequence[Action]:
    if not (state.uncalled or state.house.jump_in) or state.winner is not None:
        return ()
    actions: list[Action] = []
    if seat in state.uncalled:
        actions.append(CallUno())
    if state.exposed not in (None, seat):
        actions.append(Catch())
    if seat != state.current and _is_open_to_jumps(state):
        actions += _plays(state, seat, (card for card in state.hands[seat] if card.is_twin_of(state.top)))
    return actions


def reaction_seconds(state: State) -> float:
    """It goes by what lies open, never by who holds the twin, or the wait would tell."""
    if state.exposed is not None:
        return SECONDS_TO_CATCH
    if not _is_open_to_jumps(state):
        return 0
    neighbours = (BY_ID.get(state.top.id + step) for step in (-1, 1))
    twin_is_out = any(card and card.is_twin_of(state.top) and card not in state.discards for card in neighbours)
    return SECONDS_TO_JUMP_IN if twin_is_out else 0


def _is_open_to_jumps(state: State) -> bool:
    return state.house.jump_in and not state.owed and not state.has_drawn


def _turn_actions(state: State) -> Sequence[Action]:
    seat, house, top = state.current, state.house, state.top
    hand = state.hands[seat]
    if state.drawn:
        return (*_plays(state, seat, [state.drawn]), Pass())
    if state.owed:
        answers = (Accept(), Challenge()) if state.suspect else (Accept(),)
        return (*_plays(state, seat, (card for card in hand if house.can_add(card, top))), *answers)
    return (*_plays(state, seat, (card for card in hand if house.can_play(card, hand, state.color, top))), Draw())


def _plays(state: State, seat: int, cards: Iterable[Card]) -> list[Play]:
    """Every way to play each of these cards."""
    hand, plays = state.hands[seat], list[Play]()
    for card in sorted(cards):
        if state.house.swaps(card, hand):
            plays += (Play(card, swap=other) for other in range(len(state.hands)) if other != seat)
        else:
            plays += plays_of(card)
    if state.house.call_uno and len(hand) == 2:
        return [Play(play.card, play.color, play.swap, calls) for play in plays for calls in (True, False)]
    return plays


def check(state: State, seat: int, action: Action) -> None:
    if state.winner is not None:
        raise Conflict("GAME_OVER", _("The game is over."))
    if isinstance(action, CallUno | Catch):
        _check_call(state, seat, action)
    elif seat != state.current:
        _check_jump(state, seat, action)
    else:
        _check_turn(state, action)
    if isinstance(action, Play):
        _check_color(action)
        _check_extras(state, seat, action)


def _check_call(state: State, seat: int, action: CallUno | Catch) -> None:
    if not state.house.call_uno:
        raise _not_at_this_table(action)
    if isinstance(action, Catch):
        if state.exposed in (None, seat):
            raise Conflict("NOBODY_TO_CATCH", _("There is nobody to catch now."))
    elif seat not in state.uncalled:
        raise Conflict("NOTHING_TO_CALL", _("You have nothing to call: UNO is for when you play down to one card."))


def _check_jump(state: State, seat: int, action: Action) -> None:
    if not isinstance(action, Play) or not state.house.jump_in:
        raise Forbidden("NOT_YOUR_TURN", _("It is not your turn."))
    if not (_is_open_to_jumps(state) and action.card.is_twin_of(state.top)):
        raise Forbidden("NOT_YOUR_TURN", _("It is not your turn, and you cannot jump in with that card now."))
    _check_held(state, seat, action.card)


def _check_turn(state: State, action: Action) -> None:
    match action:
        case Play(card):
            _check_card(state, card)
        case Draw() | Pass() if state.owed:
            raise Refusal("PENALTY_PENDING", _("Answer the draw card first."), owed=state.owed)
        case Draw() if state.has_drawn:
            raise Conflict("ALREADY_DRAWN", _("You have drawn already: play that card or pass."))
        case Pass() if not state.has_drawn:
            raise Refusal("MUST_PLAY_OR_DRAW", _("Play a card or draw one first."))
        case Accept() if not state.owed:
            raise Refusal("NO_PENALTY", _("There is no penalty to accept."))
        case Challenge() if not state.suspect:
            raise Refusal("NOTHING_TO_CHALLENGE", _("There is no Wild Draw Four that you can challenge."))


def _check_held(state: State, seat: int, card: Card) -> None:
    if card not in state.hands[seat]:
        raise Refusal("CARD_NOT_IN_HAND", _("You do not hold that card."), card=card.id)


def _check_card(state: State, card: Card) -> None:
    color, top = state.color, state.top
    _check_held(state, state.current, card)
    if state.drawn and card != state.drawn:
        raise Refusal("ONLY_DRAWN_CARD", _("After drawing, you may play only the card that you drew."))
    if state.owed:
        if not state.house.can_add(card, top):
            raise Refusal("CANNOT_STACK", _("That card cannot be added to the penalty."), owed=state.owed)
        return
    if state.house.can_play(card, state.hands[state.current], color, top):
        return
    if card.value is Value.WILD_DRAW_FOUR:
        raise Refusal("HOLDS_ACTIVE_COLOR", _("Wild Draw Four needs a hand without the colour in play."), color=color)
    raise Refusal("CARD_DOES_NOT_MATCH", _("Match the colour, number or symbol in play."), color=color, value=top.value)


def _check_color(play: Play) -> None:
    if play.card.is_wild and not play.color:
        raise Refusal("COLOR_REQUIRED", _("Choose a colour for the wild card."))
    if play.color and not play.card.is_wild:
        raise Refusal("COLOR_NOT_ALLOWED", _("Only a wild card lets you choose the colour."))


def _check_extras(state: State, seat: int, play: Play) -> None:
    hand = state.hands[seat]
    if state.house.swaps(play.card, hand):
        if play.swap == seat or play.swap not in range(len(state.hands)):
            raise Refusal("SWAP_REQUIRED", _("Choose another player to swap hands with."))
    elif play.swap is not None:
        raise Refusal("SWAP_NOT_ALLOWED", _("That card swaps no hands now."))
    if play.calls and not state.house.call_uno:
        raise _not_at_this_table(play)
    if play.calls and len(hand) != 2:
        raise Refusal("NOTHING_TO_CALL", _("You have nothing to call: UNO is for when you play down to one card."))


def _not_at_this_table(action: Action) -> Refusal:
    return Refusal("INVALID_ACTION", _("This table calls UNO for you."), action=str(action))

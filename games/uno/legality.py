"""Whose turn it is, and what they may do with it."""

from collections.abc import Sequence

from core.refusals import Conflict, Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.uno.actions import Action, Draw, Pass, Play, plays_of
from games.uno.deck import Card, Cards, Color, Value, can_play
from games.uno.state import State


def to_act(state: State) -> tuple[int, ...]:
    return (state.current,) if state.winner is None else ()


def legal_actions(state: State, seat: int) -> Sequence[Action]:
    if seat not in to_act(state):
        return ()
    if state.drawn:
        return (*plays_of(state.drawn), Pass())
    hand = state.hands[seat]
    playable = sorted(card for card in hand if can_play(card, hand, state.color, state.top))
    return (*(play for card in playable for play in plays_of(card)), Draw())


def check(state: State, seat: int, action: Action) -> None:
    if state.winner is not None:
        raise Conflict("GAME_OVER", _("The game is over."))
    if seat != state.current:
        raise Forbidden("NOT_YOUR_TURN", _("It is not your turn."))
    match action:
        case Play(card):
            _check_card(card, state.hands[seat], state.color, state.top, state.drawn)
            _check_color(action)
        case Draw() if state.has_drawn:
            raise Conflict("ALREADY_DRAWN", _("You have drawn already: play that card or pass."))
        case Pass() if not state.has_drawn:
            raise Refusal("MUST_PLAY_OR_DRAW", _("Play a card or draw one first."))


def _check_card(card: Card, hand: Cards, color: Color, top: Card, drawn: Card | None) -> None:
    if card not in hand:
        raise Refusal("CARD_NOT_IN_HAND", _("You do not hold that card."), card=card.id)
    if drawn and card != drawn:
        raise Refusal("ONLY_DRAWN_CARD", _("After drawing, you may play only the card that you drew."))
    if can_play(card, hand, color, top):
        return
    if card.value is Value.WILD_DRAW_FOUR:
        raise Refusal("HOLDS_ACTIVE_COLOR", _("Wild Draw Four needs a hand without the colour in play."), color=color)
    raise Refusal("CARD_DOES_NOT_MATCH", _("Match the colour, number or symbol in play."), color=color, value=top.value)


def _check_color(play: Play) -> None:
    if play.card.is_wild and not play.color:
        raise Refusal("COLOR_REQUIRED", _("Choose a colour for the wild card."))
    if play.color and not play.card.is_wild:
        raise Refusal("COLOR_NOT_ALLOWED", _("Only a wild card lets you choose the colour."))

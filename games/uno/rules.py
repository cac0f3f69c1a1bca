"""The rules of UNO: who may do what. `moves` has what follows from it."""

from collections.abc import Mapping, Sequence
from typing import assert_never

from games.engine.chance import Chance
from games.engine.rules import Options, Result, Rules, each_alone, ranks_by
from games.uno import moves
from games.uno.actions import Action, Draw, Pass, Play, parse, plays_of
from games.uno.cards import Card, Cards, Color, Value, can_play
from games.uno.state import State
from games.uno.view import View, view_of
from sobesobe_site.errors import Conflict, Forbidden, Refusal
from sobesobe_site.errors import gettext_noop as _


class Uno:
    seat_counts = range(2, 11)
    options: Mapping[str, Sequence[str | bool]] = {}

    def teams(self, seats: int) -> tuple[tuple[int, ...], ...]:
        return each_alone(seats)

    def start(self, seats: int, options: Options, chance: Chance) -> moves.Outcome:
        return moves.deal(seats, chance)

    def to_act(self, state: State) -> tuple[int, ...]:
        return (state.current,) if state.winner is None else ()

    def legal_actions(self, state: State, seat: int) -> Sequence[Action]:
        if seat not in self.to_act(state):
            return ()
        if state.drawn:
            return (*plays_of(state.drawn), Pass())
        hand = state.hands[seat]
        playable = sorted(card for card in hand if can_play(card, hand, state.color, state.top))
        return (*(play for card in playable for play in plays_of(card)), Draw())

    def parse(self, text: str) -> Action:
        return parse(text)

    def check(self, state: State, seat: int, action: Action) -> None:
        if state.winner is not None:
            raise Conflict("GAME_OVER", _("The game is over."))
        if seat != state.current:
            raise Forbidden("NOT_YOUR_TURN", _("It is not your turn."))
        match action:
            case Play(card):
                check_card(card, state.hands[seat], state.color, state.top, state.drawn)
                check_color(action)
            case Draw() if state.has_drawn:
                raise Conflict("ALREADY_DRAWN", _("You have drawn already: play that card or pass."))
            case Pass() if not state.has_drawn:
                raise Refusal("MUST_PLAY_OR_DRAW", _("Play a card or draw one first."))

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> moves.Outcome:
        match action:
            case Play():
                return moves.play(state, action, chance)
            case Draw():
                return moves.draw(state, chance)
            case Pass():
                return moves.pass_turn(state)
            case _:
                assert_never(action)

    def view(self, state: State, seat: int | None) -> View:
        return view_of(state, seat)

    def result(self, state: State) -> Result:
        """A seat's score is the number of cards that it is left with."""
        counts = tuple(len(hand) for hand in state.hands)
        return Result(ranks=ranks_by(counts), scores=counts)


def check_card(card: Card, hand: Cards, color: Color, top: Card, drawn: Card | None) -> None:
    if card not in hand:
        raise Refusal("CARD_NOT_IN_HAND", _("You do not hold that card."), card_id=card.id)
    if drawn and card != drawn:
        raise Refusal("ONLY_DRAWN_CARD", _("After drawing, you may play only the card that you drew."))
    if can_play(card, hand, color, top):
        return
    if card.value is Value.WILD_DRAW_FOUR:
        raise Refusal("HOLDS_ACTIVE_COLOR", _("Wild Draw Four needs a hand without the colour in play."), color=color)
    raise Refusal("CARD_DOES_NOT_MATCH", _("Match the colour, number or symbol in play."), color=color, value=top.value)


def check_color(play: Play) -> None:
    if play.card.is_wild and not play.color:
        raise Refusal("COLOR_REQUIRED", _("Choose a colour for the wild card."))
    if play.color and not play.card.is_wild:
        raise Refusal("COLOR_NOT_ALLOWED", _("Only a wild card lets you choose the colour."))


RULES: Rules[State, Action, View] = Uno()

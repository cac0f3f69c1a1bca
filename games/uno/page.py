"""UNO on the table: the piles, the hand, the colour pickers, and its events in words."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from games.engine.events import Event
from games.pages.board import Board, Held, LogLine, Place
from games.pages.faces import Face
from games.pages.page import Page, Sight
from games.uno import actions, events
from games.uno.actions import Draw, Pass, Play, plays_of
from games.uno.deck import BY_ID, Card, Cards, Value
from games.uno.faces import card_name, color_name, face_of
from games.uno.view import View

DISCARDS_SHOWN = 3
#: A bigger hand lies in rows instead of a fan.
FAN_SIZE = 9


@dataclass(frozen=True, slots=True)
class Picker:
    """The four ways to play a wild."""

    value: Value
    label: str
    plays: Sequence[tuple[Play, str]]


class UnoPage(Page[View]):
    stylesheets = ("uno/uno.css",)

    def board(self, sight: Sight[View]) -> Board:
        view = sight.view
        hand = [Held(face_of(card), sight.move(plays_of(card)[0])) for card in view.hand]
        playable = [card for card, held in zip(view.hand, hand, strict=True) if held.move and held.move.legal]
        wilds = {card.value: card for card in playable if card.is_wild}
        return Board(
            places=[_place(count) for count in view.hand_counts],
            hand=hand,
            prompt=_prompt(view, playable) if sight.is_my_turn else "",
            guidance=_guidance(view, playable) if sight.is_my_turn else "",
            extra={
                "cards": list(zip(view.hand, hand, strict=True)),
                "in_rows": len(hand) > FAN_SIZE,
                "must_draw": not playable,
                "pickers": [_picker(card) for card in wilds.values()],
                "discards": _discards(view),
                "played_by": _last_to_play(sight.events),
            },
        )

    def line(self, event: Event, names: Sequence[str]) -> LogLine | None:
        match event:
            case events.StarterTurned(card):
                return LogLine(_("The first card is %(card)s.") % {"card": card_name(card)}, heading=True)
            case events.CardsSeen(_seat, cards) if cards:
                return LogLine(_("You get: %(cards)s.") % {"cards": _listed(cards)})
            case events.DirectionReversed(clockwise):
                return LogLine(_("Play now goes clockwise.") if clockwise else _("Play now goes anticlockwise."))
            case events.PileRefilled():
                return LogLine(_("The discards are shuffled into a new draw pile."))
            case events.UnoCalled(seat):
                return LogLine(_("UNO! %(name)s has one card left.") % {"name": names[seat]}, notable=True)
            case events.GameWon(seat):
                return LogLine(_("%(name)s wins the game.") % {"name": names[seat]}, notable=True)
        return _move_line(event, names)

    def describe(self, action: str) -> str:
        return _label(actions.parse(action))


def _move_line(event: Event, names: Sequence[str]) -> LogLine | None:
    details: dict[str, object] = {}
    match event:
        case events.CardPlayed(seat, card, color) if color:
            text = _("%(name)s plays %(card)s and chooses %(color)s.")
            details = {"card": card_name(card), "color": color_name(color)}
        case events.CardPlayed(seat, card):
            text, details = _("%(name)s plays %(card)s."), {"card": card_name(card)}
        case events.CardsDrawn(seat, 0):
            text = _("There is no card left for %(name)s to draw.")
        case events.CardsDrawn(seat, count):
            text = ngettext("%(name)s draws %(count)d card.", "%(name)s draws %(count)d cards.", count)
            details = {"count": count}
        case events.SeatSkipped(seat):
            text = _("%(name)s misses a turn.")
        case events.TurnPassed(seat):
            text = _("%(name)s keeps the card.")
        case _:
            return None
    return LogLine(text % {"name": names[seat], **details})


def _place(count: int) -> Place:
    label = ngettext("%(count)d card", "%(count)d cards", count) % {"count": count}
    return Place(score=str(count), score_label=label, cards=count, says=_("UNO!") if count == 1 else "")


def _picker(card: Card) -> Picker:
    return Picker(card.value, "+4" if card.penalty else card_name(card), [(p, _label(p)) for p in plays_of(card)])


def _discards(view: View) -> list[tuple[Face, int]]:
    """The top of the pile, each card with a tilt of its own that it keeps as others land on it."""
    return [(face_of(BY_ID[card_id]), card_id * 7 % 25 - 12) for card_id in view.discard_ids[-DISCARDS_SHOWN:]]


def _last_to_play(recent: Sequence[Event]) -> int | None:
    return next((event.seat for event in reversed(recent) if isinstance(event, events.CardPlayed)), None)


def _prompt(view: View, playable: Sequence[Card]) -> str:
    if view.drawn:
        return _("You drew %(card)s: play it or keep it") % {"card": card_name(view.drawn)}
    return _("Your turn: play a card") if playable else _("Your turn: draw a card")


def _guidance(view: View, playable: Sequence[Card]) -> str:
    if any(card.is_wild for card in playable):
        return _("To play a wild, pick the colour that comes next.")
    if view.drawn:
        return _("You may play no other card this turn.")
    if playable:
        return _("Match the colour, number or symbol of the top card.")
    return _("Nothing in your hand matches. If the card that you draw does, you may play it.")


def _label(action: actions.Action) -> str:
    match action:
        case Draw():
            return _("Draw a card")
        case Pass():
            return _("Keep the card")
        case Play(card, color) if color:
            return _("Play %(card)s and choose %(color)s") % {"card": card_name(card), "color": color_name(color)}
    return _("Play %(card)s") % {"card": card_name(action.card)}


def _listed(cards: Cards) -> str:
    return ", ".join(card_name(card) for card in cards)


PAGE = UnoPage()

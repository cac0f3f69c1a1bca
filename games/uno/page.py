"""UNO on the table: the piles, the hand, the pickers for a colour or a swap, the calls and the score sheet."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from core.languages import gettext as _
from core.languages import ngettext
from games.engine.events import Event
from games.pages.board import Board, Ending, Held, LogLine, Place, Row, Share, Sheet
from games.pages.faces import Face
from games.pages.page import Page, Sight
from games.uno import actions, events, wording
from games.uno.actions import Play, plays_of
from games.uno.deck import BY_ID, Card, Value
from games.uno.faces import card_name, face_of
from games.uno.state import SheetRow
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


@dataclass(frozen=True, slots=True)
class Swaps:
    """The ways to play a 7: each with its words, and the name and the number of cards of the seat to swap with."""

    card: Card
    plays: Sequence[tuple[Play, str, str, int]]


class UnoPage(Page[View]):
    stylesheets = ("uno/uno.css", "uno/house.css")

    def board(self, sight: Sight[View]) -> Board:
        view = sight.view
        hand = [Held(face_of(card), sight.move(_first_play(view, card))) for card in view.hand]
        playable = [card for card, held in zip(view.hand, hand, strict=True) if held.move and held.move.legal]
        wilds = {card.value: card for card in playable if card.is_wild}
        sevens = {card.color: card for card in playable if view.house.swaps(card, view.hand)}
        givers = _givers(sight)
        return Board(
            places=[_place(sight, seat) for seat in range(len(view.hand_counts))],
            hand=hand,
            prompt=wording.prompt(view, playable) if sight.is_my_turn else "",
            guidance=wording.guidance(view, playable) if sight.is_my_turn else "",
            sheet=_sheet(view, sight.names) if view.house.keeps_score else None,
            ending=partial(_ending, view.sheet, tuple(sight.names)) if view.sheet else None,
            extra={
                "cards": list(zip(view.hand, hand, strict=True)),
                "in_rows": len(hand) > FAN_SIZE,
                "must_draw": not playable,
                "pickers": [_picker(card) for card in wilds.values()],
                "swaps": [_swaps(sight, card) for card in sevens.values()],
                "discards": _discards(view),
                "played_by": _last_to_play(sight.events),
                "calls_ahead": view.house.call_uno and len(hand) == 2 and bool(playable),
                "can_jump": bool(playable) and not sight.is_my_turn,
                "shown": view.shown and (sight.names[view.shown.owner], [face_of(card) for card in view.shown.cards]),
                "givers": [(seat, giver, sight.names[giver]) for seat, giver in givers.items()],
                "hand_from": f"seat-{givers[sight.seat]}" if sight.seat in givers else "centre",
            },
        )

    def line(self, event: Event, names: Sequence[str]) -> LogLine | None:
        return wording.line(event, names)

    def describe(self, action: str) -> str:
        return wording.described(actions.parse(action))


def _first_play(view: View, card: Card) -> Play:
    """One way to play the card, which is legal if any is."""
    if view.house.swaps(card, view.hand):
        return Play(card, swap=int(view.seat == 0))
    return plays_of(card)[0]


def _place(sight: Sight[View], seat: int) -> Place:
    view = sight.view
    count = view.hand_counts[seat]
    score, label, marks = count, ngettext("%(count)d card", "%(count)d cards", count) % {"count": count}, []
    if view.house.keeps_score:
        points = view.scores[seat]
        in_words = ngettext("%(points)d point", "%(points)d points", points) % {"points": points}
        if not sight.to_act:
            score, label = points, in_words
        elif points:
            marks.append(in_words)
    says = _("UNO!") if count == 1 and seat not in view.uncalled else ""
    return Place(score=str(score), score_label=label, cards=count, marks=tuple(marks), says=says)


def _picker(card: Card) -> Picker:
    plays = [(play, wording.described(play)) for play in plays_of(card)]
    return Picker(card.value, "+4" if card.penalty else card_name(card), plays)


def _swaps(sight: Sight[View], card: Card) -> Swaps:
    counts = sight.view.hand_counts
    plays = {seat: Play(card, swap=seat) for seat in range(len(counts)) if seat != sight.seat}
    names = sight.names
    return Swaps(card, [(play, wording.described(play, names), names[at], counts[at]) for at, play in plays.items()])


def _givers(sight: Sight[View]) -> dict[int | None, int]:
    """If the top card has moved hands: for each seat that got one, from whom."""
    seats = len(sight.names)
    for event in reversed(sight.events if sight.view.house.seven_zero else ()):
        match event:
            case events.HandsSwapped(seat, other):
                return {seat: other, other: seat}
            case events.HandsPassed(clockwise):
                return {seat: (seat - (1 if clockwise else -1)) % seats for seat in range(seats)}
            case events.CardPlayed() | events.StarterTurned():
                break
    return {}


def _sheet(view: View, names: Sequence[str]) -> Sheet:
    rows = [
        Row(str(number), [f"+{row.points}" if seat == row.winner else "·" for seat in range(len(names))])
        for number, row in enumerate(view.sheet, start=1)
    ]
    return Sheet(names, rows, [str(score) for score in view.scores])


def _ending(sheet: Sequence[SheetRow], names: Sequence[str], number: int) -> Ending:
    row = sheet[number - 1]
    gains = [row.points * (seat == row.winner) for seat in range(len(names))]
    return Ending(
        title=_("Hand %(number)d") % {"number": number},
        call=_("%(name)s went out.") % {"name": names[row.winner]},
        measure=_("Left in hand"),
        shares=tuple(map(Share, names, row.left, gains)),
        why=_("A number counts its value, an action card 20, and a wild 50."),
    )


def _discards(view: View) -> list[tuple[Face, int]]:
    """The top of the pile, each card with a tilt of its own that it keeps as others land on it."""
    return [(face_of(BY_ID[card_id]), card_id * 7 % 25 - 12) for card_id in view.discard_ids[-DISCARDS_SHOWN:]]


def _last_to_play(recent: Sequence[Event]) -> int | None:
    return next((event.seat for event in reversed(recent) if isinstance(event, events.CardPlayed)), None)


PAGE = UnoPage()

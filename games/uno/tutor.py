"""What the coach says of a move in UNO."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.utils.translation import gettext, ngettext_lazy
from django.utils.translation import gettext_lazy as _

from games.coach.luck import standing
from games.coach.tutor import Reason, Scene, Tutor, Words
from games.pages.board import Fact
from games.uno.actions import Accept, Action, Catch, Challenge, Draw, Pass, Play
from games.uno.bot import DANGER, cards_shed
from games.uno.deck import DECK, Card, Cards, Color, Value
from games.uno.faces import card_name, color_name, face_of
from games.uno.view import View

#: For telling a good hand from a poor one: a wild, and a card that costs an opponent a turn, against a number.
WILD_WORTH, ACTION_WORTH = 3, 1

_WORDS: Words = {
    "goes out": _("It is your last card."),
    "passes on": _("It passes the penalty on, and adds to it."),
    "smaller hand": ngettext_lazy(
        "The hand that you get has %(count)d card fewer.", "The hand that you get has %(count)d cards fewer.", "count"
    ),
    "stops": ngettext_lazy(
        "The next player is down to %(count)d card, and this goes against them.",
        "The next player is down to %(count)d cards, and this goes against them.",
        "count",
    ),
    "turns away": ngettext_lazy(
        "The next player is down to %(count)d card, and this turns play away from them.",
        "The next player is down to %(count)d cards, and this turns play away from them.",
        "count",
    ),
    "they drew": _("The next player drew when the colour was %(color)s, and may still lack it."),
    "more of colour": ngettext_lazy(
        "It leaves %(color)s in play, and you have %(count)d more card of that colour.",
        "It leaves %(color)s in play, and you have %(count)d more cards of that colour.",
        "count",
    ),
    "last of colour": _("It gets rid of your only %(color)s card while it fits."),
    "only fit": _("Nothing else in your hand fits."),
    "keeps wild": _("You keep your %(card)s for when nothing else fits."),
    "nothing fits": _("None of your cards fits."),
    "saves": _("You keep your %(card)s for a later turn."),
    "may be honest": _("If a challenge fails, you draw two cards more."),
    "may be a bluff": _("If they held the colour that was in play, they draw the four cards instead."),
    "catch": _("They did not call their last card, so they draw two."),
    "no call": _("Without the call, you can be caught and draw two."),
    "spent wild": _("Your %(card)s fitted too, and would have saved the wild."),
    "could play": _("Your %(card)s could have been played."),
}


class UnoTutor(Tutor[View]):
    @property
    def words(self) -> Words:
        return _WORDS

    def reasons_for(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        playable = _playable(legal)
        match action:
            case Play():
                yield from _for_play(view, action, playable)
            case Accept() if view.suspect:
                yield Reason("may be honest")
            case Draw() | Pass() | Accept() if not playable:
                yield Reason("nothing fits")
            case Draw() | Pass() if playable[0].is_wild:
                yield Reason("keeps wild", card=playable[0])
            case Draw() | Pass() | Accept():
                yield Reason("saves", card=playable[0])
            case Challenge():
                yield Reason("may be a bluff")
            case Catch():
                yield Reason("catch")

    def reasons_against(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        plain = [card for card in _playable(legal) if not card.is_wild]
        if not isinstance(action, Play):
            if plain and isinstance(action, Draw | Pass | Accept):
                yield Reason("could play", card=plain[0])
        elif view.house.call_uno and len(view.hand) == 2 and not action.calls:
            if not view.house.moves_hands(action.card, view.hand):
                yield Reason("no call")
        elif action.card.is_wild and plain:
            yield Reason("spent wild", card=plain[0])

    def is_alternative(self, action: Action, best: Action) -> bool:
        """A card's twin is none, and nor is the same card without the call."""
        return _gist(action) != _gist(best)

    def plays_for_the_hand(self, view: View) -> bool:
        return view.house.keeps_score

    def scene(self, view: View) -> Scene:
        return Scene(
            gettext("Hand %(number)d") % {"number": len(view.sheet) + 1} if view.house.keeps_score else "",
            [Fact(gettext("Colour"), color_name(view.color))],
            [face_of(card) for card in view.hand],
            [face_of(view.top)],
        )

    def hands_dealt(self, views: Iterable[View]) -> list[float]:
        hands: dict[int, Cards] = {}
        for view in views:
            if view.winner is None:
                hands.setdefault(len(view.sheet), view.hand)
        return [standing(hand, DECK, _worth) for hand in hands.values()]

    def name(self, fact: Any) -> object:
        if isinstance(fact, Card):
            return card_name(fact)
        return color_name(fact) if isinstance(fact, Color) else fact


def _worth(hand: Cards) -> float:
    return sum(WILD_WORTH if card.is_wild else ACTION_WORTH for card in hand if not card.is_number)


def _gist(action: Action) -> object:
    return (action.card.color, action.card.value, action.color, action.swap) if isinstance(action, Play) else action


def _playable(legal: Sequence[Action]) -> list[Card]:
    return sorted({action.card for action in legal if isinstance(action, Play)})


def _for_play(view: View, play: Play, playable: Sequence[Card]) -> Iterator[Reason]:
    card, color, next_holds = play.card, play.color or play.card.color, view.hand_counts[view.next_seat]
    if len(view.hand) == 1:
        yield Reason("goes out")
    elif view.owed:
        yield Reason("passes on")
    elif view.house.moves_hands(card, view.hand):
        if (shed := cards_shed(view, play)) > 0:
            yield Reason("smaller hand", count=shed)
    elif next_holds <= DANGER and (card.penalty or card.value is Value.SKIP):
        yield Reason("stops", count=next_holds)
    elif next_holds <= DANGER and card.value is Value.REVERSE:
        yield Reason("turns away", count=next_holds)
    else:
        if len(playable) == 1 and not view.has_drawn:
            yield Reason("only fit")
        if more := sum(held.color is color for held in view.hand if held != card):
            yield Reason("more of colour", color=color, count=more)
        elif not card.is_wild:
            yield Reason("last of colour", color=color)
        reaches_them = (card.is_number or card.value is Value.WILD) and not view.house.seven_zero
        if reaches_them and any(miss.color is color for miss in view.misses[view.next_seat]):
            yield Reason("they drew", color=color)
        if not card.is_wild and playable[-1].is_wild:
            yield Reason("keeps wild", card=playable[-1])


TUTOR = UnoTutor()

"""What the coach says of a move in SobeSobe."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext, ngettext_lazy
from django.utils.translation import gettext_lazy as _

from games.coach import tricks
from games.coach.luck import standing
from games.coach.tutor import Reason, Scene, Tutor, Words
from games.engine.cards import Cards, Rank, Suit, of_suit, without
from games.engine.tricks import PlayCard, cards_offered
from games.pages.board import Fact
from games.pages.faces import face_of, suit_name
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange, Look
from games.sobesobe.bot import hand_promise
from games.sobesobe.cardplay import count_of
from games.sobesobe.deck import DECK, ace_of, strength
from games.sobesobe.scoring import points_change
from games.sobesobe.state import Call, Phase
from games.sobesobe.view import View

#: A trump with no more than this many above it is worth a mention, and so is a round with so few rivals.
HIGH, FEW = 3, 2

_WORDS: Words = {
    **tricks.WORDS,
    "first trick": _("That is your first trick, which spares you the penalty."),
    "look": _("You get to see two cards before you choose, and give up only the blind call."),
    "stakes": _("Each trick is then worth %(points)d points, for everyone."),
    "all in": _("Nobody can sit Clubs out, so rivals with poor cards risk the penalty too."),
    "gamble": _("It is a gamble: without a trick you go up %(points)d points."),
    "high trump": ngettext_lazy(
        "Only %(count)d trump is higher than your %(card)s.",
        "Only %(count)d trumps are higher than your %(card)s.",
        "count",
    ),
    "side ace": _("Your %(card)s is the top card of its suit."),
    "few rivals": ngettext_lazy(
        "You share the five tricks with %(count)d rival at most.",
        "You share the five tricks with %(count)d rivals at most.",
        "count",
    ),
    "behind": ngettext_lazy(
        "You are %(count)d point behind the leader.", "You are %(count)d points behind the leader.", "count"
    ),
    "rival near": _("A rival is one trick from zero, so there may be no other round."),
    "ace of trumps": _("The Ace of trumps is a sure trick."),
    "more to come": _("Three more cards and an exchange are to come, and sitting out brings you no nearer to zero."),
    "penalty": _("Playing without taking a trick would put you up %(points)d points."),
    "keeps the best": _("You give up no trump and no Ace, and may draw one."),
    "weakest go": _("Your weakest cards outside trumps go."),
    "stands": _("A card that you draw may be worse than the one that you give up."),
    "draws": _("Each card that you draw is a chance of a trump."),
    "all good": _("Every card that you hold is a trump, an Ace or a Seven."),
}


class SobeSobeTutor(Tutor[View]):
    @property
    def words(self) -> Words:
        return _WORDS

    def reasons_for(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        match action:
            case PlayCard(card):
                count = count_of(view)
                yield from tricks.for_card(count, card, cards_offered(legal))
                if tricks.wins_for_certain(count, card) and not view.seats[count.seat].tricks_won:
                    yield Reason("first trick")
            case Look():
                yield Reason("look")
            case CallTrump():
                yield from _for_call(view, action)
            case Decide(plays):
                yield from _for_decision(view, plays)
            case Exchange(cards):
                yield from _for_exchange(view, cards)

    def reasons_against(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        if isinstance(action, PlayCard):
            yield from tricks.against_card(count_of(view), action.card, cards_offered(legal))

    def scene(self, view: View) -> Scene:
        return Scene(
            gettext("Round %(number)d") % {"number": view.round_number},
            [Fact(gettext("Trump"), suit_name(view.trump), view.trump)] if view.trump else [],
            [face_of(card) for card in view.hand],
            [face_of(play.card) for play in view.trick],
        )

    def hands_dealt(self, views: Iterable[View]) -> list[float]:
        """The first two cards and the next three count apart, or playing only good pairs would look like luck."""
        seen: dict[int, Cards] = {}
        standings = []
        for view in views:
            earlier = seen.get(view.round_number, ())
            is_dealing = view.phase in (Phase.PLAYER_DECISIONS, Phase.CARD_EXCHANGE) and not view.discards
            if is_dealing and (fresh := without(view.hand, *earlier)):
                seen[view.round_number] = (*earlier, *fresh)
                chose_the_trump = view.seat == view.party and not earlier
                standings.append(standing(fresh, DECK, _worth, None if chose_the_trump else view.trump))
        return standings


def _worth(hand: Cards, trump: Suit | None) -> float:
    """Under this trump or, with none, under the best."""
    return max(hand_promise(hand, suit) for suit in ([trump] if trump else Suit))


def _for_call(view: View, call: CallTrump) -> Iterator[Reason]:
    assert view.seat is not None
    if held := of_suit(view.hand, call.suit):
        yield Reason("suit held", suit=call.suit, count=len(held))
    elif view.looked:
        yield Reason("none held", suit=call.suit)
    yield from _high_cards(view.hand, call.suit)
    if not view.looked and (gap := view.seats[view.seat].points - min(known.points for known in view.seats)):
        yield Reason("behind", count=gap)
    if (value := Call(call.suit, call.blind).trick_value) > 1:
        yield Reason("stakes", points=value)
    elif call.suit is Suit.CLUBS:
        yield Reason("all in")
    if not view.looked:
        yield Reason("gamble", points=points_change(0, value, is_party=True))


def _high_cards(hand: Cards, trump: Suit) -> Iterator[Reason]:
    if trumps := of_suit(hand, trump):
        best = max(trumps, key=strength)
        if (higher := strength(ace_of(trump)) - strength(best)) <= HIGH:
            yield Reason("high trump", card=best, count=higher) if higher else Reason("ace of trumps")
    if aces := [card for card in hand if card.rank is Rank.ACE and card.suit is not trump]:
        yield Reason("side ace", card=aces[0])


def _for_decision(view: View, plays: bool) -> Iterator[Reason]:
    assert view.trump is not None
    assert view.trick_value is not None
    trumps = of_suit(view.hand, view.trump)
    if not plays:
        if not trumps:
            yield Reason("no trump held")
        yield Reason("penalty", points=points_change(0, view.trick_value, is_party=False))
    elif ace_of(view.trump) in trumps:
        yield Reason("ace of trumps")
    elif any(known.points <= view.trick_value for seat, known in enumerate(view.seats) if seat != view.seat):
        yield Reason("rival near")
    else:
        if trumps:
            yield Reason("trumps held", count=len(trumps))
        yield from _high_cards(view.hand, view.trump)
        if (rivals := sum(known.plays is not False for known in view.seats) - 1) <= FEW:
            yield Reason("few rivals", count=rivals)
        yield Reason("more to come")


def _for_exchange(view: View, cards: Cards) -> Iterator[Reason]:
    trump = view.trump
    assert trump is not None
    side_cards = [card for card in view.hand if card.suit is not trump]
    poor = [card for card in side_cards if card.rank is not Rank.ACE]
    if not cards:
        yield Reason("all good" if all(card.rank is Rank.SEVEN for card in poor) else "stands")
    elif set(cards) <= set(poor) and len(poor) < len(view.hand):
        yield Reason("keeps the best")
    elif sorted(map(strength, cards)) == sorted(map(strength, side_cards))[: len(cards)] and not of_suit(cards, trump):
        yield Reason("weakest go")
    else:
        yield Reason("draws")


TUTOR = SobeSobeTutor()

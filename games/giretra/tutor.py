"""What the coach says of a move in Giretra."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext, ngettext_lazy
from django.utils.translation import gettext_lazy as _

from games.coach import tricks
from games.coach.luck import standing
from games.coach.tutor import Reason, Scene, Tutor, Words
from games.engine.cards import Card, Cards, Rank, of_suit
from games.engine.seats import team_of
from games.engine.tricks import PlayCard, cards_offered
from games.giretra.actions import Accept, Action, Announce, Cut, Double, Redouble
from games.giretra.bot import hand_worth
from games.giretra.cardplay import count_of
from games.giretra.deck import DECK
from games.giretra.modes import Mode
from games.giretra.negotiation import Call, contract_of
from games.giretra.view import View
from games.giretra.wording import contract_name
from games.pages.board import Fact
from games.pages.faces import face_of

_WORDS: Words = {
    **tricks.WORDS,
    "cut": _("One cut is as good as another."),
    "must announce": _("The first to speak has to announce something."),
    "two top trumps": _("You have the Jack and the Nine, the two highest."),
    "top trump held": _("You have the Jack, the highest."),
    "aces": ngettext_lazy(
        "You hold %(count)d Ace, and with no trumps Aces are the highest cards.",
        "You hold %(count)d Aces, and with no trumps Aces are the highest cards.",
        "count",
    ),
    "jacks": ngettext_lazy(
        "You hold %(count)d Jack, and in all trumps Jacks are the highest cards.",
        "You hold %(count)d Jacks, and in all trumps Jacks are the highest cards.",
        "count",
    ),
    "our bid": _("The contract is your side’s as it stands."),
    "their bid": _("That leaves the contract to the opponents, at its present stake."),
    "no top card": _("You hold none of its highest cards."),
    "twice the stake": _("It doubles the stake, for whichever side takes more points."),
}


class GiretraTutor(Tutor[View]):
    @property
    def words(self) -> Words:
        return _WORDS

    def reasons_for(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        match action:
            case PlayCard(card):
                yield from tricks.for_card(count_of(view), card, cards_offered(legal))
            case Cut():
                yield Reason("cut")
            case Announce(mode):
                if Accept() not in legal:
                    yield Reason("must announce")
                yield from _strengths(view.hand, mode)
            case Double(mode) | Redouble(mode):
                yield from _strengths(view.hand, mode)
                if (raised := contract_of((*view.deal.calls, Call(view.deal.speaker, action)))) and raised.mode is mode:
                    yield Reason("twice the stake")
            case Accept():
                yield from _for_accepting(view)

    def reasons_against(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        if isinstance(action, PlayCard):
            yield from tricks.against_card(count_of(view), action.card, cards_offered(legal))

    def is_alternative(self, action: Action, best: Action) -> bool:
        return not isinstance(best, Cut)

    def scene(self, view: View) -> Scene:
        contract = contract_of(view.deal.calls)
        mode = contract.mode if contract else Mode.NO_TRUMPS
        return Scene(
            gettext("Deal %(number)d") % {"number": len(view.sheet.deals) + 1},
            [Fact(gettext("Contract"), contract_name(contract), mode.trump)] if contract else [],
            [face_of(card) for card in sorted(view.hand, key=lambda card: (card.suit, -mode.strength(card)))],
            [face_of(play.card) for play in view.deal.trick],
        )

    def hands_dealt(self, views: Iterable[View]) -> list[float]:
        hands: dict[int, Cards] = {}
        for view in views:
            if view.deal.contract and not view.deal.played:
                hands.setdefault(len(view.sheet.deals), view.hand)
        return [standing(hand, DECK, _in_its_best_mode) for hand in hands.values()]


def _in_its_best_mode(hand: Cards) -> float:
    return max(hand_worth(hand, mode) for mode in Mode)


def _top_cards(hand: Cards, mode: Mode) -> Cards:
    rank = Rank.ACE if mode is Mode.NO_TRUMPS else Rank.JACK
    return tuple(card for card in hand if card.rank is rank and mode.trump in (None, card.suit))


def _strengths(hand: Cards, mode: Mode) -> Iterator[Reason]:
    tops = _top_cards(hand, mode)
    if mode.trump is None:
        if tops:
            yield Reason("aces" if mode is Mode.NO_TRUMPS else "jacks", count=len(tops))
    elif trumps := of_suit(hand, mode.trump):
        yield Reason("suit held", suit=mode.trump, count=len(trumps))
        if tops:
            yield Reason("two top trumps" if Card(Rank.NINE, mode.trump) in trumps else "top trump held")


def _for_accepting(view: View) -> Iterator[Reason]:
    contract = contract_of(view.deal.calls)
    assert contract is not None, "the first to speak cannot accept"
    if contract.team == team_of(view.deal.speaker):
        yield Reason("our bid")
        yield from _strengths(view.hand, contract.mode)
        return
    yield Reason("their bid")
    if _top_cards(view.hand, contract.mode):
        yield from _strengths(view.hand, contract.mode)
    elif not contract.mode.is_colour:
        yield Reason("no top card")


TUTOR = GiretraTutor()

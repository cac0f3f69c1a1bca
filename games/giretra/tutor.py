"""What the coach says of a move in Giretra."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext, ngettext_lazy
from django.utils.translation import gettext_lazy as _

from games.coach import tricks
from games.coach.luck import standing
from games.coach.tutor import Reason, Scene, Tutor, Words
from games.engine.cards import Cards, Rank, of_suit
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
    "nine held": _("You have the Nine, the second highest."),
    "side aces": ngettext_lazy("You have %(count)d Ace besides.", "You have %(count)d Aces besides.", "count"),
    "seconds": ngettext_lazy(
        "You have the second highest card of %(count)d suit.",
        "You have the second highest card of %(count)d suits.",
        "count",
    ),
    "outbids": _("It takes the contract from the opponents."),
    "escapes": _("It gets you out of the opponents’ %(suit)s, where losing every trick would lose the match."),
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
    "no ace": _("You hold no Ace, and with no trumps Aces are the highest cards."),
    "no jack": _("You hold no Jack, and in all trumps Jacks are the highest cards."),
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
                outbidding = list(_for_outbidding(view))
                yield from _strengths(view.hand, mode, or_lack=Accept() in legal and not outbidding)
                yield from outbidding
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


def _strengths(hand: Cards, mode: Mode, *, or_lack: bool = True) -> Iterator[Reason]:
    """What the hand has for a mode and, with `or_lack`, that it has no top card."""
    ranks = [card.rank for card in (of_suit(hand, mode.trump) if mode.trump else hand)]
    if mode.trump is None:
        is_plain = mode is Mode.NO_TRUMPS
        if tops := ranks.count(Rank.ACE if is_plain else Rank.JACK):
            yield Reason("aces" if is_plain else "jacks", count=tops)
        elif or_lack:
            yield Reason("no ace" if is_plain else "no jack")
        if seconds := ranks.count(Rank.TEN if is_plain else Rank.NINE):
            yield Reason("seconds", count=seconds)
        return
    yield Reason("suit held", suit=mode.trump, count=len(ranks)) if ranks else Reason("none held", suit=mode.trump)
    if Rank.JACK in ranks:
        yield Reason("two top trumps" if Rank.NINE in ranks else "top trump held")
    elif Rank.NINE in ranks:
        yield Reason("nine held")
    if aces := sum(card.rank is Rank.ACE and card.suit is not mode.trump for card in hand):
        yield Reason("side aces", count=aces)


def _for_outbidding(view: View) -> Iterator[Reason]:
    contract = contract_of(view.deal.calls)
    if contract and contract.team != team_of(view.deal.speaker):
        yield Reason("escapes", suit=contract.mode.trump) if contract.mode.trump else Reason("outbids")


def _for_accepting(view: View) -> Iterator[Reason]:
    contract = contract_of(view.deal.calls)
    assert contract is not None, "the first to speak cannot accept"
    is_ours = contract.team == team_of(view.deal.speaker)
    yield Reason("our bid" if is_ours else "their bid")
    yield from _strengths(view.hand, contract.mode, or_lack=not is_ours)


TUTOR = GiretraTutor()

"""What the coach says of a move in Euchre."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext, ngettext_lazy
from django.utils.translation import gettext_lazy as _

from games.coach import tricks
from games.coach.luck import standing
from games.coach.tutor import Reason, Scene, Tutor, Words
from games.engine.cards import Card, Cards, Rank, Suit
from games.engine.seats import partner_of, team_of
from games.engine.tricks import PlayCard, cards_offered
from games.euchre.actions import Action, Call, Defend, Discard, Farm, Pass
from games.euchre.cardplay import count_of, is_making, tricks_needed
from games.euchre.deck import DECK, in_suit, left_bower, power, right_bower, suit_of
from games.euchre.judgement import strength
from games.euchre.scoring import TRICKS_TO_MAKE
from games.euchre.state import Phase
from games.euchre.view import View
from games.pages.board import Fact
from games.pages.faces import face_of, suit_name

_WORDS: Words = {
    **tricks.WORDS,
    "bowers gone": _("Both bowers are gone, so your Ace is the top trump."),
    "partners call": _("Your partner named trumps, and a trump lead makes the opponents spend any that they have."),
    "own call": _("You named trumps, and a trump lead makes the opponents spend any that they have."),
    "makes": _("That is the third trick, which makes your point."),
    "euchres": _("That is the third trick, which euchres the makers."),
    "stops march": _("That stops the makers from taking all five."),
    "picks up": _("You pick up the %(card)s."),
    "both bowers": _("You have both bowers."),
    "right bower": _("You have the right bower."),
    "left bower": _("You have the left bower."),
    "void": _("You have no %(suit)s, so you can trump that suit."),
    "side aces": ngettext_lazy("You have %(count)d Ace besides.", "You have %(count)d Aces besides.", "count"),
    "to partner": _("Your partner picks up the %(card)s."),
    "to opponent": _("Ordering it up would hand the %(card)s to the other side."),
    "alone": _("Alone, all five tricks score four points."),
    "stuck": _("As dealer, you have to name a suit."),
    "short suits": ngettext_lazy(
        "No suit that you may name gives you more than %(count)d trump.",
        "No suit that you may name gives you more than %(count)d trumps.",
        "count",
    ),
    "even with it": ngettext_lazy(
        "Even with the %(card)s, you would hold only %(count)d trump.",
        "Even with the %(card)s, you would hold only %(count)d trumps.",
        "count",
    ),
    "better suit": _("If it is turned down, you may get to name %(suit)s, with %(count)d trumps."),
    "partner decides": _("Your partner deals, and may still pick it up."),
    "euchre risk": _("A call that takes fewer than three tricks gives two points away."),
    "lowest card": _("It is your lowest card outside trumps."),
    "keeps winners": _("You keep all your trumps and Aces."),
    "farm": _("The three that you give are Nines and Tens, the lowest cards of the deck."),
    "together": _("With your partner in, two hands can stop the lone maker."),
    "defends alone": _("A euchre by a lone defender scores four points."),
}


class EuchreTutor(Tutor[View]):
    @property
    def words(self) -> Words:
        return _WORDS

    def reasons_for(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        match action:
            case PlayCard(card):
                yield from _for_card(view, card, cards_offered(legal))
            case Call():
                yield from _for_call(view, action, is_stuck=Pass() not in legal)
            case Pass():
                yield from _for_pass(view)
            case Discard(card):
                yield from _for_discard(view, card)
            case Farm():
                yield Reason("farm")
            case Defend(alone):
                yield Reason("defends alone" if alone else "together")

    def reasons_against(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        if isinstance(action, PlayCard):
            yield from tricks.against_card(count_of(view), action.card, cards_offered(legal))

    def scene(self, view: View) -> Scene:
        deal = view.deal
        return Scene(
            gettext("Deal %(number)d") % {"number": len(view.sheet) + 1},
            [Fact(gettext("Trump"), suit_name(deal.trump), deal.trump)] if deal.trump else [],
            [face_of(card) for card in view.hand],
            [face_of(deal.turned)] if deal.first_round else [face_of(play.card) for play in deal.trick],
        )

    def hands_dealt(self, views: Iterable[View]) -> list[float]:
        hands: dict[int, Cards] = {}
        for view in views:
            if view.deal.phase is Phase.BIDDING:
                hands.setdefault(len(view.sheet), view.hand)
        return [standing(hand, DECK, _in_its_best_suit) for hand in hands.values()]


def _in_its_best_suit(hand: Cards) -> float:
    return max(strength(hand, trump) for trump in Suit)


def _for_card(view: View, card: Card, cards: Cards) -> Iterator[Reason]:
    count, contract = count_of(view), view.deal.agreed
    bowers = {right_bower(contract.trump), left_bower(contract.trump)}
    is_sure = tricks.wins_for_certain(count, card)
    if is_sure and card == Card(Rank.ACE, contract.trump) and bowers <= {play.card for play in view.deal.plays}:
        yield Reason("bowers gone")
    elif not count.trick and count.is_trump(card) and is_making(view) and count.trumps_against and not is_sure:
        yield Reason("own call" if contract.maker == view.seat else "partners call")
    else:
        yield from tricks.for_card(count, card, cards)
    if not is_sure or count.partner_is_winning:
        return
    if tricks_needed(view) == 1:
        yield Reason("makes" if is_making(view) else "euchres")
    elif not is_making(view) and len(count.tricks) >= 3 and not view.deal.tricks_won[team_of(view.player)]:
        yield Reason("stops march")


def _with_turned_card(view: View) -> Cards:
    return (*view.hand, view.deal.turned) if view.deal.first_round and view.seat == view.deal.dealer else view.hand


def _trumps_held(view: View, suit: Suit) -> Reason:
    held = len(in_suit(_with_turned_card(view), suit, suit))
    return Reason("suit held", suit=suit, count=held) if held else Reason("none held", suit=suit)


def _for_call(view: View, call: Call, *, is_stuck: bool) -> Iterator[Reason]:
    deal, hand, suit = view.deal, _with_turned_card(view), call.suit
    if is_stuck:
        yield Reason("stuck")
    if deal.turned in hand:
        yield Reason("picks up", card=deal.turned)
    yield _trumps_held(view, suit)
    if right_bower(suit) in hand:
        yield Reason("both bowers" if left_bower(suit) in hand else "right bower")
    elif left_bower(suit) in hand:
        yield Reason("left bower")
    if aces := sum(card.rank is Rank.ACE and card.suit is not suit for card in hand):
        yield Reason("side aces", count=aces)
    voids = [other for other in Suit if not in_suit(hand, other, suit)]
    if voids and suit not in voids:
        yield Reason("void", suit=voids[0])
    if call.alone:
        yield Reason("alone")
    elif deal.first_round and deal.dealer == partner_of(view.player):
        yield Reason("to partner", card=deal.turned)


def _for_pass(view: View) -> Iterator[Reason]:
    deal = view.deal
    suits = [suit for suit in Suit if (suit is deal.turned.suit) == deal.first_round]
    most = max(len(in_suit(_with_turned_card(view), suit, suit)) for suit in suits)
    if most < TRICKS_TO_MAKE and not deal.first_round:
        yield Reason("short suits", count=most)
    elif most < TRICKS_TO_MAKE:
        is_dealer = view.seat == deal.dealer
        yield Reason("even with it", card=deal.turned, count=most) if is_dealer else _trumps_held(view, suits[0])
    if most >= TRICKS_TO_MAKE - 1 or not deal.first_round:
        yield Reason("euchre risk")
    if deal.first_round:
        yield from _for_waiting(view, most)


def _for_waiting(view: View, trumps: int) -> Iterator[Reason]:
    deal = view.deal
    lengths = {suit: len(in_suit(view.hand, suit, suit)) for suit in Suit if suit is not deal.turned.suit}
    longest = max(lengths, key=lengths.__getitem__)
    if lengths[longest] > max(trumps, TRICKS_TO_MAKE - 1):
        yield Reason("better suit", suit=longest, count=lengths[longest])
    elif team_of(deal.dealer) != team_of(view.player):
        yield Reason("to opponent", card=deal.turned)
    elif deal.dealer != view.seat:
        yield Reason("partner decides")


def _for_discard(view: View, card: Card) -> Iterator[Reason]:
    trump = view.deal.agreed.trump
    suit = suit_of(card, trump)
    if suit is trump:
        yield Reason("trumps held", count=len(in_suit(view.hand, trump, trump)))
    elif len(in_suit(view.hand, suit, trump)) == 1:
        yield Reason("last of suit", suit=suit)
    elif power(card, trump) == min(power(held, trump) for held in view.hand):
        yield Reason("lowest card")
    elif card.rank is not Rank.ACE:
        yield Reason("keeps winners")


TUTOR = EuchreTutor()

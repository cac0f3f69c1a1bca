"""Guesses at the other hands that fit the cards played and explain the bids and the choice of cards.

The others are taken to judge a hand as `judgement` does, give or take; here that is done for many hands at once.
"""

from functools import cache, partial

import numpy as np

from games.engine.cards import Card, Cards, Rank, Suit, without
from games.engine.search.deck import Deck, Floats, Ints, count
from games.engine.search.instinct import Instinct, Story, weights_of
from games.engine.search.playing import TrickGame
from games.engine.search.worlds import Unseen, likeliest
from games.engine.seats import PARTNERSHIPS, team_of
from games.engine.tricks import Play, Plays
from games.euchre import deck
from games.euchre.judgement import ENOUGH_ALONE, ENOUGH_TO_CALL, VOID, turned_card_bonus, worth
from games.euchre.state import SEATS, Contract, Deal, Phase
from games.euchre.view import View

SUITS = tuple(Suit)
DECK = Deck(deck.DECK)

#: How far players' opinions of a hand differ, and how often a bid makes no sense at all.
DOUBT = 0.5
WHIMSY = 0.02
#: Guesses drawn for each that is kept.
SURPLUS = 6
#: How much less likely a card becomes when habit would have played it. The network has other habits than people.
SURPRISE = 0.3


def _suits_under(trump: Suit) -> list[Cards]:
    return [deck.arranged(deck.in_suit(deck.DECK, suit, trump), trump)[::-1] for suit in SUITS]


GAMES = {trump: TrickGame(DECK, _suits_under(trump), SUITS.index(trump), teams=PARTNERSHIPS) for trump in SUITS}
_MASKS = {trump: {s: DECK.mask(cards) for s, cards in zip(SUITS, _suits_under(trump), strict=True)} for trump in SUITS}
_WORTH = {trump: DECK.table(partial(worth, trump=trump)) for trump in SUITS}
_POWER = {trump: DECK.table(partial(deck.power, trump=trump)) for trump in SUITS}


def strength(hands: Ints, trump: Suit) -> Floats:
    voids = np.sum([hands & mask == 0 for suit, mask in _MASKS[trump].items() if suit is not trump], axis=0)
    ruffs: Floats = VOID * voids * (count(hands & _MASKS[trump][trump]) >= 2)
    return DECK.total(hands, _WORTH[trump]) + ruffs


def after_picking_up(hands: Ints, deal: Deal) -> Ints:
    """The dealer's best five: it drops its lowest card of one suit or another."""
    trump, six = deal.turned.suit, hands | DECK.mask([deal.turned])
    drops = DECK.least(six[:, None] & np.array([*_MASKS[trump].values()]), _POWER[trump])
    fives = six[:, None] ^ drops
    values = np.where(drops, strength(fives, trump) - DECK.total(drops, _POWER[trump]) / 1000, -np.inf)
    best: Ints = fives[np.arange(len(six)), values.argmax(axis=1)]
    return best


def best_call(hands: Ints, seat: int, deal: Deal, *, first_round: bool) -> tuple[Ints, Floats, Floats]:
    """For each hand: the index of the suit to call, and its margins over enough to call and enough to go alone."""
    turned = deal.turned.suit
    if not first_round:
        values = np.array([np.zeros(len(hands)) if suit is turned else strength(hands, suit) for suit in SUITS])
        return values.argmax(axis=0), values.max(axis=0) - ENOUGH_TO_CALL, values.max(axis=0) - ENOUGH_ALONE
    if seat == deal.dealer:
        together = alone = strength(after_picking_up(hands, deal), turned)
    else:
        own = strength(hands, turned)
        together, alone = own + turned_card_bonus(seat, deal), own + turned_card_bonus(seat, deal, alone=True)
    return np.full(len(hands), SUITS.index(turned)), together - ENOUGH_TO_CALL, alone - ENOUGH_ALONE


def guess(view: View, samples: int, source: np.random.Generator) -> Ints:
    """So many worlds: a hand for each seat, the viewer's own included."""
    worlds = _unseen(view).sample(samples * SURPLUS, source)
    worlds[:, view.player] = DECK.mask(view.hand)
    likelihood, deal = _likelihood(view, worlds), view.deal
    if deal.plays:
        playing = seated(worlds, deal.agreed)
        likelihood *= instinct(deal.agreed.trump).likelihood(playing, story_of(deal, deal.agreed), view.player)
    return likeliest(worlds, likelihood, samples, source)


def instinct(trump: Suit) -> Instinct:
    return Instinct(GAMES[trump], weights_of("euchre"))


def story_of(deal: Deal, contract: Contract) -> Story:
    turned_down = () if contract.trump is deal.turned.suit else (deal.turned,)
    return Story(deal.eldest, contract.maker, deal.plays, turned_down)


def seated(worlds: Ints, contract: Contract) -> Ints:
    return np.where([seat in contract.sitting_out for seat in range(SEATS)], 0, worlds)


def _unseen(view: View) -> Unseen:
    deal = view.deal
    seen = [*view.hand, *(play.card for play in deal.plays), view.discard, None if deal.picked_up else deal.turned]
    cards = without(deck.DECK, *view.farmed, *filter(None, seen))
    unseen = Unseen(DECK, cards, [0 if seat == view.seat else size for seat, size in enumerate(view.hand_sizes)])
    if deal.phase is Phase.PLAY:
        tricks = [*(trick.plays for trick in deal.tricks), deal.trick]
        unseen.rule_out(GAMES[deal.agreed.trump].ruled_out(tricks))
        for plays in tricks:
            for turn, play in enumerate(plays):
                unseen.favour(play.seat, _passed_over(play, plays[:turn], deal.agreed.trump))
    if deal.picked_up and view.seat != deal.dealer:
        # A dealer throws its worst card: hardly ever the one that it took, and seldom another good one.
        unseen.confine(deal.turned, deal.dealer, or_out_of_play=True)
        odds = np.where(_WORTH[deal.turned.suit] > 1, 1.5, 1.0)
        odds[DECK.index[deal.turned]] = 100
        unseen.favour(deal.dealer, odds)
    return unseen


def _passed_over(play: Play, before: Plays, trump: Suit) -> Floats:
    """A seat probably lacks the cards that it would rather have played than the one it did."""
    if not before:
        return _rather_led(play.card, trump)
    best = deck.winning(before, trump)
    led, is_partners = deck.suit_of(before[0].card, trump), team_of(best.seat) == team_of(play.seat)
    return _rather_followed(play.card, led, best.card, trump, is_partners=is_partners)


@cache
def _rather_led(played: Card, trump: Suit) -> Floats:
    """Whoever leads a small side card has no side Ace to cash."""
    is_small = deck.suit_of(played, trump) is not trump and played.rank not in (Rank.ACE, Rank.KING)
    return DECK.table(lambda card: SURPRISE if is_small and card.rank is Rank.ACE and card.suit is not trump else 1.0)


@cache
def _rather_followed(played: Card, led: Suit, best: Card, trump: Suit, *, is_partners: bool) -> Floats:
    """People take an opponent's trick if they can, and lose or ruff with the lowest card that will do."""
    suit = deck.suit_of(played, trump)

    def beats(card: Card) -> bool:
        return deck.suit_of(card, trump) in (led, trump) and deck.power(card, trump) > deck.power(best, trump)

    def is_preferred(card: Card) -> bool:
        is_alike = deck.suit_of(card, trump) is suit
        is_lower = is_alike and deck.power(card, trump) < deck.power(played, trump)
        if beats(played):
            return suit is not led and is_lower and beats(card)
        return is_lower or (not is_partners and beats(card) and (is_alike or suit is not led))

    return DECK.table(lambda card: SURPRISE if is_preferred(card) else 1.0)


def _likelihood(view: View, worlds: Ints) -> Floats:
    """How well each world explains what the others bid."""
    deal, likelihood = view.deal, np.ones(len(worlds))
    for number, bid in enumerate(deal.bids):
        if bid.seat == view.seat:
            continue
        hands = worlds[:, bid.seat] | DECK.mask(play.card for play in deal.plays if play.seat == bid.seat)
        if bid.seat == deal.dealer and deal.picked_up:  # the five that it kept are what it bid on
            held = strength(hands, deal.turned.suit)
            call, alone = held - ENOUGH_TO_CALL, held - ENOUGH_ALONE
        else:
            suits, call, alone = best_call(hands, bid.seat, deal, first_round=number < SEATS)
        if number < SEATS and view.must_go_alone(bid.seat):
            call = alone
        if bid.suit is None:
            likelihood *= _chance(-call)
            continue
        if number >= SEATS:
            likelihood *= np.where(suits == SUITS.index(bid.suit), 1, WHIMSY)
        stuck = view.stick_the_dealer and number == 2 * SEATS - 1
        likelihood *= _chance(alone) if bid.alone else _chance(-alone) * (1 if stuck else _chance(call))
    return likelihood


def _chance(margin: Floats) -> Floats:
    chance: Floats = WHIMSY / 10 + 1 / (1 + np.exp(-margin / DOUBT))
    return chance

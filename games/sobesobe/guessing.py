"""The hands that the others will play with, guessed from their calls, their exchanges and their cards so far."""

from collections.abc import Sequence
from functools import cache
from math import comb

import numpy as np

from games.engine.cards import Card, Rank, Suit, of_suit
from games.engine.search.deck import Deck, Floats, Ints, count
from games.engine.search.playing import Ruff, TrickGame
from games.engine.search.worlds import Unseen, likeliest
from games.engine.tricks import Plays
from games.sobesobe import deck
from games.sobesobe.legality import LOW_SCORE, MOST_ROUNDS_OUT
from games.sobesobe.state import FIRST_CARDS, HAND_SIZE, MOST_EXCHANGED, Ruleset
from games.sobesobe.view import View

DECK = Deck(deck.DECK)

#: The share of the deck that is neither trump nor Ace, and so is likely to be exchanged.
POOR_SHARE = 27 / 40
#: How much room is left for players who exchange in some other way.
DOUBT = 0.03
#: How much less likely a card becomes when its holder would have been expected to play it.
SURPRISE = 0.1
#: Worlds are drawn this many times over, and thinned to those that explain the exchanges best.
SURPLUS = 2


@cache
def trick_game(trump: Suit, ruleset: Ruleset) -> TrickGame:
    index, traditional = list(Suit).index(trump), ruleset is Ruleset.TRADITIONAL
    return TrickGame(
        DECK,
        [of_suit(deck.DECK, suit) for suit in Suit],
        index,
        rising=[index],
        ruff=Ruff.ANY_TRUMP if traditional else Ruff.ACE_ONLY,
        forced_ace=deck.ace_of(trump),
        ace_must_lead=traditional,
        sparse=True,
    )


def guess(view: View, trump: Suit, to_come: int, samples: int, source: np.random.Generator) -> Ints:
    """Worlds as they are once everyone has exchanged. The viewer's column has `to_come` cards from the stock."""
    tricks = [*(trick.plays for trick in view.tricks), view.trick]
    played = [[play.card for plays in tricks for play in plays if play.seat == seat] for seat in range(len(view.seats))]
    others = [seat for seat, known in enumerate(view.seats) if seat != view.seat and known.plays is not False]
    sizes = [
        HAND_SIZE - len(cards) if seat in others else to_come * (seat == view.seat) for seat, cards in enumerate(played)
    ]
    seen = {*view.hand, *view.discards, *(card for cards in played for card in cards)}
    unseen = Unseen(DECK, [card for card in DECK.cards if card not in seen], sizes)
    unseen.rule_out(trick_game(trump, view.ruleset).ruled_out(tricks))

    # Each hand is dealt with a leaning to good cards. The leaning only saves work: the weights divide it out again.
    good, leanings = DECK.mask(card for card in DECK.cards if card.suit is trump or card.rank is Rank.ACE), {}
    good_unseen, held = int(count(good & ~DECK.mask(seen))), sum(sizes)
    thrown = sum(
        FIRST_CARDS if known.plays is False else known.exchanged or 0
        for seat, known in enumerate(view.seats)
        if seat != view.seat
    )
    room = _room(good_unseen, len(DECK.cards) - len(seen) - held, thrown)
    usual = min(held, good_unseen) // 2
    pull = float(np.clip(room[usual + 1] / max(room[usual], 1), 1, 3))
    for seat in others:
        fit = _fit(view.seats[seat].exchanged)[count(DECK.mask(played[seat]) & good) :][: sizes[seat] + 1]
        leaning = float(np.clip((fit[-1] / fit[0]) ** (1 / max(sizes[seat], 1)), 1, 8)) * pull
        leanings[seat] = fit / leaning ** np.arange(len(fit))
        hints = _liking(view, seat, trump) * _passed_over(tricks, seat, trump)
        unseen.favour(seat, np.where(DECK.bits & good, leaning, 1) * hints)
    worlds = unseen.sample(SURPLUS * samples, source)
    weights = room[count(worlds & good).sum(axis=1)]
    for seat, by_good_cards in leanings.items():
        weights *= by_good_cards[count(worlds[:, seat] & good)]
    return likeliest(worlds, weights, samples, source)


def may_sit_out(view: View, seat: int, trump: Suit) -> bool:
    """Whether the seat has yet to say, and will have the choice under this trump."""
    known = view.seats[seat]
    bound = known.points <= LOW_SCORE if view.ruleset is Ruleset.TRADITIONAL else seat == view.dealer
    bound = bound or seat == view.party or trump is Suit.CLUBS or known.rounds_out >= MOST_ROUNDS_OUT
    return known.plays is None and not bound


@cache
def _room(good: int, spare: int, thrown: int) -> Floats:
    """By how many of the `good` unseen cards are in hands: the ways for `thrown` of the `spare` ones to be poor.

    Every poor card that was thrown away makes a good one likelier in a hand.
    """

    def ways(left: int) -> float:
        if not 0 <= left <= spare:
            return 0
        return sum(comb(left, odd) * (2 * DOUBT) ** odd * comb(spare - left, thrown - odd) for odd in range(thrown + 1))

    return np.array([ways(good - held) for held in range(good + 2)], dtype=np.float64)


@cache
def _fit(exchanged: int | None) -> Floats:
    """How well an exchange explains a hand, by the number of trumps and Aces among the five that it ends with."""
    if exchanged is None:
        any_number: Floats = np.sum([POOR_SHARE**cards * _fit(cards) for cards in range(MOST_EXCHANGED + 1)], axis=0)
        return any_number
    kept = HAND_SIZE - exchanged
    # A poor card is kept only when it is the best of more poor cards than may be exchanged.
    poor_kept = range(kept + 1) if exchanged == MOST_EXCHANGED else [0]
    ways = [
        sum(comb(good, kept - poor) * comb(HAND_SIZE - good, poor) / comb(exchanged + poor, poor) for poor in poor_kept)
        for good in range(HAND_SIZE + 1)
    ]
    return np.array(ways) + DOUBT


def _liking(view: View, seat: int, trump: Suit) -> Floats:
    """Whoever named the suit on sight, or plays by choice, probably saw a trump."""
    known = view.seats[seat]
    volunteers = bool(known.plays and not known.duty) or may_sit_out(view, seat, trump)
    return _odds(trump, keen=not view.blind if seat == view.party else volunteers)


def _passed_over(tricks: Sequence[Plays], seat: int, trump: Suit) -> Floats:
    """A seat probably lacks the cards that it would rather have played than those it did."""
    odds = np.ones(len(DECK.cards))
    for plays in tricks:
        for turn, play in enumerate(plays):
            if play.seat == seat:
                led, best = (plays[0].card.suit, deck.winning(plays[:turn], trump).card) if turn else (None, None)
                odds *= _rather_than(play.card, led, best, trump)
    return odds


@cache
def _rather_than(played: Card, led: Suit | None, best: Card | None, trump: Suit) -> Floats:
    """People lead their best side card, take a trick that they can, and ruff or throw away as cheaply as they can."""

    def cost(card: Card) -> tuple[bool, int]:
        return card.suit is trump, deck.strength(card)

    def is_preferred(card: Card) -> bool:
        if best is None:
            return played.suit is not trump and card.suit is not trump and cost(card) > cost(played)
        if played.suit is led and card.suit is not led:
            return False
        if not deck.beats(played, best, trump):
            return deck.beats(card, best, trump) or cost(card) < cost(played)
        return played.suit is not led and deck.beats(card, best, trump) and cost(card) < cost(played)

    return DECK.table(lambda card: SURPRISE if is_preferred(card) else 1.0)


@cache
def _odds(trump: Suit, keen: bool) -> Floats:
    return DECK.table(
        lambda card: (
            1 + keen * (0.4 + 0.08 * deck.strength(card)) if card.suit is trump else 0.8 + 0.045 * deck.strength(card)
        )
    )

"""The compiled search, against each game's plain rules."""

from collections import Counter
from dataclasses import dataclass
from itertools import permutations
from random import Random

import numpy as np
import pytest

from games.engine.cards import Card, Suit, without
from games.engine.search.deck import Deck, count
from games.engine.search.playing import POINT, Position, TrickGame
from games.engine.search.worlds import Unseen, generator, likeliest
from games.engine.seats import in_turn
from games.engine.tricks import Play
from games.euchre import deck as euchre
from games.euchre import guessing as euchre_guessing
from games.giretra import search as giretra_search
from games.giretra import tricks as giretra
from games.giretra.modes import Mode
from games.giretra.tricks import LAST_TRICK_POINTS
from games.sobesobe import deck as sobesobe
from games.sobesobe import following, guessing
from games.sobesobe.state import Ruleset


@dataclass(frozen=True)
class Plain:
    """A compiled game, and the plain rules that it has to agree with."""

    game: TrickGame
    legal: object
    winner: object
    points: object = lambda cards, last: 0

    def best(self, hands, turn, trick, side):
        """The haul that `side` can force, for each legal card, by trying everything."""
        values = {}
        for card in self.legal(hands[turn], trick, turn):
            after, plays, gain = {**hands, turn: without(hands[turn], card)}, (*trick, Play(turn, card)), 0
            following = next(seat for seat in in_turn(turn + 1, 4) if seat in hands)
            if len(plays) == len(hands):
                following = self.winner(plays)
                gain = (following in side) * (1 + POINT * self.points([play.card for play in plays], not after[turn]))
                plays = ()
            later = self.best(after, following, plays, side).values()
            values[card] = gain + (max if following in side else min)(later, default=0)
        return values


def plain_euchre(trump):
    return Plain(
        euchre_guessing.GAMES[trump],
        lambda hand, trick, seat: euchre.playable(hand, trick, trump),
        lambda plays: euchre.winning(plays, trump).seat,
    )


def plain_giretra(mode):
    return Plain(
        giretra_search.trick_game(mode),
        lambda hand, trick, seat: giretra.legal_cards(mode, trick, seat, hand),
        lambda plays: giretra.winning(mode, plays).seat,
        lambda cards, last: mode.points(cards) + LAST_TRICK_POINTS * last,
    )


def plain_sobesobe(trump, ruleset):
    return Plain(
        guessing.trick_game(trump, ruleset),
        lambda hand, trick, seat: following.playable(hand, trick, trump, ruleset),
        lambda plays: sobesobe.winning(plays, trump).seat,
    )


GAMES = {
    "euchre": plain_euchre(Suit.HEARTS),
    **{f"giretra-{mode}": plain_giretra(mode) for mode in (Mode.DIAMONDS, Mode.NO_TRUMPS, Mode.ALL_TRUMPS)},
    **{f"sobesobe-{ruleset}": plain_sobesobe(Suit.SPADES, ruleset) for ruleset in Ruleset},
}
every_game = pytest.mark.parametrize("plain", GAMES.values(), ids=GAMES)


def positions(plain, deals, size):
    """Seeded hands, some with a seat sitting out, and a trick begun by legal plays."""
    rng = Random(1)
    for _ in range(deals):
        cards = rng.sample(plain.game.deck.cards, 4 * size)
        seats = list(in_turn(rng.randrange(4), 4))[: rng.choice([3, 4, 4])]
        hands, trick = {seat: tuple(cards[seat::4]) for seat in seats}, ()
        for seat in seats[: rng.randrange(len(seats))]:
            card = rng.choice(plain.legal(hands[seat], trick, seat))
            hands[seat], trick = without(hands[seat], card), (*trick, Play(seat, card))
        world = np.array([[plain.game.deck.mask(hands.get(seat, ())) for seat in range(4)]])
        yield hands, Position(seats[len(trick)], trick), world


@every_game
def test_the_solver_agrees_with_trying_every_line_of_play(plain):
    for hands, position, world in [*positions(plain, 15, 3), *positions(plain, 2, 4)]:
        expected = plain.best(hands, position.turn, position.trick, (0, 2))
        assert plain.game.solve(world, position, (0, 2), list(expected)).tolist() == [list(expected.values())]


@every_game
def test_goals_tell_the_same_as_a_full_solution(plain):
    for _, position, world in positions(plain, 20, 5):
        (haul,) = plain.game.solve(world, position, (1, 3))[0]
        assert plain.game.solve(world, position, (1, 3), goals=[haul, haul + 1]) == haul


@every_game
def test_a_roll_out_gives_away_every_trick_and_point_once(plain):
    for hands, position, world in positions(plain, 20, 5):
        cards = [*(card for hand in hands.values() for card in hand), *(play.card for play in position.trick)]
        hauls = plain.game.roll_out(world, position)[0, 0]
        assert hauls.sum() == 5 + POINT * plain.points(cards, True)
        assert all(seat in hands for seat in np.flatnonzero(hauls))


@every_game
def test_a_play_rules_out_exactly_the_cards_that_would_have_forbidden_it(plain):
    deck = plain.game.deck
    for _, position, _ in positions(plain, 60, 5):
        ruled_out = plain.game.ruled_out([position.trick])
        for index, play in enumerate(position.trick):
            before, others = position.trick[:index], without(deck.cards, *(play.card for play in position.trick))
            expected = {card for card in others if play.card not in plain.legal((play.card, card), before, play.seat)}
            assert set(deck.cards_in(ruled_out.get(play.seat, 0))) & set(others) == expected


@pytest.mark.parametrize("hands", [[3, 4, 8, 16], [1, 1, 2, 4], [0, 0, 0, 0]])
def test_hands_that_cannot_be_played_out_are_refused(hands):
    with pytest.raises(ValueError, match="must be"):
        GAMES["euchre"].game.roll_out(np.array([hands]), Position(0))


DECK = Deck(euchre.DECK[:6])


def test_every_deal_that_fits_is_equally_likely_and_no_other_comes_up():
    unseen = Unseen(DECK, DECK.cards, [2, 0, 1, 2])
    unseen.rule_out({0: 0b000111, 2: 0b100001})
    unseen.confine(DECK.cards[1], 3, or_out_of_play=True)
    fitting = {
        (a | b, 0, c, d | e)
        for a, b, c, d, e in permutations(DECK.bits.tolist(), 5)
        if not (a | b) & 0b000111 and not c & 0b100011
    }
    seen = Counter(map(tuple, unseen.sample(1000 * len(fitting), generator(Random(0))).tolist()))
    assert set(seen) == fitting
    assert 880 < min(seen.values()) <= max(seen.values()) < 1120


def test_a_favoured_card_comes_up_by_its_odds():
    unseen = Unseen(DECK, DECK.cards[:2], [1])
    unseen.favour(0, DECK.table(lambda card: 3 if card == DECK.cards[0] else 1))
    assert (unseen.sample(4000, generator(Random(0))) == 1).mean() == pytest.approx(0.75, abs=0.02)


def test_knowledge_that_contradicts_itself_is_dropped():
    unseen = Unseen(DECK, DECK.cards, [3, 3])
    unseen.rule_out({0: 0b001111})
    assert (count(unseen.sample(10, generator(Random(0)))) == 3).all()


def test_too_few_cards_for_the_hands_is_an_error():
    with pytest.raises(ValueError, match="cannot fill"):
        Unseen(DECK, DECK.cards, [4, 3]).sample(1, generator(Random(0)))


def test_likeliest_draws_worlds_in_proportion():
    drawn = likeliest(np.array([[1], [2], [4]]), np.array([3.0, 0.0, 1.0]), 8, generator(Random(0)))
    assert drawn.ravel().tolist() == [1] * 6 + [4] * 2


def test_a_deck_sums_and_picks_over_arrays_of_hands():
    table, hands = np.array([5.0, 1, 2, 9, 0, 3]), np.array([[0b001101, 0]])
    assert DECK.total(hands, table).tolist() == [[16, 0]]
    assert DECK.least(hands, table).tolist() == [[0b000100, 0]]
    assert sorted(DECK.shuffled(hands[:, 0], generator(Random(0)))[0]) == [0b000001, 0b000100, 0b001000]
    assert DECK.cards_in(DECK.mask([Card.parse("JC")])) == (Card.parse("JC"),)

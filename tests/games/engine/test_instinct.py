"""The networks that play deals out."""

import numpy as np
import pytest

from games.engine.search.instinct import Instinct, Story, weights_of
from games.engine.search.playing import POINT, Position
from games.engine.tricks import Play
from games.giretra.modes import Mode
from games.giretra.search import instinct
from tests.benchmarks.training.courses import COURSES
from tests.games.engine.test_search import every_game, positions
from tests.games.textbook import cards


@pytest.mark.parametrize("name", COURSES)
def test_a_stored_network_does_better_than_the_rule_of_thumb(name):
    deals = COURSES[name][0](2000, np.random.default_rng(1))
    by_rule = deals.game.roll_out(deals.worlds, Position(1, makers=[0] if name == "sobesobe" else [0, 2]))
    by_instinct = Instinct(deals.game, weights_of(name)).roll_out(deals.worlds, Story(1, caller=0), only=0)
    seats = np.zeros(len(deals.worlds), dtype=np.int64)
    gains = deals.worth(deals.worlds, seats, by_instinct[:, 0]) - deals.worth(deals.worlds, seats, by_rule[:, 0])
    assert gains.mean() > 2 * gains.std() / np.sqrt(len(gains))


@every_game
def test_a_deal_played_on_by_instinct_gives_away_every_trick_and_point_once(plain):
    network = Instinct(plain.game, weights_of("giretra-colour"))
    for hands, position, world in positions(plain, 20, 5):
        cards = [*(card for hand in hands.values() for card in hand), *(play.card for play in position.trick)]
        legal = plain.legal(hands[position.turn], position.trick, position.turn)
        hauls = network.roll_out(world, Story(position.turn, position.turn, position.trick), legal)[0]
        assert hauls.sum(axis=1).tolist() == [5 + POINT * plain.points(cards, True)] * len(legal)


def test_whoever_leads_a_seven_with_no_trumps_is_thought_to_lack_the_top_of_that_suit():
    def likelihood(*hands):
        world = np.array([[network.game.deck.mask(cards(hand)) for hand in hands]])
        return network.likelihood(world, Story(0, 0, (Play(0, *cards("7S")),)), viewer=1)

    network, others = instinct(Mode.NO_TRUMPS), ("8H 9H JH", "8D 9D JD")
    assert likelihood("AS 10S", *others, "8S 9S 7C") < likelihood("8S 9S", *others, "AS 10S 7C")

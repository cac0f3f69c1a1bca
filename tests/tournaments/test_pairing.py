from collections import Counter
from itertools import chain, combinations
from random import Random

import pytest

from tournaments import pairing
from tournaments.pairing import Field
from tournaments.scoring import by_place, matchpoints


def night(draw, players, rounds, seed=0):
    """Each round's seatings, with the lower number winning two times in three."""
    rng, history, points = Random(seed), [], Counter()
    for number in range(rounds):
        present = players(number) if callable(players) else list(range(1, players + 1))
        seatings = draw(Field(present, rounds, history, dict(points)), rng)
        assert sorted(one for one in chain(*seatings) if one > 0) == sorted(present)
        points.update(min(seating) if rng.random() < 2 / 3 else max(seating) for seating in seatings)
        history = [*history, seatings]
    return history


def partnerships(history):
    pairs = (frozenset(table[side::2]) for table in chain(*history) for side in (0, 1))
    return Counter(pair for pair in pairs if max(pair) > 0)


@pytest.mark.parametrize("players", range(2, 22))
def test_nobody_has_a_partner_twice_until_there_is_no_other(players):
    for rounds in {players - 1, players + -players % 4 - 1}:
        history = night(pairing.new_partners, players, min(rounds, 20))
        assert max(partnerships(history).values()) == 1
        assert {len(seatings) for seatings in history} == {-(-players // 4)}


def test_two_spare_bots_are_each_others_partners_while_people_are_enough():
    assert all(min(pair) > 0 for pair in partnerships(night(pairing.new_partners, 10, 9)))


def test_partners_that_must_repeat_do_so_evenly():
    assert set(partnerships(night(pairing.new_partners, 4, 9)).values()) == {3}


@pytest.mark.parametrize("seed", range(10))
def test_partners_stay_new_as_players_come_and_go(seed):
    comings = {0: range(1, 10), 1: range(1, 12), 2: range(2, 12), 3: range(2, 14), 4: range(4, 14)}
    assert max(partnerships(night(pairing.new_partners, lambda n: list(comings[n]), 5, seed)).values()) == 1


def test_a_club_of_forty_meets_nobody_a_third_time():
    met = Counter(
        frozenset(two) for table in chain(*night(pairing.new_partners, 40, 6)) for two in combinations(table, 2)
    )
    assert max(met.values()) <= 2


def test_fixed_pairs_stay_together_and_meet_every_other_pair():
    history = night(lambda field, rng: pairing.fixed_pairs(field, [(1, 5), (2, 3), (4, 6)], rng), 7, 3)
    assert partnerships(history) == {frozenset(pair): 3 for pair in [(1, 5), (2, 3), (4, 6), (7, -1)]}
    assert len({frozenset(table) for table in chain(*history)}) == 6


@pytest.mark.parametrize("players", [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20])
def test_swiss_has_no_rematch_in_any_number_of_rounds_that_it_allows(players):
    most = pairing.most_swiss_rounds(players)
    for rounds, seed in [(most, 0), (most, 1), (max(1, most - 1), 2), (max(1, most - 2), 3)]:
        games = [frozenset(table) for table in chain(*night(pairing.swiss, players, rounds, seed))]
        assert len(set(games)) == len(games)


@pytest.mark.parametrize("seed", range(5))
def test_swiss_shares_out_the_first_move(seed):
    tables = list(chain(*night(pairing.swiss, 21, 7, seed)))
    firsts = Counter(first for first, _ in tables)
    assert {firsts[player] for player in range(1, 22)} <= {3, 4}


def test_swiss_pairs_equals_and_gives_the_bot_to_the_last():
    field = Field(range(1, 8), 3, [], {1: 2, 2: 0.5, 3: 1, 4: 2, 5: 0, 6: 1, 7: 0.5})
    assert [set(table) for table in pairing.swiss(field, Random(0))] == [{1, 4}, {3, 6}, {2, 7}, {5, -1}]


def test_tables_by_standing_seat_the_leaders_together_and_spread_the_bots():
    field = Field(range(1, 11), 3, [], {player: player for player in range(1, 11)})
    assert [set(table) for table in pairing.by_standing(field, 4, Random(0))] == [
        {10, 9, 8, 7},
        {6, 5, 4, -1},
        {3, 2, 1, -1},
    ]


def test_a_place_is_worth_a_point_for_each_player_beaten():
    assert by_place([2, 1, 2, 4]) == [1.5, 3, 1.5, 0]


def test_matchpoints_compare_a_seat_with_the_same_seat_at_the_tables_that_finished_the_deal():
    tables = [[(2, -2), (1, -1)], [(2, -2), (-4, 4)], [(-1, 1)]]
    assert matchpoints(tables) == [[[1.5, 0.5], [1, 0]], [[1.5, 0.5], [0, 1]], [[0, 2]]]

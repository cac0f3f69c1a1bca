"""Each game as a PettingZoo environment."""

import sys
from dataclasses import replace

import numpy as np
import pytest
from pettingzoo import test as their

from games.registry import game_type, game_types
from sobesobe_bots.environment import WAIT, env
from tests.support.commands import run

GAMES = [game.name for game in game_types()]
#: PettingZoo warns of a dictionary for an observation in any game but its own, though masks need one.
pytestmark = pytest.mark.filterwarnings("ignore:Observation (is not a NumPy array|space for each agent probably)")


@pytest.mark.parametrize("game", GAMES)
def test_pettingzoos_own_tests_pass(game):
    their.api_test(env(game, max_moves=300), num_cycles=100)
    their.seed_test(lambda: env(game), num_cycles=20)


def steps(table, seed=1):
    table.reset(seed)
    for agent in table.agent_iter():
        table.action_space(agent).seed(seed := seed + 1)
        seen, reward, over, cut_short, _ = table.last()
        yield agent, seen, reward
        table.step(None if over or cut_short else table.action_space(agent).sample(seen["action_mask"]))


@pytest.mark.parametrize("game", GAMES)
def test_under_every_house_rule_each_legal_action_has_a_number(game):
    kind = game_type(game)
    options = {name: choices[-1] for name, choices in kind.options.items()}
    table, offered = env(game, seats=kind.seat_counts[-1], options=options, max_moves=400), set()
    for agent, seen, _ in steps(table):
        assert table.observation_space(agent).contains(seen)
        if legal := table.unwrapped.legal_actions():
            offered.update(legal.values())
            allowed = kind.rules.legal_actions(table.unwrapped._state, table.possible_agents.index(agent))
            assert set(legal.values()) - {WAIT} == set(map(str, allowed))
            assert list(np.flatnonzero(seen["action_mask"])) == sorted(legal)
    assert (WAIT in offered) == (game == "uno")


@pytest.mark.parametrize("game", ["sobesobe", "uno", "euchre", "giretra"])
def test_an_observation_changes_with_its_own_hand_and_with_no_other(game):
    table = env(game, max_moves=60)
    inner, noticed = table.unwrapped, False

    def seen_after_swapping(first, second):
        state = inner._state
        holder = getattr(state, "round", state)
        hands = list(holder.hands)
        if hands[first] and hands[second]:
            hands[first], hands[second] = (hands[second][0], *hands[first][1:]), (hands[first][0], *hands[second][1:])
        swapped = replace(holder, hands=tuple(hands))
        inner._state = swapped if holder is state else replace(state, round=swapped)
        seen, inner._state = inner.observe("seat_0")["observation"], state
        return seen

    for _ in steps(table):
        before = inner.observe("seat_0")["observation"]
        assert (seen_after_swapping(1, 2) == before).all()
        noticed |= (seen_after_swapping(0, 2) != before).any()
    assert noticed


def test_partners_share_the_reward():
    rewards = {agent: reward for agent, _, reward in steps(env("euchre"))}
    assert rewards["seat_0"] == rewards["seat_2"] == -rewards["seat_1"] == -rewards["seat_3"] != 0


def test_a_mistake_is_a_value_error():
    for game, settings in ("chess", {}), ("euchre", {"seats": 3}), ("uno", {"options": {"stacking": "all"}}):
        with pytest.raises(ValueError, match=r"games|seats|options"):
            env(game, **settings)
    with pytest.raises(ValueError, match="max_moves"):
        env("uno", max_moves=0)
    table = env("Quarto")
    table.reset()
    for action in 16, "select 3":
        with pytest.raises(ValueError, match="select 15"):
            table.step(action)


def test_no_django_is_loaded():
    script = f"import sys; from sobesobe_bots.environment import env; [env(game) for game in {GAMES}]"
    assert run(sys.executable, "-c", f"{script}; print('django' in sys.modules)") == "False\n"

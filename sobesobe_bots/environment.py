"""Each game as a PettingZoo AEC environment. It needs the extra: `pip install "sobesobe[pettingzoo]"`."""

import json
from collections.abc import Mapping
from importlib import import_module
from pkgutil import iter_modules
from random import Random
from typing import Any

import numpy as np
from gymnasium import spaces
from pettingzoo import AECEnv
from pettingzoo.utils.wrappers import OrderEnforcingWrapper

import games
from games.engine.chance import FreshChance
from games.engine.functions import WAIT
from games.engine.plain import plain
from games.engine.rules import AnyRules, optional_actions

_USUAL_SEATS = 4


def env(game: str, **settings: Any) -> Any:
    """`env("uno", seats=2, options={"callUno": True})`. The keywords are those of `TableEnv`."""
    return OrderEnforcingWrapper(TableEnv(game, **settings))


class TableEnv(AECEnv):
    """Agent `seat_0` and the rest. The only reward comes at the end: 1 for a win, -1 for a loss, 0 for a draw."""

    def __init__(
        self,
        game: str,
        seats: int | None = None,
        options: Mapping[str, str | bool | int] | None = None,
        max_moves: int = 5000,
        render_mode: str | None = None,
    ) -> None:
        super().__init__()
        game = game.strip().lower()
        self._rules, self._encoding = _load(game)
        counts = self._rules.seat_counts
        if seats is not None and seats not in counts:
            raise ValueError(f"{game} is for {', '.join(map(str, counts))} seats")
        if max_moves < 1:
            raise ValueError("max_moves is 1 or more")
        self._seats = seats or (_USUAL_SEATS if _USUAL_SEATS in counts else counts[0])
        self._options, self._max_moves = _checked(self._rules, options or {}), max_moves
        self.metadata = {"name": f"{game}_v0", "render_modes": ["ansi"], "is_parallelizable": False}
        self.render_mode = render_mode
        self.possible_agents = [f"seat_{seat}" for seat in range(self._seats)]
        #: What each action's number stands for. `WAIT` is the last, in a game that has chances out of turn.
        self.action_names = (*self._encoding.ACTIONS, *([WAIT] if hasattr(self._rules, "optional_actions") else []))
        self._numbers = {name: number for number, name in enumerate(self.action_names)}
        self._source = Random()

        sample, _ = self._rules.start(self._seats, self._options, FreshChance(Random(0)))
        size, actions = len(self._encoding.features(self._rules.view(sample, 0), 0)), len(self.action_names)
        self.action_spaces: dict[str, Any] = {agent: spaces.Discrete(actions) for agent in self.possible_agents}
        self.observation_spaces = {
            agent: spaces.Dict(
                observation=spaces.Box(0, 1, (size,), np.float32), action_mask=spaces.Box(0, 1, (actions,), np.int8)
            )
            for agent in self.possible_agents
        }

    def observation_space(self, agent: str) -> Any:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Any:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> None:
        """`options` is PettingZoo's, and unused: the table's are settled when the environment is made."""
        if seed is not None:
            self._source = Random(int(seed))
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0.0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0.0)
        self.terminations = dict.fromkeys(self.agents, False)
        self.truncations = dict.fromkeys(self.agents, False)
        self.infos: dict[str, dict[str, Any]] = {agent: {} for agent in self.agents}
        self._moves = 0
        self._arrive_at(self._rules.start(self._seats, self._options, FreshChance(self._source))[0])

    def observe(self, agent: str) -> dict[str, Any]:
        seat, mask = self.possible_agents.index(agent), np.zeros(len(self.action_names), np.int8)
        if agent == self.agent_selection:
            mask[list(self._legal)] = 1
        features = self._encoding.features(self._rules.view(self._state, seat), seat)
        return {"observation": np.array(features, np.float32), "action_mask": mask}

    def view(self, agent: str) -> dict[str, Any]:
        """As the table API gives it, for those who make their own features."""
        view: dict[str, Any] = plain(self._rules.view(self._state, self.possible_agents.index(agent)))
        return view

    def legal_actions(self) -> dict[int, str]:
        """The selected agent's, by number, in the table API's words."""
        return {number: WAIT if action is None else str(action) for number, action in self._legal.items()}

    def step(self, action: Any) -> None:
        agent = self.agent_selection
        if self.terminations[agent] or self.truncations[agent]:
            self._was_dead_step(action)
            return
        if action is None or isinstance(action, str) or int(action) not in self._legal:
            raise ValueError(f"{agent} cannot take action {action}. The legal ones are {self.legal_actions()}")
        move, seat = self._legal[int(action)], self._to_ask.pop(0)
        if move is None:
            self._ask_the_next()
        else:
            self._moves += 1
            self._arrive_at(self._rules.apply(self._state, seat, move, FreshChance(self._source))[0])

    def render(self) -> str | None:
        """What a spectator sees."""
        return json.dumps(plain(self._rules.view(self._state, None))) if self.render_mode == "ansi" else None

    def close(self) -> None:
        """It holds nothing."""

    def _arrive_at(self, state: Any) -> None:
        rules, self._state = self._rules, state
        self._legal: dict[int, Any] = {}
        if not (to_act := rules.to_act(state)):
            self.terminations = dict.fromkeys(self.agents, True)
            if winners := rules.result(state).winners:
                self.rewards = {agent: 1.0 if seat in winners else -1.0 for seat, agent in enumerate(self.agents)}
                self._accumulate_rewards()
        elif self._moves >= self._max_moves:
            self.truncations = dict.fromkeys(self.agents, True)
        else:
            others = ((to_act[0] + step) % self._seats for step in range(1, self._seats))
            self._to_ask = [*(seat for seat in others if optional_actions(rules, state, seat)), to_act[0]]
            self._ask_the_next()

    def _ask_the_next(self) -> None:
        """Those who may act out of turn are asked first, one by one."""
        seat, name_of = self._to_ask[0], getattr(self._encoding, "name_of", None)
        view, legal = self._rules.view(self._state, seat), self._rules.legal_actions(self._state, seat)
        self._legal = {self._numbers[name_of(action, view) if name_of else str(action)]: action for action in legal}
        if len(self._to_ask) > 1:
            self._legal[self._numbers[WAIT]] = None
        self.agent_selection = self.possible_agents[seat]


def _load(game: str) -> tuple[AnyRules, Any]:
    folders = {folder.name: f"{games.__path__[0]}/{folder.name}" for folder in iter_modules(games.__path__)}
    known = [name for name, path in folders.items() if "encoding" in {module.name for module in iter_modules([path])}]
    if game not in known:
        raise ValueError(f"choose one of these games: {', '.join(known)}")
    return import_module(f"games.{game}.rules").RULES, import_module(f"games.{game}.encoding")


def _checked(rules: AnyRules, options: Mapping[str, str | bool | int]) -> dict[str, str | bool]:
    chosen = {name: value if isinstance(value, bool) else str(value) for name, value in options.items()}
    for name, value in chosen.items():
        if value not in rules.options.get(name, ()):
            raise ValueError(f"{name}={value} is not among the options: {dict(rules.options)}")
    return chosen

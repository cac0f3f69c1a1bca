"""What holds for every game."""

import json
import pickle
from collections import Counter
from dataclasses import fields, is_dataclass
from functools import cache
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.refusals import Refusal
from games.engine.bots import random_bot
from games.engine.chance import RecordedChance
from games.engine.events import seen_by
from games.engine.plain import plain
from games.engine.rules import optional_actions, reaction_seconds, turn_actions
from tests.games.specimens import all_specimens, play

#: How many tables with random options each game is played at, beside its specimen's own.
RANDOM_TABLES = {"uno": 6, "euchre": 5, "giretra": 0}
SPECIMENS = {name: each.with_random_options(RANDOM_TABLES.get(name, 4)) for name, each in all_specimens().items()}
SETUPS = [(name, index) for name, specimen in SPECIMENS.items() for index in range(len(specimen.setups))]

every_setup = pytest.mark.parametrize(("name", "setup"), SETUPS)


@cache
def random_games(name, setup):
    specimen = SPECIMENS[name]
    seats, options = specimen.setups[setup]
    # Random play seldom comes to the end of a hand, and some rules apply only there.
    bots = [random_bot, specimen.bots["easy"]] if options else [random_bot] * 3
    return specimen, seats, [list(play(specimen.rules, seats, options, *each, 150)) for each in enumerate(bots)]


def turns(games, every=1):
    return [turn for game in games for turn in game[::every]]


def answer(rules, state, seat, action):
    try:
        rules.check(state, seat, action)
    except Refusal as refusal:
        return refusal.code, refusal.message, refusal.envelope()["error"]["details"]
    return None


def cards_in(value, kind):
    if type(value) is kind:
        return {value}
    if is_dataclass(value):
        value = [getattr(value, field.name) for field in fields(value)]
    if isinstance(value, list | tuple | frozenset):
        return {card for item in value for card in cards_in(item, kind)}
    return set()


@every_setup
def test_the_seats_to_act_have_a_turn_to_take_and_the_others_only_optional_actions(name, setup):
    specimen, seats, games = random_games(name, setup)
    for turn in turns(games):
        able = {seat for seat in range(seats) if turn_actions(specimen.rules, turn.state, seat)}
        assert able == set(specimen.rules.to_act(turn.state))
        for seat in range(seats):
            legal = specimen.rules.legal_actions(turn.state, seat)
            assert set(optional_actions(specimen.rules, turn.state, seat)) <= set(legal if able else ())


@every_setup
def test_no_card_is_made_or_lost(name, setup):
    specimen, _, games = random_games(name, setup)
    for turn in turns(games):
        assert Counter(specimen.contents(turn.state)) == Counter(specimen.pack)


@every_setup
def test_legal_actions_are_exactly_the_accepted_ones(name, setup):
    specimen, seats, games = random_games(name, setup)
    rules = specimen.rules
    for turn in turns(games, every=7) + [game[-1] for game in games]:
        interrupting = (seat for seat in range(seats) if optional_actions(rules, turn.state, seat))
        for seat in {*rules.to_act(turn.state), *interrupting, 0, seats - 1}:
            legal = rules.legal_actions(turn.state, seat)
            offered = {*specimen.candidates(turn.state), *legal}
            assert len(set(legal)) == len(legal)
            assert {action for action in offered if not answer(rules, turn.state, seat, action)} == set(legal)


@every_setup
def test_replaying_the_written_log_gives_the_same_game(name, setup):
    specimen, seats, games = random_games(name, setup)
    rules = specimen.rules
    for first, *rest in games:
        state, events = rules.start(seats, specimen.setups[setup][1], RecordedChance(first.draws))
        assert (state, events) == (first.state, first.events)
        for turn in rest:
            text, draws = json.loads(json.dumps([str(turn.action), turn.draws]))
            state, events = rules.apply(state, turn.seat, rules.parse(text), RecordedChance(draws))
            assert (state, events) == (turn.state, turn.events)


@every_setup
def test_moving_hidden_cards_changes_nothing_that_a_viewer_gets(name, setup):
    specimen, seats, games = random_games(name, setup)
    rules, rng, moved, hidden = specimen.rules, Random(0), False, False
    for turn in turns(games, every=5):
        for viewer in {*rules.to_act(turn.state), rng.randrange(seats), None}:
            other = specimen.scramble(turn.state, viewer, rng)
            moved |= other != turn.state
            hidden |= bool(specimen.secrets(turn.state, viewer))
            assert rules.view(other, viewer) == rules.view(turn.state, viewer)
            assert rules.result(other) == rules.result(turn.state)
            assert reaction_seconds(rules, other) == reaction_seconds(rules, turn.state)
            if viewer is not None:
                assert rules.legal_actions(other, viewer) == rules.legal_actions(turn.state, viewer)
                for action in specimen.candidates(turn.state):
                    assert answer(rules, other, viewer, action) == answer(rules, turn.state, viewer, action)
    assert moved == hidden


@every_setup
def test_no_event_names_a_card_that_its_viewer_has_not_seen(name, setup):
    specimen, seats, games = random_games(name, setup)
    kind = type(specimen.pack[0])
    for game in games:
        for before, turn in zip([game[0], *game], game, strict=False):
            for viewer in [*range(seats), None]:
                secrets = set(specimen.secrets(turn.state, viewer))
                if turn.draws:  # a shuffle hides again the cards that this very move showed
                    secrets &= set(specimen.secrets(before.state, viewer))
                    secrets -= cards_in(turn.action, kind)
                assert not cards_in(seen_by(turn.events, viewer), kind) & secrets


@every_setup
def test_states_are_immutable_and_views_travel(name, setup):
    specimen, _, games = random_games(name, setup)
    for turn in turns(games, every=3):
        view = specimen.rules.view(turn.state, 0)
        assert hash(turn.state) == hash(pickle.loads(pickle.dumps(turn.state)))
        assert pickle.loads(pickle.dumps(view)) == view
        body = plain([view, turn.events, specimen.rules.result(turn.state)])
        assert json.loads(json.dumps(body)) == body


@every_setup
def test_normal_bots_finish_a_game_and_partners_share_its_result(name, setup):
    specimen = SPECIMENS[name]
    seats, options = specimen.setups[setup]
    *_, last = play(specimen.rules, seats, options, 1, specimen.bots["normal"], 5000)
    ranks = specimen.rules.result(last.state).ranks
    assert not specimen.rules.to_act(last.state)
    assert (len(ranks), min(ranks)) == (seats, 1)
    assert all(len({ranks[seat] for seat in team}) == 1 for team in specimen.rules.teams(seats))


@pytest.mark.parametrize(("name", "level"), [(name, level) for name in SPECIMENS for level in SPECIMENS[name].bots])
def test_a_bot_plays_legally_and_the_same_for_the_same_seed(name, level):
    specimen = SPECIMENS[name]
    for seats, options in specimen.setups:
        moves = 15 if options and level == "hard" else 45
        first, second = (list(play(specimen.rules, seats, options, 2, specimen.bots[level], moves)) for _ in range(2))
        assert first == second


@pytest.mark.parametrize("name", SPECIMENS)
@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(data=st.data())
def test_any_text_is_an_action_or_a_refusal(name, data):
    specimen, _, games = random_games(name, len(SPECIMENS[name].setups) - 1)
    words = sorted({word for turn in turns(games) for word in str(turn.action).split()} | {"-1", "²", "9" * 5000})
    text = " ".join(data.draw(st.lists(st.sampled_from(words) | st.text(max_size=3), max_size=4)))
    try:
        action = specimen.rules.parse(text)
    except Refusal:
        return
    answer(specimen.rules, games[0][0].state, 0, action)
    assert specimen.rules.parse(str(action)) == action

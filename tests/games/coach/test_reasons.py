from random import Random

import pytest
from django.utils import translation

from games.coach.tutor import tutor_of
from games.registry import game_type
from tests.games.coach.claims import CLAIMS
from tests.games.coach.conftest import every_game
from tests.games.specimens import all_specimens, play
from tests.games.textbook import Euchre

MOVES = 150
#: Plain minimax can check a proof in Quarto with so many empty squares.
SOLVABLE = 4


def moves(game, tables):
    """Every legal action in some games between careless players, with its chance where that can be checked."""
    kind, specimen, (move_type, _claims) = game_type(game), all_specimens()[game], CLAIMS[game]

    def careless(view, legal, rng):
        return kind.bots["random" if rng.random() < 0.2 else "normal"](view, legal, rng)

    setups = specimen.setups[::-1]
    for seed in range(tables):
        for turn in play(kind.rules, *setups[seed % len(setups)], seed, careless, MOVES):
            for seat in kind.rules.to_act(turn.state)[:1]:
                view, legal = kind.rules.view(turn.state, seat), kind.rules.legal_actions(turn.state, seat)
                is_solvable = game == "quarto" and view.board.count(None) <= SOLVABLE
                chances = kind.bots["hard"].weigh(view, legal, Random(0)) if is_solvable else [50] * len(legal)
                for action, chance in zip(legal, chances, strict=True):
                    yield move_type(kind.rules, turn.state, seat, action), chance


def reasons(tutor, move, chance):
    about = (move.view, move.action, move.legal, chance)
    return [*tutor.reasons_for(*about), *tutor.reasons_against(*about)]


@every_game
def test_every_reason_for_or_against_any_move_is_true(game):
    tutor, (_type, claims), said = tutor_of(game_type(game)), CLAIMS[game], {}
    assert set(claims) == set(tutor.words)
    for move, chance in moves(game, tables=6):
        for reason in reasons(tutor, move, chance):
            assert claims[reason.kind](move, **reason.facts), (reason.kind, reason.facts, move.action, move.state)
            said[reason.kind] = reason
    assert len(said) > 0.6 * len(claims)
    for language in ("en", "pt", "fr"):
        with translation.override(language):
            assert all(tutor.say([reason]).endswith(".") for reason in said.values())


@pytest.mark.parametrize("game", ["sobesobe", "euchre", "giretra"])
def test_every_move_in_a_trick_game_has_something_to_be_said_for_it(game):
    tutor = tutor_of(game_type(game))
    for move, chance in moves(game, tables=2):
        is_an_ace_buried = str(move.action).startswith("discard A")
        assert is_an_ace_buried or list(tutor.reasons_for(move.view, move.action, move.legal, chance)), move.action


@pytest.mark.parametrize(
    ("played", "hand", "card", "words"),
    [
        ("JH 9H JD 10H", "AH 9S 9C 9D", "AH", "Both bowers are gone, so your Ace is the top trump."),
        ("AS 9S 10S", "JH 9H AC 10C 9D", "9H", "it is your cheapest card that takes the trick."),
        ("9S 10S", "JD 9H 10C QC 9D", "10C", "Keep your 9 of Hearts: it guards your Jack of Diamonds."),
        ("9S AS 10S", "9H 10H 9C QC 9D", "9D", "Your partner has the trick"),
    ],
)
def test_a_reason_is_in_a_players_words(played, hand, card, words):
    game, (view, legal) = game_type("euchre"), Euchre("", played, hand, "").question
    tutor = tutor_of(game)
    assert words in tutor.say(tutor.reasons_for(view, game.rules.parse(f"play {card}"), legal, 50))

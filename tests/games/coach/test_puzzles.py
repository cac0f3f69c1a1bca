from random import Random

import pytest

from games.coach.advice import Advice
from games.pages.faces import card_name
from games.registry import game_type
from tests.games.coach.conftest import every_game, has_a_choice, play_on, stop


@pytest.fixture
def puzzle(start, browse, ana):
    """A finished game, a moment of it at which Ana had a choice, and a way to ask for that moment again."""

    def made(game, until=has_a_choice):
        table, client = start(game), browse(ana)
        play_on(table, 8)
        match = play_on(table, until=until)
        play_on(table, 1)
        stop(table)
        return match, lambda by=client, **asked: by.get(f"/t/{table.code}/review", {"move": match.seq - 1, **asked})

    return made


@every_game
def test_a_decision_can_be_tried_again_and_is_judged_as_in_the_review(game, puzzle):
    match, ask = puzzle(game)
    legal = match.legal_actions(0)
    advice = Advice.of(legal, game_type(game).bots["hard"].weigh(match.view(0), legal, Random(0)))
    worst = advice.options[-1]

    assert "What would you do now?" in ask().text
    assert "is a sound move" in ask(action=advice.best.action).text
    assert ("There is a better move" in ask(action=worst.action).text) == (advice.best.chance - worst.chance >= 0.5)
    assert f'data-advised="{advice.best.action}"' in ask(answer="").text


def test_the_other_hands_are_hidden_as_they_were(puzzle):
    match, ask = puzzle("giretra", until=lambda match: has_a_choice(match) and match.view(0).deal.contract)
    page = ask().text
    assert all(card_name(card) in page for card in match.state.hands[0])
    assert not any(card_name(card) in page for hand in match.state.hands[1:] for card in hand)


def test_ticked_cards_go_with_the_move(puzzle):
    match, ask = puzzle("sobesobe", until=lambda match: has_a_choice(match) and match.view(0).phase == "CardExchange")
    exchange = match.legal_actions(0)[-1]
    answer = ask(action="exchange", **{"with": list(map(str, exchange.cards))})
    assert answer.context["attempt"].tried.action == str(exchange)


def test_bad_input_is_refused_and_only_a_player_may_ask(puzzle, browse, member):
    _match, ask = puzzle("euchre")
    refused = ask(action="<b>juggle")
    assert (refused.status_code, "not a move in this game" in refused.text, 'id="felt"' in refused.text) == (
        400,
        True,
        True,
    )
    assert [ask(move=move).status_code for move in ("", "-1", "x", "9999")] == [404] * 4
    assert [ask(browse(user)).status_code for user in (None, member("rui"))] == [403, 403]

from dataclasses import replace
from random import Random

from games.coach import hints
from games.registry import game_type
from tests.games.coach.conftest import every_game, has_a_choice, play_on, stop

IN_PLACE = {"HX-Request": "true"}


@every_game
def test_a_hint_is_hards_move_with_its_reason_and_the_runner_up(game, start, browse, ana):
    table = start(game)
    play_on(table, 8)
    match = play_on(table, until=has_a_choice)
    move = game_type(game).bots["hard"](match.view(0), match.legal_actions(0), Random(0))

    assert 'id="ask-hint"' in browse(ana).get(f"/t/{table.code}").text
    answer = browse(ana).get(f"/t/{table.code}/hint")
    assert f'data-advised="{move}"' in answer.text
    assert "Your chance of winning is then about" in answer.text
    explanation = answer.context["explanation"]
    assert explanation.reason in answer.text
    assert ("It is close" if explanation.is_close else "Next best is") in answer.text or not explanation.runner_up
    assert 0 <= answer.context["advice"].average <= answer.context["advice"].best.chance <= 100


def test_in_uno_to_points_the_chance_is_called_that_of_the_hand(start, browse, ana):
    table = start("uno", options={"matchPoints": "200"})
    play_on(table, until=has_a_choice)
    assert "Your chance of winning this hand is" in browse(ana).get(f"/t/{table.code}/hint").text


def test_there_is_no_hint_against_another_person(start, browse, ana, member):
    table = start("sobesobe", member("rui"))
    play_on(table, until=has_a_choice)
    assert 'id="ask-hint"' not in browse(ana).get(f"/t/{table.code}").text
    assert browse(ana).get(f"/t/{table.code}/hint").status_code == 403


def test_a_spectator_gets_no_hint(start, browse, member):
    table = start("sobesobe")
    play_on(table, until=has_a_choice)
    assert [browse(user).get(f"/t/{table.code}/hint").status_code for user in (None, member("rui"))] == [403, 403]


def test_out_of_turn_and_after_the_end_the_reason_shows_in_place(start, browse, ana):
    table = start("sobesobe")
    early = browse(ana).get(f"/t/{table.code}/hint", headers=IN_PLACE)
    stop(table)
    late = browse(ana).get(f"/t/{table.code}/hint", headers=IN_PLACE)
    for answer in (early, late):
        assert (answer.status_code, "not your turn" in answer.text, "<html" in answer.text) == (409, True, False)


def test_hints_are_rate_limited(start, browse, ana, settings, monkeypatch):
    settings.RATE_LIMITS = True
    monkeypatch.setattr(hints, "HINTS", replace(hints.HINTS, limit=2))
    table, client = start("sobesobe"), browse(ana)
    play_on(table, until=has_a_choice)
    assert [client.get(f"/t/{table.code}/hint").status_code for _ in range(3)] == [200, 200, 429]

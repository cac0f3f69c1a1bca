import pytest

from games.engine.chance import RecordedChance
from games.pages.faces import card_name
from games.registry import game_type
from lobby import services as lobby
from tests.games.coach.conftest import every_game, play_on, stop


@every_game
def test_anyone_with_the_link_can_step_through_a_finished_game(game, start, browse):
    table = start(game)
    play_on(table, 14)
    stop(table)
    pages = [browse().get(f"/t/{table.code}/replay", {"move": move, "seat": 1}) for move in (0, 5, 99)]
    assert [page.status_code for page in pages] == [200] * 3
    assert ['id="result"' in page.text for page in pages] == [False, False, True]
    assert len({page.context["drawn"] for page in pages}) == 3


@every_game
def test_the_download_is_enough_to_play_the_game_again(game, start, browse):
    table, rules = start(game), game_type(game).rules
    match = play_on(table, 45)
    stop(table)
    answer = browse().get(f"/t/{table.code}/replay.json")
    assert answer["Content-Disposition"] == f'attachment; filename="{game}-{table.code}.json"'

    record = answer.json()
    first, *moves = record["moves"]
    state, _ = rules.start(len(record["seats"]), record["options"], RecordedChance(first["shuffles"]))
    for move in moves:
        if move["kind"] == "play":
            state, _ = rules.apply(state, move["seat"], rules.parse(move["action"]), RecordedChance(move["shuffles"]))
    assert state == match.state
    assert record["result"]["scores"] == list(rules.result(state).scores)


def test_all_hands_are_open(start, browse):
    table = start("euchre")
    match = play_on(table, 0)
    stop(table)
    page = browse().get(f"/t/{table.code}/replay").text
    assert all(card_name(card) in page for hand in match.state.hands for card in hand)


@pytest.mark.parametrize("path", ["replay", "replay?move=1", "replay.json", "review", "review?move=1"])
def test_nothing_opens_before_the_game_is_over(path, start, browse, ana):
    playing, waiting = start("euchre"), lobby.create_table(host=ana, game="euchre", capacity=4)
    answers = [browse(ana).get(f"/t/{code}/{path}") for code in (playing.code, waiting.code, "ZZZZZZ")]
    assert [answer.status_code for answer in answers] == [409, 400, 404]


def test_an_edited_link_leads_to_the_nearest_move(start, browse):
    table = start("sobesobe")
    play_on(table, 3)
    stop(table)
    for text, move, seat in [("-4", 0, 0), ("77", 4, 3), ("x", 0, 0), ("²", 0, 0), ("9" * 5000, 0, 0), ("\0", 0, 0)]:
        context = browse().get(f"/t/{table.code}/replay", {"move": text, "seat": text}).context
        assert (context["move"], context["seat"]) == (move, seat)


def test_a_name_stays_text(start, browse, ana):
    ana.display_name = "<b>Ana</b>"
    ana.save()
    table = start("sobesobe")
    stop(table)
    page = browse().get(f"/t/{table.code}/replay", {"move": 1}).text
    assert "&lt;b&gt;Ana" in page
    assert "<b>Ana" not in page

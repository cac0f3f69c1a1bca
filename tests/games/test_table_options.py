"""Table options through the doors: choosing them, seeing them, and acting out of turn."""

import re
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

from games import services
from games.coach.advice import Advice, question
from games.coach.history import decisions, history
from games.coach.verdicts import Verdict
from games.engine.judging import Proposal
from games.engine.match import Kind, Reason
from games.engine.rules import turn_actions
from games.registry import game_type, game_types
from games.runtime import log, referee
from games.runtime.snapshots import load_snapshot
from games.uno.game import GAME as UNO
from lobby import services as lobby
from lobby.models import Table
from tests.support.clients import refusal

FAMILY = UNO.options_of("family")
NEW_TABLE = {"capacity": 4, "turn_seconds": 0}


@pytest.mark.parametrize("points", [200, "200", 200.0])
def test_a_number_may_be_sent_as_a_number_or_as_text(api, ana, points):
    answer = api(ana).post("/api/tables", {"game": "uno", "options": {"matchPoints": points}})
    assert (answer.status_code, answer.json()["options"]["matchPoints"]) == (201, "200")


@pytest.mark.parametrize(
    ("options", "choices"),
    [({"matchPoints": 300}, "0, 200, 500"), ({"stacking": True}, "off, same, any"), ({"jumpIn": "x"}, "false, true")],
)
def test_a_wrong_value_gets_a_400_that_lists_the_choices(api, ana, options, choices):
    answer = api(ana).post("/api/tables", {"game": "uno", "options": options})
    assert (answer.status_code, choices in answer.text) == (400, True)


def test_the_api_keeps_the_defaults_and_play_now_takes_the_first_set(api, ana, client):
    client.post("/play", {"game": "uno"})
    assert Table.objects.get().options == UNO.options_of("official")
    assert api(ana).post("/api/tables", {"game": "uno"}).json()["options"].items() >= UNO.with_defaults({}).items()


@pytest.mark.parametrize("game", game_types(), ids=lambda game: game.name)
def test_every_option_of_a_set_exists_and_has_its_line(game):
    for named in game.option_sets:
        assert all(value in game.options[name] for name, value in named.options.items())
        assert game.is_standard(named.options) == named.standard
        assert all(game.option_labels[name].explanation for name in game.options)
    assert game.is_standard({})


@pytest.mark.parametrize(("options", "rated"), [({}, True), (UNO.options_of(), True), (FAMILY, False)])
def test_only_a_standard_set_is_rated(ana, member, options, rated):
    table = lobby.create_table(host=ana, game="uno", capacity=2, options=options)
    services.join_table(table=table, user=member("rui"))
    assert services.start_game(table=table, by=ana).rated == rated


def switches_shown(client):
    return re.search(r'name="shown" value="([^"]*)"', client.get("/new/uno").text)[1]


def test_without_a_script_a_set_counts_with_the_switches_that_were_moved_and_is_remembered(browse, ana):
    client = browse(ana)
    shown = switches_shown(client)
    switches = {"callUno": "on", "challenge": "on", "stacking": "off", "drawing": "one", "matchPoints": "200"}
    client.post("/new/uno", {**NEW_TABLE, **switches, "rules": "family", "shown": shown})
    assert Table.objects.get().options == {**FAMILY, "matchPoints": "200"}
    remembered = {**FAMILY, "matchPoints": "200"}
    assert {f"{name}={value}" for name, value in remembered.items()} <= set(switches_shown(client).split())


def test_everyone_sees_the_rules_in_force_before_and_during_play_and_on_the_rules_page(browse, ana):
    table = lobby.create_table(host=ana, game="uno", capacity=2, options={"jumpIn": True})
    lobby.add_bot(table=table, by=ana, level="easy")
    waiting = browse().get(f"/t/{table.code}").text
    services.start_game(table=table, by=ana)
    playing = browse().get(f"/t/{table.code}").text
    for page in (waiting, playing):
        assert "Play the exact twin" in page
        assert "Call your last card" not in page
    rules = browse().get(re.search(r'href="(/rules/uno[^"]*)"', playing)[1]).text
    assert "you may play it out of turn" in rules
    assert "The table calls UNO for you" in rules
    assert "Press UNO!" in browse().get("/rules/uno").text


def test_a_set_keeps_its_name_at_another_length_and_the_waiting_room_names_both(browse, ana):
    table = lobby.create_table(host=ana, game="uno", capacity=2, options={**FAMILY, "matchPoints": "200"})
    page = browse().get(f"/t/{table.code}").text
    assert "<span>Rules: Family</span><span>Length of the game: To 200</span>" in page


def test_a_contract_neither_lists_nor_joins_a_table_with_a_rule_that_it_lacks(api, ana, member):
    rui = api(member("rui"))
    plain, stored, house = (lobby.create_table(host=ana, game="uno", capacity=2) for _ in range(3))
    Table.objects.filter(pk=stored.pk).update(options={})
    Table.objects.filter(pk=house.pk).update(options={**house.options, "matchPoints": "200"})
    assert {each["lobby_id"] for each in rui.get("/api/lobbies").json()["lobbies"]} == {plain.pk, stored.pk}
    answer = rui.post(f"/api/lobbies/{house.pk}/join")
    assert (refusal(answer), "matchPoints" in answer.text) == ((403, "FORBIDDEN"), True)

    quick = lobby.create_table(host=ana, game="sobesobe", capacity=2, options={"startPoints": 10})
    usual = lobby.create_table(host=ana, game="sobesobe", capacity=2, options={"ruleset": "traditional"})
    assert [each["id"] for each in rui.get("/api/games").json()["games"]] == [str(usual.uuid)]
    assert refusal(rui.post(f"/api/games/{quick.uuid}/join")) == (403, "FORBIDDEN")


def test_sobesobe_starts_on_the_chosen_points(api, ana):
    table = services.play_now(user=ana, game="sobesobe", options={"startPoints": 15})
    assert {seat["points"] for seat in api(ana).get(f"/api/tables/{table.code}").json()["view"]["seats"]} == {15}


def first_table_with(ana, game, options, wanted):
    """Ana against a bot, every seat played like `easy`, as far as the first moment that `wanted` likes."""
    kind = game_type(game)
    for seed in range(15):
        table = lobby.create_table(host=ana, game=game, capacity=kind.seat_counts[0], options=options)
        for _ in range(table.capacity - 1):
            lobby.add_bot(table=table, by=ana, level="easy")
        services.start_game(table=table, by=ana, seed=seed)
        match, rng = log.current_match(table.pk), Random(0)
        while not match.is_over:
            if wanted(match, [str(action) for action in match.legal_actions(0)]):
                return table
            seat = match.to_act[0]
            action = kind.bots["easy"](match.view(seat), turn_actions(kind.rules, match.state, seat), rng)
            match = referee.submit(table.pk, Proposal(Kind.PLAY, seat, str(action), after=match.seq)).after
    raise AssertionError("no such moment came up")


@pytest.mark.parametrize(
    ("game", "options", "word"),
    [("uno", FAMILY, " swap "), ("uno", UNO.options_of(), "challenge"), ("euchre", {"farmersHand": True}, "farm")],
)
def test_the_page_offers_a_new_action_and_the_hint_weighs_it(browse, ana, game, options, word):
    table = first_table_with(ana, game, options, lambda match, legal: 0 in match.to_act and word in " ".join(legal))
    assert re.search(rf'name="action" value="[^"]*{word}', browse(ana).get(f"/t/{table.code}").text)
    advice = browse(ana).get(f"/t/{table.code}/hint").context["advice"]
    assert any(word in option.action and 0 <= option.chance <= 100.1 for option in advice.options)


def test_a_challenged_hand_is_on_the_challengers_page_alone(browse, ana):
    table = first_table_with(ana, "uno", UNO.options_of(), lambda match, legal: "challenge" in legal)
    browse(ana).post(f"/t/{table.code}/move", {"action": "challenge"})
    assert ['id="shown"' in browse(viewer).get(f"/t/{table.code}").text for viewer in (ana, None)] == [True, False]


def test_the_page_keeps_the_score_across_hands(browse, ana):
    table = first_table_with(ana, "uno", {"matchPoints": 500}, lambda match, legal: match.state.sheet)
    page = browse(ana).get(f"/t/{table.code}").text
    assert f"<td>+{log.current_match(table.pk).state.sheet[0].points}</td>" in page
    assert "Left in hand" in page


def test_a_review_weighs_a_players_turns_and_leaves_out_their_calls(ana):
    table = first_table_with(ana, "uno", FAMILY, lambda match, legal: {"uno", "catch"} & set(legal))
    call = str(log.current_match(table.pk).optional_actions(0)[0])
    services.play(table=table, user=ana, action=call)
    services.end_game(table_id=table.pk, reason=Reason.HOST, loser=0)
    made = decisions(history(load_snapshot(table.pk)), 0)
    assert call not in [played for _, played in made]
    for match, played in made[-3:]:
        advice = Advice.of(match.legal_actions(0), question(UNO, match, 0)())
        assert Verdict.of(match.seq, played, advice).loss >= 0


def test_without_a_script_the_ticked_call_goes_with_the_card(browse, ana):
    table = first_table_with(ana, "uno", {"callUno": True}, lambda match, legal: " uno " in " ".join(legal))
    assert 'name="with" value="uno"' in browse(ana).get(f"/t/{table.code}").text
    play = str(log.current_match(table.pk).legal_actions(0)[1])
    browse(ana).post(f"/t/{table.code}/move", {"action": play, "with": "uno"})
    view = log.current_match(table.pk).view(0)
    assert (len(view.hand), view.exposed) == (1, None)


def test_of_a_call_and_two_catches_that_race_each_is_answered_and_exactly_one_wins(site):
    people = [site.person(name) for name in ("Ana", "Rui", "Eva")]
    code = people[0].open_table("uno", 3, others=people[1:], callUno=True)
    table = people[0].table(code)
    while table["view"]["exposed"] is None:
        mover = people[table["toAct"][0]]
        table = mover.move(code, next(each for each in mover.table(code)["legalActions"] if "uno" not in each))

    def press(seat):
        action = "uno" if seat == table["view"]["exposed"] else "catch"
        return people[seat].post(f"/api/tables/{code}/moves", json={"action": action}).status_code

    with ThreadPoolExecutor(3) as pool:
        assert sorted(pool.map(press, range(3))) == [200, 409, 409]
    now = people[0].table(code)
    assert (now["seq"], now["toAct"]) == (table["seq"] + 1, table["toAct"])

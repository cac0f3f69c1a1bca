import re
from random import Random

import pytest
from django.urls import reverse
from django.utils import timezone
from pytest_django.asserts import assertContains, assertNotContains, assertRedirects

from games import services
from games.engine.judging import Proposal
from games.engine.match import Kind, Reason
from games.pages.drawing import draw_replay, draw_table
from games.pages.seating import spots
from games.runtime import referee
from games.runtime.snapshots import load_snapshot
from lobby.models import Access, Status
from lobby.services import create_table


def move(client, table, action, headers=None, **fields):
    return client.post(reverse("table_move", args=[table.code]), {"action": action, **fields}, headers=headers)


def cards_in(html):
    return {rank + suit for suit, rank in re.findall(r'card suit-(\w)"[^>]*><use href="[^"]*#rank-(\w+)"', html)}


def hand_of(match, seat):
    return {str(card) for card in match.view(seat).hand}


def test_a_move_sent_twice_is_one_move(browse, playing, rui):
    client = browse(rui)
    move_id = re.search(r'name="moveId" value="([^"]+)"', client.get(playing.get_absolute_url()).text)[1]

    answers = [move(client, playing, "look", {"HX-Request": "true"}, moveId=move_id) for _ in range(2)]

    assert [answer.status_code for answer in answers] == [204, 204]
    assert load_snapshot(playing.pk).seq == 2


def test_ticked_cards_are_added_to_the_action(browse, playing, rui):
    match = services.play(table=playing, user=rui, action="trump C").match
    given_up = sorted(hand_of(match, 1) - {"AC"})[:2]

    move(browse(rui), playing, "exchange", **{"with": given_up})

    assert hand_of(match, 1) - hand_of(load_snapshot(playing.pk).match, 1) == set(given_up)


def test_a_refusal_is_text_for_the_script_and_a_message_without_it(browse, playing, ana):
    client = browse(ana)

    in_place = move(client, playing, "look", {"HX-Request": "true"})
    assert (in_place.status_code, in_place.text) == (403, "Only the party player chooses trump.")
    assertContains(client.get(move(client, playing, "look").url), in_place.text)


@pytest.mark.parametrize("fields", [{"action": ""}, {"action": "\0" * 500}, {"action": "look", "moveId": "x" * 500}])
def test_nonsense_makes_no_move(browse, playing, rui, fields):
    assert move(browse(rui), playing, headers={"HX-Request": "true"}, **fields).status_code == 400
    assert load_snapshot(playing.pk).seq == 1


def test_a_spectator_sees_no_hand_and_cannot_move(client, playing, rui):
    services.play(table=playing, user=rui, action="look")

    page = client.get(playing.get_absolute_url())

    assertContains(page, "Spectator")
    assert not cards_in(page.text)
    assert move(client, playing, "trump C", {"HX-Request": "true"}).status_code == 403


def test_through_a_whole_game_the_page_has_only_legal_moves_and_known_cards(playing, ana, rui):
    snapshot, rng = load_snapshot(playing.pk), Random(1)
    while not (match := snapshot.match).is_over:
        seat = match.to_act[0]
        html, legal, view = draw_table(snapshot, (ana, rui)[seat].pk), match.legal_actions(seat), match.view(seat)

        enabled = {
            value
            for value, rest in re.findall(r'name="action" value="([^"]+)"([^>]*)>', html)
            if "disabled" not in rest
        }
        assert enabled
        assert enabled <= set(map(str, legal))
        on_the_table = [*view.trick, *(view.last_trick.plays if view.last_trick else ())]
        assert cards_in(html) == hand_of(match, seat) | {str(play.card) for play in on_the_table}

        snapshot = services.play(table=playing, user=(ana, rui)[seat], action=rng.choice(legal))
    assert "The prize" in draw_table(snapshot, ana.pk)


def test_a_replay_opens_all_hands_only_once_the_game_is_over(playing, ana, rui):
    during = services.play(table=playing, user=rui, action="trump C")
    match = during.match
    assert cards_in(draw_replay(during, match, 0)) == hand_of(match, 0)

    for player in (ana, rui):
        services.leave_table(table=playing, user=player)
    replay = draw_replay(load_snapshot(playing.pk), match, 0)

    assert cards_in(replay) == hand_of(match, 0) | hand_of(match, 1)
    assert 'name="action"' not in replay


def test_the_log_tells_of_a_clock_that_ran_out_and_of_a_game_called_off(playing, ana):
    referee.submit(playing.pk, Proposal(Kind.TIMEOUT, 1, "look", after=1))
    services.shut_table(table=playing, reason=Reason.STAFF)

    html = draw_table(load_snapshot(playing.pk), ana.pk)

    for words in ("Rui ran out of time", "The game was called off", "A moderator ended the game"):
        assert words in html


def test_leaving_a_game_asks_first(browse, playing, ana):
    client, url = browse(ana), reverse("table_leave", args=[playing.code])

    assertContains(client.get(url), "counts as a loss")
    assert not load_snapshot(playing.pk).match.gone
    assertRedirects(client.post(url), "/")
    assert load_snapshot(playing.pk).match.gone == (0,)


@pytest.mark.parametrize(("game", "warning"), [("quarto", "you lose the game"), ("uno", "a bot moves for you")])
def test_nobody_is_told_that_a_game_with_a_clock_will_wait(browse, ana, rui, game, warning):
    table = create_table(host=ana, game=game, capacity=2, turn_seconds=60)
    services.join_table(table=table, user=rui)
    services.start_game(table=table, by=ana)

    page = browse(ana).get(reverse("table_leave", args=[table.code])).text

    assert warning in page
    assert "game wait" not in page


def test_stepping_away_from_a_room_is_said_to_lose_the_game(browse, playing, ana):
    playing.access = Access.ROOM
    playing.save(update_fields=["access"])

    page = browse(ana).get(reverse("table_leave", args=[playing.code]))

    assertContains(page, "you lose unless you are back")
    assertNotContains(page, "keep your seat")


@pytest.mark.parametrize("status", [Status.WAITING, Status.PLAYING])
def test_a_name_stays_text(client, waiting, ana, rui, status):
    rui.display_name = '<b>"%(x)s'
    rui.save()
    if status == Status.PLAYING:
        services.start_game(table=waiting, by=ana)

    for path in ("/", waiting.get_absolute_url()):
        assertContains(client.get(path), "&lt;b&gt;&quot;%(x)s")
        assertNotContains(client.get(path), rui.display_name)


@pytest.mark.parametrize(
    ("name", "mentioned"),
    [("W" * 50, "W" * 19 + "…"), ("שרה 2!", "\N{FIRST STRONG ISOLATE}שרה 2!\N{POP DIRECTIONAL ISOLATE}")],
)
def test_a_long_or_right_to_left_name_leaves_a_sentence_readable(playing, ana, rui, name, mentioned):
    rui.display_name = name
    rui.save()

    html = draw_table(load_snapshot(playing.pk), ana.pk)

    assert f"Waiting for {mentioned}<" in html
    assert f'aria-label="{name}"' in html


def test_only_the_others_are_told_that_a_player_is_away(playing, ana, rui):
    playing.seats.update(away_since=None)
    playing.seats.filter(user=rui).update(away_since=timezone.now())
    snapshot = load_snapshot(playing.pk)

    assert [">away<" in draw_table(snapshot, viewer.pk) for viewer in (ana, rui)] == [True, False]


@pytest.mark.parametrize("seats", range(2, 11))
def test_the_viewer_sits_at_the_bottom_and_play_goes_clockwise(seats):
    seating = spots(seats, viewer=1)
    clockwise = ["bottom", "left", "top", "right"]

    assert [spot.seat for spot in seating] == [*range(1, seats), 0]
    assert [spot.side for spot in seating] == sorted((spot.side for spot in seating), key=clockwise.index)
    assert [spot.seat for spot in seating if spot.side == "bottom"] == [1]

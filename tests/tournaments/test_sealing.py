"""In duplicate, nothing of a table's play reaches anybody outside it until the round is over."""

import pytest

from accounts.models import Record
from chat.services import send_message
from games.models import Move
from tests.support.clients import refusal
from tests.tournaments.conftest import key_of, open_tables, play_out, play_round
from tournaments.rounds import keep_tournaments_going

PAGES = ("", "/live", "/replay", "/chat", "/deals/1", "/hint", "/review", "/leave", "/onward")


@pytest.mark.parametrize("game", ["sobesobe", "uno", "euchre", "giretra"])
def test_no_door_shows_a_table_to_the_organiser_or_another_table(night, ana, api, browse, game):
    night(game, duplicate=True, rounds=1)
    done, slow = open_tables()
    own, other = done.seats.first().user, slow.seats.first().user
    send_message(table=done, author=own, text="Lead a spade")
    play_out(done)

    for outsider in ana, other:
        for path in "", "/chat":
            assert refusal(api(outsider).get(f"/api/tables/{done.code}{path}")) == (403, "TABLE_SEALED")
        assert {api(outsider).get(f"/api/games/{key}").status_code for key in (done.pk, done.uuid)} <= {403, 404}
    for outsider in ana, other, None:
        assert {browse(outsider).get(f"/t/{done.code}{path}").status_code for path in PAGES} == {403}
    assert browse(own).get(f"/t/{done.code}").status_code == 200
    assert browse(own).get(f"/t/{done.code}/replay").status_code == 403  # it shows all four hands
    assert not Record.objects.exists()

    play_round()

    assert api(other).get(f"/api/tables/{done.code}").json()["result"]
    assert browse().get(f"/t/{done.code}/replay?deal=1").status_code == 200
    assert Record.objects.count() == 8


def test_the_standings_say_nothing_of_a_table_that_has_finished_first(night, api, ana):
    tournament, _ = night(duplicate=True)
    before = api(ana).get(f"/api/tournaments/{tournament.code}").json()
    play_out(open_tables()[0])
    keep_tournaments_going()

    before["tables"][0]["over"] = True
    assert api(ana).get(f"/api/tournaments/{tournament.code}").json() == before


def test_staff_see_no_move_message_or_key(night, member, browse):
    tournament, _ = night(duplicate=True, options={"stickTheDealer": True})  # so that its last move is a card
    table, staff = open_tables()[0], browse(member("root", is_staff=True, is_superuser=True))
    message = send_message(table=table, author=table.seats.first().user, text="Lead a spade")
    play_out(table)
    move = Move.objects.filter(game=table.pk).last()

    pages = [
        f"tournaments/tournament/{tournament.pk}/change/",
        f"games/game/{table.pk}/change/",
        f"games/move/?game={table.pk}",
        f"games/move/{move.pk}/change/",
        f"chat/message/{message.pk}/change/",
        "chat/message/",
    ]
    for page in pages:
        text = staff.get(f"/admin/{page}", follow=True).text
        assert not [secret for secret in (key_of(table), message.text, move.action) if secret in text], page


def test_a_player_alone_with_bots_gets_no_hint_undo_or_rematch(night, api, browse):
    night("quarto", 3, rounds=1)
    table = next(table for table in open_tables() if table.seats.exclude(level="").exists())
    player = table.seats.get(level="").user
    assert refusal(api(player).post(f"/api/tables/{table.code}/undo")) == (403, "FORBIDDEN")
    assert browse(player).get(f"/t/{table.code}/hint").status_code == 403
    play_round()
    assert refusal(api(player).post(f"/api/tables/{table.code}/rematch")) == (403, "FORBIDDEN")


def test_each_round_has_cards_of_its_own_and_only_in_duplicate_do_tables_share_them(night):
    night(duplicate=True)
    first = {key_of(table) for table in open_tables()}
    play_round()
    second = {key_of(table) for table in open_tables()}
    play_round()
    night()

    assert (len(first), len(second), len(first | second)) == (1, 1, 2)
    assert {(key_of(table), table.sealed) for table in open_tables()} == {("", False)}

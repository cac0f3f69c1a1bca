import pytest
from django.db import connection
from django.utils import timezone

from accounts.models import Record
from core.refusals import Refusal
from games import services
from games.belongings import GameKeeper
from games.engine.judging import Proposal, judge
from games.engine.match import Kind, Reason
from games.models import Move
from games.pages.drawing import draw_table
from games.runtime import log, referee
from games.runtime.snapshots import load_snapshot
from games.sobesobe.rules import RULES
from lobby.models import Status
from lobby.services import create_table


@pytest.fixture
def players(member):
    return [member(name) for name in ("ana", "rui", "eva")]


def started(players, seed=None):
    table = create_table(host=players[0], game="sobesobe", capacity=len(players))
    for player in players[1:]:
        services.join_table(table=table, user=player)
    services.start_game(table=table, by=players[0], seed=seed)
    return table


@pytest.fixture
def table(players):
    return started(players)


def next_move(match, move_id=""):
    seat = match.to_act[0]
    return referee.move(seat, match.legal_actions(seat)[0], move_id)


def play_on(table, moves):
    match = log.current_match(table.pk)
    for _ in range(moves):
        if not match.is_over:
            match = referee.submit(table.pk, next_move(match)).after
    return match


def move_on_another_server(table, proposal):
    """Write a move that this process's cache knows nothing of."""
    step = judge(log.cached(table.pk).match, proposal, timezone.now())
    log.append([(table.pk, step.entry)])
    return step.match


def test_the_log_alone_gives_the_same_game(table):
    played = play_on(table, 60)
    log.forget_all()
    assert log.current_match(table.pk) == played
    assert list(Move.objects.values_list("seq", flat=True).order_by("seq")) == list(range(1, played.seq + 1))


def test_the_log_holds_the_shuffled_deck(table):
    assert len(set(Move.objects.get(seq=1).draws[0])) == 40


def test_a_stored_game_loads_even_if_a_corrected_rule_would_refuse_its_moves(table, monkeypatch):
    played = play_on(table, 20)
    log.forget_all()
    monkeypatch.setattr(type(RULES), "check", lambda *_: pytest.fail("checked again"))
    assert log.current_match(table.pk) == played


def test_a_move_id_makes_one_move_even_after_a_restart(table):
    proposal = next_move(log.current_match(table.pk), "once")
    assert not referee.submit(table.pk, proposal).is_repeat
    latest = play_on(table, 5)
    log.forget_all()
    again = referee.submit(table.pk, proposal)
    assert again.is_repeat
    assert again.after.seq == latest.seq == Move.objects.count()


def test_the_loser_of_a_race_catches_up_and_is_checked_again(table):
    look = referee.move(2, "look")
    move_on_another_server(table, look)
    with pytest.raises(Refusal, match="WRONG_ROUND_PHASE"):
        referee.submit(table.pk, look)
    assert Move.objects.count() == 2


def test_a_lost_race_is_not_logged_and_any_other_broken_constraint_is(table, caplog, monkeypatch):
    ahead = move_on_another_server(table, referee.move(2, "look"))
    with pytest.raises(Refusal):
        referee.submit(table.pk, referee.move(2, "look"))
    assert not caplog.records
    tries = []

    def write_a_move_of_no_kind(steps):
        tries.append(Move.objects.count())
        Move.objects.create(game_id=table.pk, seq=99, kind=None, made_at=timezone.now())

    monkeypatch.setattr(referee, "write", write_a_move_of_no_kind)
    with pytest.raises(Refusal, match="SERVICE_UNAVAILABLE"):
        referee.submit(table.pk, next_move(ahead))
    assert (tries, caplog.messages) == ([2], [f"The database refused a move at table {table.pk}"])


def test_a_refusal_from_a_stale_cache_is_checked_against_the_log(table):
    ahead = move_on_another_server(table, referee.move(2, "trump C"))
    assert referee.submit(table.pk, next_move(ahead)).after.seq == 3


def test_the_same_seed_deals_the_same_cards_and_is_unrated(players):
    first, second, other = (play_on(started(players, seed), 40) for seed in (7, 7, 8))
    assert first.state == second.state != other.state
    assert not first.setup.rated


def test_a_finished_game_is_recorded_with_its_last_move_and_takes_no_more(table):
    services.end_game(table_id=table.pk, reason=Reason.HOST, loser=0)
    table.refresh_from_db()
    assert table.status == Status.FINISHED
    assert Record.objects.values_list("rank", "rated").get(seat=0) == (3, False)  # it left before it had moved
    with pytest.raises(Refusal, match="WRONG_GAME_PHASE"):
        referee.submit(table.pk, referee.move(2, "look"))


def test_abandoning_is_a_loss_and_with_nobody_left_the_game_is_abandoned(table, players):
    for player in players[1], players[1], players[0]:
        services.leave_table(table=table, user=player)
    with pytest.raises(Refusal, match="FORBIDDEN"):
        services.play(table=table, user=players[1], action="look")
    services.leave_table(table=table, user=players[2])
    table.refresh_from_db()
    assert table.status == Status.ABANDONED
    assert list(Record.objects.order_by("seat").values_list("rank", "won")) == [(2, False), (3, False), (2, False)]


def test_a_move_sent_before_the_start_is_not_made_for_whoever_then_has_that_seat(players, member, monkeypatch):
    table = create_table(host=players[0], game="sobesobe", capacity=3)
    for player in players[1:]:
        services.join_table(table=table, user=player)

    def overtaken(table_id):
        snapshot = load_snapshot(table_id)
        services.leave_table(table=table, user=players[1])
        services.join_table(table=table, user=member("newcomer"))
        services.start_game(table=table, by=players[0])
        return snapshot

    monkeypatch.setattr(services, "load_snapshot", overtaken)
    with pytest.raises(Refusal, match="GAME_NOT_STARTED"):
        services.play(table=table, user=players[2], action="look")
    assert Move.objects.count() == 1


def test_a_download_of_ones_moves_leaves_out_the_stand_ins(table, players):
    services.play(table=table, user=players[2], action="look")
    services.leave_table(table=table, user=players[2])
    referee.submit(table.pk, Proposal(Kind.PLAY, 2, "trump S", after=3))
    assert [move["action"] for move in GameKeeper().export(players[2])["moves"]] == ["look"]


def test_a_rest_move_makes_few_queries_however_long_the_game(table, players, api, django_assert_max_num_queries):
    for moves in 0, 25:
        proposal = next_move(play_on(table, moves))
        client = api(players[proposal.seat])
        with django_assert_max_num_queries(7):
            assert client.post(f"/api/tables/{table.code}/moves", {"action": proposal.action}).status_code == 200


def test_a_move_by_page_makes_few_queries_and_drawing_it_for_each_viewer_none(
    table, players, client, django_assert_max_num_queries
):
    proposal = next_move(play_on(table, 25))
    client.force_login(players[proposal.seat])
    with django_assert_max_num_queries(8):
        response = client.post(f"/t/{table.code}/move", {"action": proposal.action}, headers={"HX-Request": "true"})
    snapshot = load_snapshot(table.pk)
    with django_assert_max_num_queries(0):
        drawings = {draw_table(snapshot, player.pk) for player in players}
    assert (response.status_code, len(drawings)) == (204, len(players))


def test_sqlite_waits_for_the_disk(db):
    if connection.vendor != "sqlite":
        pytest.skip("about SQLite's settings")
    with connection.cursor() as cursor:
        settings = [cursor.execute(f"PRAGMA {name}").fetchone()[0] for name in ("journal_mode", "synchronous")]
    assert (settings, connection.transaction_mode) == (["wal", 2], "IMMEDIATE")

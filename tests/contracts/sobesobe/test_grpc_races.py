"""In process, where a test can choose the moment at which the table changes."""

import asyncio
from types import SimpleNamespace

from accounts.tokens import issue
from games import services
from games.runtime import log
from games.runtime.snapshots import load_snapshot
from games.sobesobe.contract.rpc import game_events_pb2 as wire
from games.sobesobe.contract.rpc import service
from lobby.services import create_table


def test_a_move_sent_before_the_start_is_not_made_for_whoever_then_has_that_seat(member, monkeypatch):
    host, leaver, eager, newcomer = map(member, ("host", "leaver", "eager", "newcomer"))
    table = create_table(host=host, game="sobesobe", capacity=3)
    for user in (leaver, eager):
        services.join_table(table=table, user=user)

    def overtaken(table_id):
        snapshot = load_snapshot(table_id)
        services.leave_table(table=table, user=leaver)
        services.join_table(table=table, user=newcomer)
        services.start_game(table=table, by=host)
        return snapshot

    monkeypatch.setattr(service, "load_snapshot", overtaken)
    look = wire.PlayerAction(game_id=str(table.uuid), access_token=issue(eager).access, action_type=wire.ACTION_LOOK)
    answer = asyncio.run(service.GameEvents().SendAction(look, SimpleNamespace(peer=lambda: "test")))

    match = log.current_match(table.pk)
    assert (answer.error_code, match.seq, match.to_act) == ("GAME_NOT_STARTED", 1, (2,))

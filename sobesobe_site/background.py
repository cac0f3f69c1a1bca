"""All the work that a server does beside its requests. Every server runs all of it, so each piece may run twice."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.apps import apps

from accounts import access, chores, sessions, sign_outs, walkouts
from core import database, downtime, relay
from core.background import Plan, Service
from games import bot_sessions, quick
from games.coach import reviews
from games.pages import watching
from games.quarto.contract import absences
from games.runtime import expiry, feed, referee, turns, warming
from games.sobesobe.contract.rpc import server as grpc
from games.uno.contract import rooms
from games.uno.contract import routing as socket_io
from lobby import presence
from lobby.feed import LOBBY_TOPIC, SEATED_TOPIC, TABLE_TOPIC
from social import hints, invitations, mail
from social import sockets as notices
from social.turns import note_turns
from tournaments.daily.playing import close_past_days
from tournaments.organising import end_idle_tournaments
from tournaments.pages.sockets import refresh_tournament_pages
from tournaments.rounds import keep_tournaments_going

#: Who hears of each topic's hints, from this server or another.
LISTENERS: dict[str, Callable[[Any], None]] = {
    access.ACCESS_TOPIC: access.user_changed,
    sessions.SIGN_OUT_TOPIC: sign_outs.user_signed_out,
    TABLE_TOPIC: feed.table_hinted,
    feed.MOVE_TOPIC: feed.move_hinted,
    LOBBY_TOPIC: watching.lobby_changed,
    SEATED_TOPIC: rooms.seated,
    rooms.NOTICE_TOPIC: rooms.noticed,
    hints.NOTICE_TOPIC: notices.hinted,
}

#: Started from the top, and stopped from the bottom.
SERVICES: list[Service] = [
    database.giving_up_on_silence,
    downtime.since_the_start,
    warming.compiling_searches,
    partial(relay.relaying, LISTENERS),  # 6. The other servers get the last hints.
    socket_io.closing_transports,  # 5. The doors close.
    grpc.serving,
    feed.saying_goodbye,  # 4. Listeners hear of the last moves, and are told to connect again.
    presence.across_restarts,  # 3. Nobody counts as away for a socket that we close.
    partial(referee.refereeing, feed.committed_here, turns.moved),  # 2. Moves that were accepted are committed.
    turns.timing_turns,  # 1. No more bots move.
]

#: Each with the seconds between its runs.
CHORES = [
    (watching.refresh_home_pages, 0.25),
    (notices.refresh_pages, 0.25),
    (turns.take_overdue_turns, 0.5),
    (turns.start_clocks_again, 0.5),
    (quick.start_due_tables, 0.5),
    (keep_tournaments_going, 0.5),
    (refresh_tournament_pages, 0.5),
    (reviews.work_on_reviews, 0.5),
    (downtime.probe, downtime.PROBE_SECONDS),
    (absences.end_overdue_games, 1),
    (note_turns, 2),
    (mail.keep_mailing, 2),
    (feed.look_for_lost_news, 3),
    (access.review_connections, 5),
    (rooms.look_for_new_seats, 5),
    (notices.doubt_every_page, 5),
    (close_past_days, 5),
    (presence.keep_connections_true, presence.HEARTBEAT_SECONDS),
    (expiry.close_idle_tables, 15),
    (bot_sessions.delete_idle_sessions, 60),
    (chores.clear_expired_credentials, 600),
    (chores.clear_old_guests, 600),
    (invitations.delete_old_invitations, 3600),
    (walkouts.forget_old_walkouts, 3600),
    (end_idle_tournaments, 3600),
    (expiry.delete_cancelled_tables, 3600),
]


def plan() -> Plan:
    if not apps.is_installed("games.giretra"):
        return Plan(SERVICES, CHORES)
    from games.giretra.contract.seating import tidy_remote_seats  # its models need the app

    return Plan(SERVICES, [*CHORES, (tidy_remote_seats, 60)])

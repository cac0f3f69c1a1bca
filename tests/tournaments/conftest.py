"""In this process no server runs, so a test makes the bots' moves and takes the tournament's steps itself."""

from random import Random

import pytest

from accounts.models import User
from games.engine.clock import due_turn
from games.engine.judging import Proposal
from games.engine.match import Kind
from games.engine.rules import turn_actions
from games.models import Game
from games.registry import game_type
from games.runtime import log, referee
from lobby.models import OPEN, Table
from tournaments import joining, organising
from tournaments.rounds import keep_tournaments_going


def play_out(table):
    bot, rng = game_type(table.game).bots["easy"], Random(table.pk)
    while not (match := log.current_match(table.pk)).is_over:
        seat = match.to_act[0]
        action = bot(match.view(seat), turn_actions(match.setup.rules, match.state, seat), rng)
        kind = due_turn(match, 0).kind if seat in match.stood_in else Kind.PLAY
        referee.submit(table.pk, Proposal(kind, seat, str(action), after=match.seq))


def open_tables():
    return list(Table.objects.filter(status__in=OPEN).order_by("pk"))


def play_round():
    for table in open_tables():
        play_out(table)
    keep_tournaments_going()


def key_of(table):
    return Game.objects.get(pk=table.pk).deck_key


@pytest.fixture
def club(transactional_db):
    """`club(5)`: so many new members."""

    def make(count):
        first = User.objects.count()
        return [User.objects.create(username=f"p{n}", display_name=f"P{n}") for n in range(first, first + count)]

    return make


@pytest.fixture
def night(ana, club):
    """`tournament, players = night("euchre", 8, duplicate=True)`, which Ana organises."""

    def make(game="euchre", count=8, *, start=True, **settings):
        settings = {"name": "Thursday", "rounds": 2, "deals": 1, "break_seconds": 0} | settings
        tournament, players = organising.create(organiser=ana, game=game, **settings), club(count)
        for player in players:
            joining.join(tournament=tournament, user=player)
        if start:
            organising.start(tournament=tournament, by=ana)
        return tournament, players

    return make

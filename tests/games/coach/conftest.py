from random import Random

import pytest

from games import services
from games.engine.judging import Proposal
from games.engine.match import Kind, Reason
from games.registry import game_type
from games.runtime import log, referee
from lobby import services as lobby


@pytest.fixture
def start(ana):
    """A seeded table with Ana in seat 0, then `others`, then bots. No server runs, so only `play_on` moves them."""

    def started(game, *others, **table_fields):
        seats = game_type(game).usual_seats
        table = lobby.create_table(host=ana, game=game, capacity=seats, **table_fields)
        for other in others:
            services.join_table(table=table, user=other)
        for _ in range(seats - 1 - len(others)):
            lobby.add_bot(table=table, by=ana, level="easy")
        services.start_game(table=table, by=ana, seed=1)
        return table

    return started


def play_on(table, moves=5000, *, until=lambda match: False, kind=Kind.PLAY):
    """Every seat plays like `easy`."""
    match, rng, bot = log.current_match(table.pk), Random(0), game_type(table.game).bots["easy"]
    for _ in range(moves):
        if match.is_over or until(match):
            break
        seat = match.to_act[0]
        action = bot(match.view(seat), match.legal_actions(seat), rng)
        match = referee.submit(table.pk, Proposal(kind, seat, str(action), after=match.seq)).after
    return match


def stop(table):
    if not log.current_match(table.pk).is_over:
        services.end_game(table_id=table.pk, reason=Reason.HOST, loser=0)


def has_a_choice(match):
    return len(match.legal_actions(0)) > 1


every_game = pytest.mark.parametrize("game", ["sobesobe", "uno", "quarto", "euchre", "giretra"])

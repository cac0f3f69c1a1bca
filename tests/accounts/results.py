from uuid import uuid4

from django.utils import timezone

from accounts.records import Standing, record_game


def finish(ranks, *, teams=None, game="sobesobe", rated=True, game_id=None, code="ABCDEF", left=()):
    """Record a game from its (user, rank) pairs, in order of seat."""
    drawn = len({rank for _, rank in ranks}) == 1
    record_game(
        game=game,
        game_id=game_id or uuid4(),
        table_code=code,
        rated=rated,
        finished_at=timezone.now(),
        teams=teams or [[seat] for seat in range(len(ranks))],
        standings=[
            Standing(user.pk, seat, rank, rank == 1 and not drawn, 7, left=seat in left)
            for seat, (user, rank) in enumerate(ranks)
        ],
    )

"""Beginning a round. It is drawn in one transaction, each table opens in a short one of its own, and then it is shown.

So other tables' moves are committed in between, and any server can go on from wherever another stopped.
"""

import secrets
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import timedelta

from django.utils import timezone

from accounts.models import User
from games import organised
from games.engine import series
from games.runtime import referee
from lobby.services import house_bots
from tournaments import formats
from tournaments.finding import change, locked
from tournaments.models import Phase, Player, Round, Sitting, Tournament
from tournaments.pairing import Field, Pair, Seating

#: When no table has opened for this long, the server that was seating the round is taken to have stopped.
_PATIENCE = timedelta(seconds=2)


def present(tournament: Tournament) -> list[Player]:
    return list(tournament.players.filter(state=Player.State.IN, user__in=User.objects.admitted()))


def begin_round(tournament: Tournament) -> None:
    """With it locked. `seat_round` does the rest."""
    change(tournament, phase=Phase.SEATING, due_at=timezone.now() + _PATIENCE)


def seat_round(tournament: Tournament) -> None:
    """Outside any transaction."""
    number = tournament.round + 1
    round_ = tournament.drawn.filter(number=number).first() or _draw(tournament, number)
    if round_ is None:
        return
    terms = organised.Terms(
        game=tournament.game,
        options={**tournament.options, **({series.OPTION: str(tournament.deals)} if tournament.deals else {})},
        host=tournament.organiser,
        bot_level=tournament.bot_level,
        turn_seconds=tournament.turn_seconds,
        deck_key=round_.deck_key,
    )
    bots = house_bots(tournament.bot_level, tournament.seats)
    for table_number, seating in enumerate(round_.seatings, 1):
        referee.make_way()
        with locked(tournament):
            if not _is_seating(tournament, number):
                return
            if not round_.sittings.filter(number=table_number).exists():
                table = organised.open_table(terms, _users(seating, bots), _arrivals(seating))
                Sitting.objects.create(table=table, round=round_, number=table_number)
                Tournament.objects.filter(pk=tournament.pk).update(due_at=timezone.now() + _PATIENCE)
    with locked(tournament):
        if _is_seating(tournament, number):
            _show(tournament, round_)


def _is_seating(tournament: Tournament, number: int) -> bool:
    return tournament.phase == Phase.SEATING and tournament.round + 1 == number


def _draw(tournament: Tournament, number: int) -> Round | None:
    """The matching takes too long to be done under the lock, so it is done again if the players change meanwhile."""
    while True:
        players = present(tournament)
        pairs = _pairs(players) if tournament.fixed_pairs else []
        seatings = formats.seatings(tournament, _field(tournament, players), pairs) if players else []
        with locked(tournament):
            if not _is_seating(tournament, number):
                return None
            if round_ := tournament.drawn.filter(number=number).first():
                return round_
            if _partners(present(tournament)) != _partners(players):
                continue
            if not players:
                change(tournament, phase=Phase.FINISHED, ended_early=True, due_at=None, paused_at=None)
                return None
            paired = [Player(pk=one, partner_id=other) for pair in pairs for one, other in (pair, pair[::-1])]
            Player.objects.bulk_update(paired, ["partner"])
            deck_key = secrets.token_hex(32) if tournament.duplicate else ""
            return tournament.drawn.create(number=number, seatings=seatings, deck_key=deck_key)


def _partners(players: Sequence[Player]) -> Mapping[int, int | None]:
    """Among these players, of whom each has the other."""
    named: dict[int | None, int | None] = {player.pk: player.partner_id for player in players}
    return {one.pk: one.partner_id if named.get(one.partner_id) == one.pk else None for one in players}


def _pairs(players: Sequence[Player]) -> list[Pair]:
    """Those who have chosen nobody are paired in order of joining."""
    partners = _partners(players)
    singles = [one for one, other in partners.items() if other is None]
    chosen = [(one, other) for one, other in partners.items() if other and one < other]
    return [*chosen, *zip(singles[::2], singles[1::2], strict=False)]


def _field(tournament: Tournament, players: Sequence[Player]) -> Field:
    history: list[list[Seating]] = []
    points: defaultdict[int, float] = defaultdict(float)
    for round_ in tournament.drawn.filter(points__isnull=False):
        history.append([tuple(seating) for seating in round_.seatings])
        for player, won in round_.points_by_player.items():
            points[player] += won
    return Field([player.pk for player in players], tournament.rounds, history, points)


def _users(seating: Seating, bots: Sequence[User]) -> list[User]:
    players = Player.objects.select_related("user").in_bulk([one for one in seating if one > 0])
    return [players[one].user if one > 0 else bots[-1 - one] for one in seating]


def _arrivals(seating: Seating) -> list[int]:
    return sorted(range(len(seating)), key=lambda seat: (seating[seat] < 0, seating[seat]))


def _show(tournament: Tournament, round_: Round) -> None:
    limit = timedelta(seconds=tournament.round_seconds)
    change(
        tournament,
        phase=Phase.PLAYING,
        round=round_.number,
        tables_playing=len(round_.seatings),
        due_at=(tournament.paused_at or timezone.now()) + limit if limit else None,
        tables_untold=True,  # of a pause, or of somebody who left, while they were being opened
    )

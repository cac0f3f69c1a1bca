"""A tournament at one moment: who stands where, and who sits where. Every door draws from one of these."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, lru_cache
from uuid import UUID

from games.engine.rules import ranks_by
from lobby.models import OPEN, Seat
from lobby.names import told_apart
from tournaments.models import Phase, Player, Round, Tournament


@dataclass(frozen=True, slots=True)
class Standing:
    user_id: int
    uuid: UUID
    #: With a number, if somebody who came earlier has the same.
    name: str
    rank: int
    points: float
    #: For each round that is over; None for one that they missed.
    by_round: Sequence[float | None]
    is_in: bool
    has_sat: bool
    #: A user's id, with fixed pairs.
    partner_id: int | None


@dataclass(frozen=True, slots=True)
class Sitter:
    user_id: int
    uuid: UUID
    name: str
    is_bot: bool
    #: What the round brought this seat, once it is over.
    points: float | None


@dataclass(frozen=True, slots=True)
class Seated:
    """One table of a round."""

    id: int
    code: str
    number: int
    is_over: bool
    sitters: Sequence[Sitter]
    #: The same, by partnership.
    sides: Sequence[Sequence[Sitter]]

    def partners_of(self, user_id: int | None) -> list[Sitter]:
        own = next((side for side in self.sides if any(one.user_id == user_id for one in side)), ())
        return [one for one in own if one.user_id != user_id]


@dataclass(frozen=True, eq=False)
class Night:
    """It holds nothing of a round's play until that round is over."""

    tournament: Tournament
    standings: Sequence[Standing]
    #: The numbers of the rounds that are over.
    scored: Sequence[int]
    #: Those of the present round, or in a break of the one before it.
    tables: Sequence[Seated]
    #: By user, for everybody who ever joined.
    names: Mapping[int, str]
    removed: frozenset[int]

    @cached_property
    def _by_user(self) -> dict[int | None, Standing]:
        return {standing.user_id: standing for standing in self.standings}

    @cached_property
    def _tables_by_user(self) -> dict[int | None, Seated]:
        return {sitter.user_id: table for table in self.tables for sitter in table.sitters}

    @cached_property
    def players(self) -> list[Standing]:
        """Those who are still in."""
        return [standing for standing in self.standings if standing.is_in]

    @property
    def counts_down_to(self) -> datetime | None:
        """When the round's time is up, or the break ends."""
        tournament = self.tournament
        return None if tournament.paused_at or tournament.phase == Phase.SEATING else tournament.due_at

    def standing_of(self, user_id: int | None) -> Standing | None:
        return self._by_user.get(user_id)

    def table_of(self, user_id: int | None) -> Seated | None:
        own = self.standing_of(user_id)
        return self._tables_by_user.get(user_id) if own and own.is_in else None

    def may_choose_partner(self, user_id: int | None) -> bool:
        own = self.standing_of(user_id)
        return bool(
            own and own.is_in and not own.has_sat and self.tournament.fixed_pairs and self.tournament.has_rounds_to_draw
        )

    def has_seat_in_play(self, user_id: int | None) -> bool:
        """Though they may have left it to a bot."""
        return user_id in self._tables_by_user and not self._tables_by_user[user_id].is_over

    def table_to_play(self, user_id: int | None) -> Seated | None:
        table = self.table_of(user_id)
        return table if table and not table.is_over else None


def night_of(tournament: Tournament) -> Night:
    """As of its revision, or a later one."""
    return _night(tournament.code, tournament.revision)


@lru_cache(maxsize=32)
def _night(code: str, revision: int) -> Night:
    tournament = Tournament.objects.select_related("organiser").get(code=code)
    players = list(tournament.players.select_related("user"))
    names = told_apart((player.user_id, player.user.display_name) for player in players)
    rounds = list(tournament.drawn.filter(number__lte=tournament.round))
    scored = [round_ for round_ in rounds if round_.points is not None]
    is_seated = tournament.phase != Phase.FINISHED and rounds
    return Night(
        tournament,
        _standings(players, rounds, names),
        [round_.number for round_ in scored],
        seated_in(tournament, rounds[-1], names) if is_seated else [],
        names,
        frozenset(player.user_id for player in players if player.state == Player.State.REMOVED),
    )


def _standings(players: Sequence[Player], rounds: Sequence[Round], names: Mapping[int, str]) -> list[Standing]:
    """Whoever has gone stays in them if they ever sat down. Equal points share a rank."""
    sat = {one for round_ in rounds for seating in round_.seatings for one in seating}
    here = {player.pk: player for player in players if player.state == Player.State.IN}
    listed = [player for player in players if player.pk in here or player.pk in sat]
    scored = [round_.points_by_player for round_ in rounds if round_.points is not None]
    totals = [sum(points.get(player.pk, 0) for points in scored) for player in listed]
    standings = [
        Standing(
            user_id=player.user_id,
            uuid=player.user.uuid,
            name=names[player.user_id],
            rank=rank,
            points=_tidy(total),
            by_round=[_tidy(points[player.pk]) if player.pk in points else None for points in scored],
            is_in=player.pk in here,
            has_sat=player.pk in sat,
            partner_id=partner.user_id if partner and partner.partner_id == player.pk else None,
        )
        for player, total, rank in zip(listed, totals, ranks_by([-total for total in totals]), strict=True)
        for partner in [here.get(player.partner_id or 0)]
    ]
    return sorted(standings, key=lambda standing: standing.rank)


def _tidy(points: float) -> float:
    """3, and not 3.0, in JSON and in a spreadsheet."""
    return int(points) if points == int(points) else points


def seated_in(tournament: Tournament, round_: Round, names: Mapping[int, str]) -> list[Seated]:
    size, teams = tournament.seats, tournament.game_type.rules.teams(tournament.seats)
    seats = Seat.objects.filter(table__sitting__round=round_).order_by("table__sitting__number", "position")
    columns = ("table", "table__code", "table__status", "user", "user__uuid", "user__display_name", "level")
    rows = list(seats.values_list(*columns))
    tables = []
    for index in range(len(rows) // size):
        own = rows[index * size : (index + 1) * size]
        points = map(_tidy, round_.points[index]) if round_.points else [None] * size
        sitters = [
            Sitter(user_id, uuid, names.get(user_id, name), bool(level), won)
            for (*_table, user_id, uuid, name, level), won in zip(own, points, strict=True)
        ]
        table_id, code, status = own[0][:3]
        sides = [[sitters[seat] for seat in team] for team in teams]
        tables.append(Seated(table_id, code, index + 1, status not in OPEN, sitters, sides))
    return tables

"""What the routes answer. `serializers` describes these bodies."""

from collections.abc import Sequence
from typing import Any

from rest_framework.fields import DateTimeField

from tournaments.comparing import Played
from tournaments.daily.results import Daily, Result
from tournaments.standings import Night, Seated, Standing


def tournament_body(night: Night, user_id: int | None) -> dict[str, Any]:
    tournament, own, table = night.tournament, night.standing_of(user_id), night.table_of(user_id)
    return {
        "code": tournament.code,
        "game": tournament.game,
        "name": tournament.name,
        "organiser": {"userId": str(tournament.organiser.uuid), "name": tournament.organiser.display_name},
        "status": tournament.status,
        "phase": tournament.phase,
        "paused": tournament.paused_at is not None,
        "endedEarly": tournament.ended_early,
        "round": tournament.round,
        "rounds": tournament.rounds,
        "dueAt": night.counts_down_to and DateTimeField().to_representation(night.counts_down_to),
        "duplicate": tournament.duplicate,
        "breakSeconds": tournament.break_seconds,
        "options": {
            **{
                name: value
                for name, value in tournament.options.items()
                if name not in tournament.game_type.length_options
            },
            "turnSeconds": tournament.turn_seconds,
            "roundSeconds": tournament.round_seconds,
            "deals": tournament.deals,
            "seats": tournament.seats,
            "fixedPairs": tournament.fixed_pairs,
            "bots": tournament.bot_level,
        },
        "joined": bool(own and own.is_in),
        "table": table.code if table else None,
        "tables": [_seated_body(each) for each in night.tables],
        "standings": [_standing_body(night, standing) for standing in night.standings],
    }


def _standing_body(night: Night, standing: Standing) -> dict[str, Any]:
    partner = night.standing_of(standing.partner_id)
    return {
        "userId": str(standing.uuid),
        "name": standing.name,
        "points": standing.points,
        "rank": standing.rank,
        "byRound": standing.by_round,
        "active": standing.is_in,
        "partnerId": str(partner.uuid) if partner else None,
    }


def _seated_body(table: Seated) -> dict[str, Any]:
    seats = [
        {"userId": str(sitter.uuid), "name": sitter.name, "bot": sitter.is_bot, "points": sitter.points}
        for sitter in table.sitters
    ]
    return {"number": table.number, "code": table.code, "over": table.is_over, "seats": seats}


def round_body(number: int, played: Sequence[Played]) -> dict[str, Any]:
    tables = [_seated_body(each.table) | {"scores": each.scores, "matchpoints": each.matchpoints} for each in played]
    return {"round": number, "tables": tables}


def daily_body(daily: Daily) -> dict[str, Any]:
    return {
        "game": daily.game.name,
        "date": daily.date.isoformat(),
        "deals": daily.deals,
        "players": daily.players,
        "streak": daily.streak,
        "table": daily.table,
        "result": daily.own and _result_body(daily.own),
        "hard": daily.hard and _result_body(daily.hard),
        "ranking": [_result_body(result) for result in daily.ranking],
    }


def _result_body(result: Result) -> dict[str, Any]:
    return {
        "userId": str(result.uuid),
        "name": result.name,
        "table": result.table,
        "scores": result.scores,
        "total": result.total,
        "rank": result.rank,
    }

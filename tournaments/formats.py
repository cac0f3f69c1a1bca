"""How a game is played as a tournament, which follows from its rules: with partners, two at a time, or by places."""

from collections.abc import Sequence
from random import Random

from games.engine.match import Match
from games.engine.series import deal_scores
from games.registry import GameType
from games.runtime.standings import standings
from tournaments import pairing, scoring
from tournaments.models import Tournament


def has_partners(game: GameType) -> bool:
    return len(game.rules.teams(game.usual_seats)) < game.usual_seats


def is_swiss(game: GameType) -> bool:
    return game.seat_counts[-1] == 2


def seatings(tournament: Tournament, field: pairing.Field, pairs: Sequence[pairing.Pair]) -> list[pairing.Seating]:
    game, rng = tournament.game_type, Random()
    if tournament.fixed_pairs:
        drawn = pairing.fixed_pairs(field, pairs, rng)
    elif has_partners(game):
        drawn = pairing.new_partners(field, rng)
    elif is_swiss(game):
        drawn = pairing.swiss(field, rng)
    else:
        drawn = pairing.by_standing(field, tournament.seats, rng)
    if tournament.duplicate and len(drawn) == 1:  # or there would be nobody to be scored against
        drawn.append(pairing.bots_only(tournament.seats))
    return drawn


def round_points(tournament: Tournament, matches: Sequence[Match]) -> list[list[float]]:
    """By table and seat. A game that was stopped counts as it stood."""
    seats = range(tournament.seats)
    if tournament.duplicate:
        tables = scoring.matchpoints([deal_scores(match.setup.rules, match.state) for match in matches])
        return [[sum(deal[seat] for deal in table) for seat in seats] for table in tables]
    if has_partners(tournament.game_type):
        return [list(match.setup.rules.result(match.state).scores) for match in matches]
    return [scoring.by_place([each.rank for each in standings(match, seats)]) for match in matches]

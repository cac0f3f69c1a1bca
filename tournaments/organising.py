"""What an organiser does. `by` is None for staff, and for the site itself."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from accounts.models import User
from core.limits import INTERRUPTIONS, OPEN_TOURNAMENTS
from core.refusals import Conflict, Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.engine.series import has_deals
from games.registry import GameType, game_type
from lobby import queries
from lobby.catalog import check_offered
from lobby.options import check_capacity, check_clock, full_options
from tournaments import formats, joining, models
from tournaments.finding import change, locked
from tournaments.models import Phase, Player, Tournament
from tournaments.pairing import most_swiss_rounds
from tournaments.rounds import advance
from tournaments.seating import begin_round, present, seat_round
from tournaments.tables import tell_tables

#: A tournament is ended after this long without any change.
IDLE = timedelta(days=60)


@transaction.atomic
def create(
    *,
    organiser: User,
    game: str,
    name: str,
    rounds: int,
    options: Mapping[str, Any] | None = None,
    duplicate: bool = False,
    fixed_pairs: bool = False,
    seats: int | None = None,
    deals: int | None = None,
    bot_level: str = "normal",
    turn_seconds: int = 0,
    round_seconds: int = models.USUAL_ROUND_SECONDS,
    break_seconds: int = models.USUAL_BREAK_SECONDS,
) -> Tournament:
    kind = game_type(game)
    if organiser.is_guest:
        raise Forbidden("FORBIDDEN", _("It takes an account to run a tournament."))
    check_offered(kind.name)
    check_capacity(kind, seats := kind.usual_seats if seats is None else seats)
    check_clock(kind, turn_seconds)
    _check_rounds(rounds)
    _check_format(kind, duplicate=duplicate, fixed_pairs=fixed_pairs, bot_level=bot_level)
    queries.lock_user(organiser.pk)
    OPEN_TOURNAMENTS.check(organiser.tournaments.exclude(phase=Phase.FINISHED).count())
    while Tournament.objects.filter(code=(code := models.new_tournament_code())).exists():
        continue
    return Tournament.objects.create(
        code=code,
        name=name,
        game=kind.name,
        organiser=organiser,
        rounds=rounds,
        options=full_options(kind, {key: value for key, value in (options or {}).items() if _applies(kind, key)}),
        seats=seats,
        deals=(deals or kind.usual_deals) if has_deals(kind.rules) else 0,
        duplicate=duplicate,
        fixed_pairs=fixed_pairs,
        bot_level=bot_level,
        turn_seconds=turn_seconds,
        round_seconds=round_seconds,
        break_seconds=break_seconds,
    )


def _applies(game: GameType, option: str) -> bool:
    """A round is so many deals, whatever else would say how long a game is."""
    return not (has_deals(game.rules) and option in game.length_options)


def _check_rounds(rounds: int) -> None:
    if not 1 <= rounds <= models.MOST_ROUNDS:
        raise Refusal("INVALID_REQUEST", _("A tournament has 1 to %(limit)s rounds."), limit=models.MOST_ROUNDS)


def _check_format(game: GameType, *, duplicate: bool, fixed_pairs: bool, bot_level: str) -> None:
    if duplicate and not has_deals(game.rules):
        raise Refusal("INVALID_REQUEST", _("This game has no cards, so it cannot be played as duplicate."))
    if fixed_pairs and not formats.has_partners(game):
        raise Refusal("INVALID_REQUEST", _("This game has no partners."))
    if bot_level not in game.bots:
        raise Refusal("INVALID_REQUEST", _("Choose one of these bots: %(level)s."), level=", ".join(game.bots))


@contextmanager
def _as_organiser(tournament: Tournament, by: User | None) -> Iterator[None]:
    with locked(tournament):
        if by is not None and by.pk != tournament.organiser_id:
            raise Forbidden("NOT_ORGANISER", _("Only the organiser can do that."))
        joining.check_not_over(tournament)
        yield
    tell_tables(tournament)


def start(*, tournament: Tournament, by: User, rounds: int | None = None) -> None:
    """`rounds` replaces the number that was planned, now that the organiser knows who has come."""
    with _as_organiser(tournament, by):
        if tournament.phase != Phase.WAITING:
            raise Conflict("TOURNAMENT_STARTED", _("The tournament has already started."))
        players, fewest = len(present(tournament)), models.FEWEST_PLAYERS
        if players < fewest:
            raise Refusal("MIN_PLAYERS_REQUIRED", _("A tournament needs at least %(fewest)s players."), fewest=fewest)
        _check_rounds(rounds := tournament.rounds if rounds is None else rounds)
        if formats.is_swiss(tournament.game_type) and rounds > (most := most_swiss_rounds(players)):
            message = _(
                "With %(players)s players, somebody would meet twice. Start with fewer rounds: %(most)s at most."
            )
            raise Refusal("TOO_MANY_ROUNDS", message, players=players, most=most)
        change(tournament, rounds=rounds)
        begin_round(tournament)
    seat_round(tournament)


def pause(*, tournament: Tournament, by: User | None) -> None:
    """No clock runs and no round begins. Whoever wants to can still move."""
    with _as_organiser(tournament, by):
        _check_started(tournament)
        if not tournament.paused_at:
            INTERRUPTIONS.spend("tournament", tournament.pk)
            change(tournament, paused_at=timezone.now(), tables_untold=True)


def resume(*, tournament: Tournament, by: User | None) -> None:
    with _as_organiser(tournament, by):
        _check_started(tournament)
        if tournament.paused_at:
            lost = timedelta() if tournament.phase == Phase.SEATING else timezone.now() - tournament.paused_at
            change(
                tournament, paused_at=None, due_at=tournament.due_at and tournament.due_at + lost, tables_untold=True
            )


def skip_break(*, tournament: Tournament, by: User) -> None:
    with _as_organiser(tournament, by):
        if tournament.phase != Phase.BREAK:
            raise Conflict("WRONG_GAME_PHASE", _("The tournament is not between two rounds."))
        change(tournament, paused_at=None, due_at=timezone.now())
    advance(tournament)


def _check_started(tournament: Tournament) -> None:
    if tournament.phase == Phase.WAITING:
        raise Conflict("WRONG_GAME_PHASE", _("The tournament has not started yet."))


def remove(*, tournament: Tournament, by: User, player: Player) -> None:
    """They keep the points that they have, and cannot join again."""
    with _as_organiser(tournament, by):
        joining.take_out(tournament, player, Player.State.REMOVED)


def end(*, tournament: Tournament, by: User | None) -> None:
    """The standings stay as they are: a round that is not over counts for nobody."""
    with _as_organiser(tournament, by):
        cleared = {"due_at": None, "paused_at": None, "tables_playing": 0}
        change(tournament, phase=Phase.FINISHED, ended_early=True, tables_untold=True, **cleared)


def end_idle_tournaments() -> None:
    for tournament in Tournament.objects.exclude(phase=Phase.FINISHED).filter(changed_at__lt=timezone.now() - IDLE):
        end(tournament=tournament, by=None)

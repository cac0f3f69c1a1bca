"""Coming, going, and choosing a partner."""

from contextlib import suppress
from uuid import UUID

from django.db.models import Q
from django.utils import timezone

from accounts.blocks import blocked_by, kept_apart_from
from accounts.models import User
from core.refusals import Conflict, Forbidden, NotFound, Refusal
from core.refusals import gettext_noop as _
from games.absences import come_back
from lobby.models import OPEN, Table
from tournaments.finding import change, locked
from tournaments.models import MOST_PLAYERS, Phase, Player, Tournament
from tournaments.tables import set_barred, tables_of, tell_tables


def check_not_over(tournament: Tournament) -> None:
    if tournament.phase == Phase.FINISHED:
        raise Conflict("TOURNAMENT_FINISHED", _("The tournament is over."))


def player_known_as(tournament: Tournament, user_id: UUID | str) -> Player:
    with suppress(ValueError, Player.DoesNotExist):
        return tournament.players.get(user__uuid=UUID(str(user_id)))
    raise NotFound("USER_NOT_FOUND", _("That player is not in this tournament."))


def join(*, tournament: Tournament, user: User) -> None:
    """From the next round on. Whoever had left gets their points back, and their seat if its game still goes on."""
    with locked(tournament):
        check_not_over(tournament)
        player = tournament.players.filter(user=user).first()
        if player and player.state == Player.State.IN:
            return
        table = tables_of(tournament).filter(seats__user=user, status__in=OPEN).first() if player else None
        _check_welcome(tournament, user, player, table)
        Player.objects.update_or_create(
            tournament=tournament, user=user, defaults={"state": Player.State.IN, "joined_at": timezone.now()}
        )
        change(tournament)
    if table:
        set_barred(table, user.pk, barred=False)
        with suppress(Conflict):  # it has just ended
            come_back(table=table, user=user)


def _check_welcome(tournament: Tournament, user: User, player: Player | None, table: Table | None) -> None:
    if player and player.state == Player.State.REMOVED:
        raise Forbidden("FORBIDDEN", _("The organiser has removed you from this tournament."))
    if user.pk in blocked_by(tournament.organiser_id):
        raise Forbidden("FORBIDDEN", _("You cannot join this organiser’s tournaments."))
    if not (table or tournament.has_rounds_to_draw):
        raise Conflict("LAST_ROUND", _("The last round has begun, so it is too late to join."))
    if tournament.players.filter(state=Player.State.IN).count() >= MOST_PLAYERS:
        raise Refusal("TOURNAMENT_FULL", _("A tournament has %(limit)s players at most."), limit=MOST_PLAYERS)


def leave(*, tournament: Tournament, user: User) -> None:
    """A bot takes their seat, and they keep the points that they have. Leaving a second time does nothing."""
    with locked(tournament):
        player = player_known_as(tournament, user.uuid)
        if tournament.phase != Phase.FINISHED and player.state == Player.State.IN:
            take_out(tournament, player, Player.State.LEFT)
    tell_tables(tournament)


def take_out(tournament: Tournament, player: Player, state: Player.State) -> None:
    """With the tournament locked."""
    entry = tournament.players.filter(pk=player.pk)
    if tournament.phase == Phase.WAITING and state == Player.State.LEFT:
        entry.delete()
    else:
        entry.update(state=state)
    change(tournament, tables_untold=True)


def choose_partner(*, tournament: Tournament, by: User, player: Player, partner: Player | None) -> None:
    """A player picks somebody who is free, until they first sit. The organiser pairs any two, at any time."""
    with locked(tournament):
        check_not_over(tournament)
        if not tournament.fixed_pairs:
            raise Refusal("INVALID_REQUEST", _("This tournament has no fixed pairs."))
        two = {player.pk, (partner or player).pk}
        if partner == player or tournament.players.filter(pk__in=two, state=Player.State.IN).count() < len(two):
            raise Refusal("INVALID_REQUEST", _("Choose another of the players."))
        if by.pk != tournament.organiser_id:
            _check_may_choose(tournament, by, player, partner)
        tournament.players.filter(Q(pk__in=two) | Q(partner__in=two)).update(partner=None)
        if partner:
            tournament.players.filter(pk=player.pk).update(partner=partner)
            tournament.players.filter(pk=partner.pk).update(partner=player)
        change(tournament)


def _check_may_choose(tournament: Tournament, by: User, player: Player, partner: Player | None) -> None:
    if player.user_id != by.pk:
        raise Forbidden("NOT_ORGANISER", _("Only the organiser can do that."))
    if any(player.pk in seating for round_ in tournament.drawn.all() for seating in round_.seatings):
        raise Forbidden("NOT_ORGANISER", _("You have been seated, so ask the organiser to change your partner."))
    if partner is None:
        return
    is_taken = tournament.players.filter(partner=partner, state=Player.State.IN).exclude(pk=player.pk).exists()
    if is_taken or partner.user_id in kept_apart_from(by.pk):
        raise Conflict("PARTNER_TAKEN", _("That player is not free to be your partner."))

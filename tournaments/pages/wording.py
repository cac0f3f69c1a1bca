"""A tournament in words."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from games.pages import wording
from games.registry import GameType
from tournaments import formats
from tournaments.models import Phase, Tournament


def duration(seconds: int) -> str:
    if seconds % 60:
        return ngettext("%(count)d second", "%(count)d seconds", seconds) % {"count": seconds}
    return ngettext("%(count)d minute", "%(count)d minutes", seconds // 60) % {"count": seconds // 60}


def terms(tournament: Tournament) -> list[str]:
    """What someone would want to know before joining."""
    game, rounds, deals = tournament.game_type, tournament.rounds, tournament.deals
    rules = wording.rules_in_force(game, tournament.options)
    said = [
        game.title,
        _("Duplicate") if tournament.duplicate else "",
        ngettext("%(count)d round", "%(count)d rounds", rounds) % {"count": rounds},
        ngettext("%(count)d deal a round", "%(count)d deals a round", deals) % {"count": deals} if deals else "",
        wording.clock(tournament.turn_seconds),
        rules.title,
        *rules.beyond,
    ]
    return list(filter(None, said))


def pairing(game: GameType, *, fixed_pairs: bool = False) -> str:
    if fixed_pairs:
        return _("You keep one partner all night.")
    if formats.has_partners(game):
        return _("You get a new partner each round.")
    if formats.is_swiss(game):
        return _("Each round you meet somebody new, with about as many points as you.")
    return _("Each round you sit with those nearest to you in the standings.")


def scoring(tournament: Tournament) -> str:
    if tournament.duplicate:
        return _(
            "Every table gets the same cards. For each deal you score a point for every player who did worse with "
            "your cards, and half a point for every tie."
        )
    if formats.has_partners(tournament.game_type):
        return _("You add up the points that your side scores.")
    if formats.is_swiss(tournament.game_type):
        return _("A win is one point, and a draw half a point.")
    return _("You score a point for every player whom you finish ahead of, and half a point for every tie.")


def progress(tournament: Tournament) -> str:
    numbers = {"round": tournament.round, "rounds": tournament.rounds}
    match tournament.phase:
        case Phase.WAITING:
            return _("Not started yet")
        case Phase.SEATING:
            return _("Seating the players")
        case Phase.PLAYING:
            return _("Round %(round)d of %(rounds)d") % numbers
        case Phase.BREAK:
            return _("Round %(round)d of %(rounds)d is over") % numbers
    return _("Ended early") if tournament.ended_early else _("Final standings")

"""Deciding whether something may enter a game's log."""

import secrets
from dataclasses import dataclass, replace
from datetime import datetime
from random import Random

from core.refusals import Conflict, Forbidden
from core.refusals import gettext_noop as _
from games.engine.chance import FreshChance, KeyedChance
from games.engine.match import MOVES, Entry, Kind, Match, Reason, Setup, advance, begin
from games.engine.series import deal_scores

#: The longest that a log gets, so that loading or replaying a game stays cheap.
MAX_ENTRIES = 10_000

_SECRET_SOURCE = secrets.SystemRandom()


@dataclass(frozen=True, slots=True)
class Proposal:
    kind: Kind
    seat: int | None
    action: str = ""
    move_id: str = ""
    #: For the site's own moves: the `seq` that they were thought out for.
    after: int | None = None


@dataclass(frozen=True, slots=True)
class Step:
    """An entry, and the match after it."""

    entry: Entry
    match: Match


def open_log(setup: Setup) -> Step:
    chance = _chance(setup, None)
    match = begin(setup, chance)
    return Step(Entry(1, Kind.START, None, "", setup.started_at, chance.draws), match)


def judge(match: Match, proposal: Proposal, now: datetime) -> Step:
    """Check a proposal and apply it, or raise a `Refusal`."""
    if match.is_over:
        raise Conflict("WRONG_GAME_PHASE", _("The game is over."))
    if proposal.after not in (None, match.seq):
        raise Conflict("OUT_OF_DATE", _("The game has moved on."))
    if proposal.seat is not None:
        _check_seat(match, proposal, proposal.seat)
    text = proposal.action
    if proposal.kind in MOVES and proposal.seat is not None:
        action = match.setup.rules.parse(text)
        match.setup.rules.check(match.state, proposal.seat, action)
        text = str(action)
    entry = Entry(match.seq + 1, proposal.kind, proposal.seat, text, now, (), proposal.move_id)
    chance = _chance(match.setup, match)
    after = advance(match, entry, chance)
    return Step(replace(entry, draws=chance.draws) if chance.draws else entry, after)


def with_forced_end(step: Step) -> list[Step]:
    """The step and, if it leaves room for only one more entry, the end of the game."""
    if step.match.is_over or step.entry.seq + 1 < MAX_ENTRIES:
        return [step]
    return [step, judge(step.match, Proposal(Kind.END, None, Reason.LIMIT.value), step.entry.at)]


def _check_seat(match: Match, proposal: Proposal, seat: int) -> None:
    if match.is_time_up and proposal.after is None and proposal.kind is not Kind.ABANDON:
        raise Conflict("TIME_UP", _("Time is up for this round, so bots finish the game."))
    if proposal.kind is Kind.SIT:
        if not match.setup.levels[seat]:
            raise Conflict("SEAT_TAKEN", _("Somebody sits there already."), seat=seat)
    elif proposal.kind is Kind.BACK:
        if seat in match.gone and match.setup.rated:
            raise Forbidden("FORBIDDEN", _("Whoever leaves a rated game cannot return to it."))
        if seat not in (*match.gone, *match.stood_in):
            raise Conflict("NO_CHANGE", _("You are playing your seat already."))
    elif proposal.after is None and seat not in match.people:
        raise Forbidden("FORBIDDEN", _("You have left this game, and a bot plays your seat."))
    elif proposal.kind is Kind.AWAY and match.is_played_by_bot(seat):
        raise Conflict("NO_CHANGE", _("A bot plays that seat already."))
    elif proposal.kind is Kind.UNDO and not match.is_solo:
        raise undo_among_people()
    elif proposal.kind is Kind.UNDO and not match.earlier:
        raise Conflict("NOTHING_TO_UNDO", _("You have no move to take back."))


def undo_among_people() -> Forbidden:
    return Forbidden("FORBIDDEN", _("A move can be taken back only where all the others are the site’s own bots."))


def _chance(setup: Setup, before: Match | None) -> FreshChance:
    if setup.deck_key:
        next_deal = len(deal_scores(setup.rules, before.state)) + 1 if before else 0
        return KeyedChance(f"{setup.deck_key}/{next_deal}")
    seq = before.seq + 1 if before else 1
    return FreshChance(_SECRET_SOURCE if setup.seed is None else Random(f"{setup.seed}/{seq}"))

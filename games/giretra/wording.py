"""Giretra's modes, moves and events in words."""

from collections.abc import Sequence

from core.languages import gettext as _
from core.languages import ngettext
from games.engine.events import Event
from games.engine.tricks import CardPlayed, PlayCard
from games.giretra import events
from games.giretra.actions import Accept, Action, Announce, Bid, Cut, Double, Redouble
from games.giretra.modes import Mode
from games.giretra.negotiation import Contract, Multiplier
from games.giretra.scoring import DealScore
from games.pages.board import LogLine
from games.pages.faces import card_name, suit_name


def mode_name(mode: Mode) -> str:
    if mode.trump:
        return suit_name(mode.trump)
    return _("No trumps") if mode is Mode.NO_TRUMPS else _("All trumps")


def contract_name(contract: Contract) -> str:
    times = "" if contract.multiplier is Multiplier.NORMAL else f" ×{contract.multiplier}"
    return mode_name(contract.mode) + times


def team_name(team: int, names: Sequence[str]) -> str:
    return _("%(one)s and %(other)s") % {"one": names[team], "other": names[team + 2]}


def points(count: int) -> str:
    return ngettext("%(points)d point", "%(points)d points", count) % {"points": count}


def label(action: Action) -> str:
    match action:
        case Cut(position, from_top):
            text = _("Cut %(count)d cards from the top") if from_top else _("Cut %(count)d cards from the bottom")
            return text % {"count": position}
        case Announce(mode):
            return _("Announce %(mode)s") % {"mode": mode_name(mode)}
        case Accept():
            return _("Accept")
        case Double(mode):
            return _("Double %(mode)s") % {"mode": mode_name(mode)}
        case Redouble(mode):
            return _("Redouble %(mode)s") % {"mode": mode_name(mode)}
        case PlayCard(card):
            return _("Play the %(card)s") % {"card": card_name(card)}


def line(event: Event, names: Sequence[str]) -> LogLine | None:
    match event:
        case events.DealStarted(number, dealer):
            return LogLine(
                _("Deal %(number)d: %(name)s deals.") % {"number": number, "name": names[dealer]}, heading=True
            )
        case events.DeckCut(seat):
            return LogLine(_("%(name)s cuts.") % {"name": names[seat]})
        case events.CardsDealt(_seat, cards):
            return LogLine(_("You get: %(cards)s.") % {"cards": ", ".join(map(card_name, cards))})
        case events.BidMade(seat, bid):
            return LogLine(_bid_line(names[seat], bid))
        case CardPlayed(seat, card):
            return LogLine(_("%(name)s plays the %(card)s.") % {"name": names[seat], "card": card_name(card)})
    text = _outcome(event, names)
    return LogLine(text, notable=True) if text else None


def _bid_line(name: str, bid: Bid) -> str:
    match bid:
        case Accept():
            return _("%(name)s accepts.") % {"name": name}
        case Announce():
            text = _("%(name)s announces %(mode)s.")
        case Double():
            text = _("%(name)s doubles %(mode)s.")
        case Redouble():
            text = _("%(name)s redoubles %(mode)s.")
    return text % {"name": name, "mode": mode_name(bid.mode)}


def _outcome(event: Event, names: Sequence[str]) -> str:
    match event:
        case events.ContractSet(contract):
            details = {"team": team_name(contract.team, names), "contract": contract_name(contract)}
            return _("%(team)s have the contract: %(contract)s.") % details
        case events.TrickWon(trick, worth):
            return _("%(name)s takes the trick: %(points)s.") % {"name": names[trick.winner], "points": points(worth)}
        case events.DealScored(score):
            return score_line(score, names)
        case events.TargetRaised(target):
            return _("Both teams have reached the target, so it rises to %(target)d.") % {"target": target}
        case events.MatchWon(team):
            return _("%(team)s win the match.") % {"team": team_name(team, names)}
    return ""


def score_line(score: DealScore, names: Sequence[str]) -> str:
    ahead = score.card_points.index(max(score.card_points))
    if score.is_instant_win:
        text = _("%(team)s take all eight tricks in a colour, which wins the match.")
    elif score.sweeper is not None:
        text = _("%(team)s take all eight tricks, and score %(won)d.")
    elif not any(score.match_points):
        text = _("With card points of %(more)d to %(fewer)d, nobody scores.")
    else:
        text = _("%(team)s take %(more)d card points to %(fewer)d, and score %(won)d to %(lost)d.")
    return text % {
        "team": team_name(ahead, names),
        "more": score.card_points[ahead],
        "fewer": score.card_points[1 - ahead],
        "won": score.match_points[ahead],
        "lost": score.match_points[1 - ahead],
    }

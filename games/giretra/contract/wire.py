"""The contract's names, and our values written in its shapes."""

from typing import Any

from games.engine.cards import Card, Rank, Suit
from games.engine.seats import team_of
from games.engine.tricks import PlayCard, Plays, tricks_by_team
from games.giretra import negotiation, tricks
from games.giretra.actions import Accept, Action, Announce, Cut, Double, Redouble
from games.giretra.deck import PLAIN_SCALE
from games.giretra.modes import Mode
from games.giretra.scoring import DealScore, Pair, Sheet
from games.giretra.state import SEATS, Deal

Json = dict[str, Any]

POSITIONS = ("Bottom", "Left", "Top", "Right")
TEAMS = ("Team1", "Team2")
RANKS = {rank: rank.name.title() for rank in Rank if rank in PLAIN_SCALE}
SUITS = {suit: suit.name.title() for suit in Suit}
MODES = {mode: ("Colour" if mode.is_colour else "") + mode.title().replace("-", "") for mode in Mode}
MULTIPLIERS = {multiplier: multiplier.name.title() for multiplier in negotiation.Multiplier}


def card(value: Card) -> Json:
    return {"rank": RANKS[value.rank], "suit": SUITS[value.suit]}


def action(value: Action) -> Json:
    """An action as a bot answers with it."""
    match value:
        case Cut(position, from_top):
            return {"position": position, "fromTop": from_top}
        case Announce(mode):
            return {"type": "Announcement", "mode": MODES[mode]}
        case Accept():
            return {"type": "Accept"}
        case Double(mode):
            return {"type": "Double", "targetMode": MODES[mode]}
        case Redouble(mode):
            return {"type": "Redouble", "targetMode": MODES[mode]}
        case PlayCard():
            return card(value.card)


def negotiation_state(deal: Deal) -> Json:
    announcers, bid = negotiation.announcers(deal.calls), negotiation.current_bid(deal.calls)
    bids = [call.bid for call in deal.calls]
    doubled = {MODES[said.mode]: index for index, said in enumerate(bids) if isinstance(said, Double)}
    return {
        "dealer": POSITIONS[deal.dealer],
        "currentPlayer": POSITIONS[deal.speaker],
        "currentBid": MODES[bid] if bid else None,
        "currentBidder": POSITIONS[announcers[bid]] if bid else None,
        "consecutiveAccepts": negotiation.accepts_in_a_row(deal.calls),
        "hasDoubleOccurred": bool(doubled),
        "actions": [action(call.bid) | {"player": POSITIONS[call.seat]} for call in deal.calls],
        "doubledModes": doubled,
        "redoubledModes": [MODES[said.mode] for said in bids if isinstance(said, Redouble)],
        "teamColourAnnouncements": {
            TEAMS[team_of(seat)]: MODES[mode] for mode, seat in announcers.items() if mode.is_colour
        },
    }


def trick_state(leader: int, number: int, plays: Plays) -> Json:
    return {
        "leader": POSITIONS[leader],
        "trickNumber": number,
        "playedCards": [{"player": POSITIONS[play.seat], "card": card(play.card)} for play in plays],
        "isComplete": len(plays) == SEATS,
    }


def hand_state(deal: Deal) -> Json:
    assert deal.contract, "the hand begins when the contract is set"
    done = len(deal.tricks)
    return {
        "gameMode": MODES[deal.contract.mode],
        **_by_team("CardPoints", tricks.card_points(deal.contract.mode, deal.tricks)),
        **_by_team("TricksWon", tricks_by_team(deal.tricks)),
        "currentTrick": trick_state(deal.leader, done + 1, deal.trick) if done < tricks.TRICKS_IN_A_DEAL else None,
        "completedTricks": [trick_state(each.leader, number, each.plays) for number, each in enumerate(deal.tricks, 1)],
    }


def deal_result(score: DealScore) -> Json:
    return {
        "gameMode": MODES[score.contract.mode],
        "multiplier": MULTIPLIERS[score.contract.multiplier],
        "announcerTeam": TEAMS[score.contract.team],
        **_by_team("CardPoints", score.card_points),
        **_by_team("MatchPoints", score.match_points),
        "wasSweep": score.sweeper is not None,
        "sweepingTeam": _team(score.sweeper),
        "isInstantWin": score.is_instant_win,
    }


def match_state(sheet: Sheet, dealer: int) -> Json:
    return {
        "targetScore": sheet.target,
        **_by_team("MatchPoints", sheet.totals),
        "currentDealer": POSITIONS[dealer],
        "isComplete": sheet.winner is not None,
        "winner": _team(sheet.winner),
        "completedDeals": [deal_result(score) for score in sheet.deals],
    }


def _by_team(name: str, figures: Pair) -> Json:
    return {f"team1{name}": figures[0], f"team2{name}": figures[1]}


def _team(team: int | None) -> str | None:
    return None if team is None else TEAMS[team]

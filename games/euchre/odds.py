"""The chance of winning the game from a score, between equal sides."""

from functools import cache

from games.euchre.state import GAME_POINTS

#: Roughly how deals end: the points for the dealer's side, the points for the other, and how often.
_OUTCOMES = ((1, 0, 0.35), (2, 0, 0.19), (4, 0, 0.04), (0, 1, 0.19), (0, 2, 0.21), (0, 4, 0.02))


@cache
def chance_to_win(ours: int, theirs: int, we_deal: bool, game_to: int = GAME_POINTS) -> float:
    if max(ours, theirs) >= game_to:
        return float(ours > theirs)
    if not we_deal:
        return 1 - chance_to_win(theirs, ours, True, game_to)
    return sum(often * chance_to_win(ours + won, theirs + lost, False, game_to) for won, lost, often in _OUTCOMES)


@cache
def chance_to_lead(lead: int, deals_left: int, we_deal: bool) -> float:
    """For a game of so many deals. A draw counts as half."""
    if not deals_left:
        return 0.5 if lead == 0 else float(lead > 0)
    if not we_deal:
        return 1 - chance_to_lead(-lead, deals_left, True)
    return sum(often * chance_to_lead(lead + won - lost, deals_left - 1, False) for won, lost, often in _OUTCOMES)

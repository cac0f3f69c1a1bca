"""From card points to match points, and from match points to a winner."""

from dataclasses import dataclass, replace

from games.giretra.modes import Mode
from games.giretra.negotiation import Contract, Multiplier

STAKES = {Mode.CLUBS: 32, Mode.DIAMONDS: 16, Mode.HEARTS: 16, Mode.SPADES: 16, Mode.NO_TRUMPS: 52, Mode.ALL_TRUMPS: 26}
#: A sweep in a colour mode scores nothing: it wins the match.
SWEEPS = {Mode.NO_TRUMPS: 90, Mode.ALL_TRUMPS: 35}
FIRST_TARGET = 150
TARGET_RISE = 100

#: A figure for each team.
Pair = tuple[int, int]


@dataclass(frozen=True, slots=True)
class DealScore:
    contract: Contract
    card_points: Pair
    match_points: Pair
    #: The team that took all eight tricks.
    sweeper: int | None

    @property
    def is_instant_win(self) -> bool:
        return self.sweeper is not None and self.contract.mode.is_colour and not any(self.match_points)


@dataclass(frozen=True, slots=True)
class Sheet:
    """The score of a match."""

    deals: tuple[DealScore, ...] = ()
    totals: Pair = (0, 0)
    target: int = FIRST_TARGET
    winner: int | None = None
    #: Unless 0, the match is so many deals, and has no target.
    series: int = 0

    @property
    def is_over(self) -> bool:
        return len(self.deals) >= self.series if self.series else self.winner is not None

    def after(self, deal: DealScore) -> "Sheet":
        if self.series and deal.sweeper is not None and deal.is_instant_win:
            deal = replace(deal, match_points=_pair(deal.sweeper, FIRST_TARGET, 0))  # what a match is worth
        totals = (self.totals[0] + deal.match_points[0], self.totals[1] + deal.match_points[1])
        sheet = replace(self, deals=(*self.deals, deal), totals=totals)
        if self.series:
            is_won = sheet.is_over and totals[0] != totals[1]
            return replace(sheet, winner=totals.index(max(totals))) if is_won else sheet
        if deal.is_instant_win:
            return replace(sheet, winner=deal.sweeper)
        if min(totals) >= self.target:
            return replace(sheet, target=self.target + TARGET_RISE)
        if max(totals) >= self.target:
            return replace(sheet, winner=totals.index(max(totals)))
        return sheet


def score_deal(contract: Contract, card_points: Pair, sweeper: int | None) -> DealScore:
    return DealScore(contract, card_points, match_points(contract, card_points, sweeper), sweeper)


def match_points(contract: Contract, card_points: Pair, sweeper: int | None) -> Pair:
    if sweeper is not None:
        return _pair(sweeper, SWEEPS.get(contract.mode, 0) * contract.multiplier, 0)
    if contract.mode is Mode.ALL_TRUMPS and contract.multiplier is Multiplier.NORMAL:
        return _pair(contract.team, *_shares(card_points[contract.team], card_points[1 - contract.team]))
    if card_points[0] == card_points[1]:
        return 0, 0
    return _pair(card_points.index(max(card_points)), STAKES[contract.mode] * contract.multiplier, 0)


def _shares(announcers: int, defenders: int) -> Pair:
    """All trumps, undoubled: the announcers' share of the stake, and the defenders'."""
    stake = STAKES[Mode.ALL_TRUMPS]
    if announcers < defenders:
        return 0, stake
    if announcers >= 204:
        return stake, 0
    shares = (announcers + 5) // 10, (defenders + 5) // 10
    return (0, 0) if shares[0] == shares[1] else shares


def _pair(team: int, own: int, other: int) -> Pair:
    return (own, other) if team == 0 else (other, own)

"""Giretra's `hard` against a plain greedy player, which it was not tuned on: `python -m tests.benchmarks.greedy`."""

from argparse import ArgumentParser
from math import sqrt
from statistics import stdev

from games.engine.arena import Z_95, Arena
from games.engine.tricks import PlayCard
from games.giretra.actions import Accept, Announce
from games.giretra.bot import BOTS
from games.giretra.deck import DECK
from games.giretra.rules import RULES
from games.giretra.tricks import beats, winning

#: It announces when its five cards hold this share of a mode's card points.
GOOD_SHARE = 0.27


def greedy(view, legal, rng):
    """Names the mode in which its cards count most, leads its strongest, and takes any trick as cheaply as it can."""
    if contract := view.deal.contract:
        mode, trick, cards = contract.mode, view.deal.trick, [action.card for action in legal]
        if not trick:
            return PlayCard(max(cards, key=lambda card: (mode.strength(card), mode.points([card]))))
        takers = [card for card in cards if beats(mode, card, winning(mode, trick).card)]
        return PlayCard(min(takers or cards, key=lambda card: (mode.points([card]), mode.strength(card))))
    shares = {bid: bid.mode.points(view.hand) / bid.mode.points(DECK) for bid in legal if isinstance(bid, Announce)}
    if shares and (Accept() not in legal or max(shares.values()) >= GOOD_SHARE):
        return max(shares, key=shares.get)
    return Accept() if Accept() in legal else rng.choice(legal)


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--level", choices=BOTS, default="hard")
    parser.add_argument("--games", type=int, default=200)
    parser.add_argument("--seed", type=int, default=2026)
    given = parser.parse_args()
    report = Arena(RULES, BOTS[given.level], greedy, 4, seed=given.seed).run(given.games)
    # A colour sweep wins the match but scores nothing, so it counts here as a deal with no lead.
    matches = [(end.scores[side[0]] - end.scores[1 - side[0]], end.details["deals"]) for side, end in report.results]
    leads, deals = map(sum, zip(*matches, strict=True))
    error = stdev(lead - leads / deals * length for lead, length in matches) * sqrt(len(matches)) / deals
    low, high = report.interval
    print(f"Won {report.outcomes['wins']} of {report.games} matches: {report.win_rate:.1%} ({low:.1%} to {high:.1%})")
    print(f"Ahead by {leads / deals:.1f} ± {Z_95 * error:.1f} match points a deal, over {deals} deals")


if __name__ == "__main__":
    main()

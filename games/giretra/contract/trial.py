"""A short test of a bot server, for someone who is waiting for the verdict."""

import asyncio
from dataclasses import replace

from games.engine.arena import Arena, Conduct, NoShow, Outsider
from games.giretra.bot import BOTS
from games.giretra.contract.client import RemotePlayer
from games.giretra.contract.link import Patience
from games.giretra.rules import RULES

#: A cut, a long negotiation and eight tricks.
MOVES = 60


def try_out(url: str, key: str, patience: Patience) -> Conduct:
    """Seat the bot at Bottom and Top, where it has the first cut, and make each call once only."""
    bot = Outsider(lambda: RemotePlayer(url, key=key, patience=replace(patience, attempts=1)))
    arena = Arena(RULES, bot, BOTS["normal"], seats=4, options={"firstDealer": "left"}, max_moves=MOVES)
    seconds = 2 * patience.decision
    try:
        return asyncio.run(asyncio.wait_for(arena.play(1), seconds)).a
    except NoShow as absent:
        return Conduct(errors=1, quotes=[str(absent.__cause__)])
    except TimeoutError:
        return Conduct(errors=1, quotes=[f"a deal took more than {seconds:g} s"])

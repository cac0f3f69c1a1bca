"""UNO's bots. `easy` and `normal` draw only when they have no card to play."""

from collections import Counter
from collections.abc import Mapping, Sequence
from random import Random

from games.engine.bots import Bot, Search, random_bot
from games.uno.actions import Action, Play
from games.uno.view import View

#: With this few cards left, the next player is about to go out.
DANGER = 2


def easy(view: View, legal: Sequence[Action], rng: Random) -> Action:
    """A random playable card, and for a wild a random colour."""
    plays = [action for action in legal if isinstance(action, Play)]
    if not plays:
        return legal[0]
    card = rng.choice(sorted({play.card for play in plays}))
    return rng.choice([play for play in plays if play.card == card])


def normal(view: View, legal: Sequence[Action], rng: Random) -> Action:
    """Stop a player who is about to go out; otherwise save the wilds, and keep to the longest colour."""
    plays = [action for action in legal if isinstance(action, Play)]
    if not plays:
        return legal[0]
    lengths = Counter(card.color for card in view.hand)
    in_danger = view.hand_counts[view.next_seat] <= DANGER

    def appeal(play: Play) -> tuple[float, ...]:
        card = play.card
        return (
            card.penalty if in_danger else 0,
            not card.is_wild,
            lengths[play.color or card.color],
            not card.is_number,
            rng.random(),
        )

    return max(plays, key=appeal)


BOTS: Mapping[str, Bot] = {"random": random_bot, "easy": easy, "normal": normal, "hard": Search("games.uno.search")}

"""UNO's bots. `easy` and `normal` draw only when they have no card to play."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from random import Random

from games.engine.bots import Bot, Reaction, Reflex, Search, random_bot
from games.uno.actions import Action, CallUno, Catch, Challenge, Play
from games.uno.deck import Value, can_play
from games.uno.view import View

#: With this few cards left, the next player is about to go out.
DANGER = 2
#: How often each level plays down to one card without the call. `hard` never does.
EASY_FORGETS, NORMAL_FORGETS = 0.4, 0.15
#: How often `normal` challenges a Wild Draw Four from a hand so big that it would be odd for it to lack the colour.
DOUBTS, BIG_HAND = 0.3, 5


def easy(view: View, legal: Sequence[Action], rng: Random) -> Action:
    """A random playable card, and for a wild a random colour."""
    plays = _plays(legal, EASY_FORGETS, rng)
    if not plays:
        return legal[0]
    card = rng.choice(sorted({play.card for play in plays}))
    return rng.choice([play for play in plays if play.card == card])


def normal(view: View, legal: Sequence[Action], rng: Random) -> Action:
    """Stop a player who is about to go out; otherwise save the wilds, and keep to the longest colour."""
    plays = _plays(legal, NORMAL_FORGETS, rng)
    if not plays:
        doubts = view.suspect and view.suspect.held >= BIG_HAND and rng.random() < DOUBTS
        return Challenge() if doubts else legal[0]
    lengths = Counter(card.color for card in view.hand)
    in_danger = view.hand_counts[view.next_seat] <= DANGER

    def appeal(play: Play) -> tuple[float, ...]:
        card = play.card
        is_bluff = card.value is Value.WILD_DRAW_FOUR and not can_play(card, view.hand, view.color, view.top)
        return (
            cards_shed(view, play),
            card.penalty if in_danger else -is_bluff,
            not card.is_wild,
            lengths[play.color or card.color],
            not card.is_number,
            rng.random(),
        )

    return max(plays, key=appeal)


def _plays(legal: Sequence[Action], forgets: float, rng: Random) -> list[Play]:
    """Where there is a call to make, those with it or those without."""
    plays = [action for action in legal if isinstance(action, Play)]
    calls = any(play.calls for play in plays) and rng.random() >= forgets
    return [play for play in plays if play.calls == calls]


def cards_shed(view: View, play: Play) -> int:
    """By how much the hand that a 7 or a 0 brings is smaller than the one that goes."""
    if view.seat is None or not view.house.moves_hands(play.card, view.hand):
        return 0
    giver = view.seat + (-1 if view.clockwise else 1) if play.swap is None else play.swap
    return len(view.hand) - 1 - view.hand_counts[giver % len(view.hand_counts)]


@dataclass(frozen=True)
class Attention:
    """A level's reflex: how often it sees a chance to act out of turn, and how long a person like it would take."""

    notices: float
    #: In seconds, for a call. A twin in one's own hand is spotted in half the time.
    quickest: float
    slowest: float

    def __call__(self, view: View, optional: Sequence[Action], rng: Random) -> Reaction | None:
        if rng.random() >= self.notices:
            return None
        seconds = rng.uniform(self.quickest, self.slowest)
        if view.exposed is not None:
            return Reaction(CallUno() if view.exposed == view.seat else Catch(), seconds)
        jumps = [play for play in _plays(optional, 0, rng) if cards_shed(view, play) >= 0]
        return Reaction(max(jumps, key=lambda play: cards_shed(view, play)), seconds / 2) if jumps else None


REFLEXES: Mapping[str, Reflex] = {
    "random": Attention(0.2, 2.2, 2.9),
    "easy": Attention(0.35, 2.2, 2.9),
    "normal": Attention(0.65, 1.8, 2.6),
    "hard": Attention(0.9, 1.5, 2.2),
}
BOTS: Mapping[str, Bot] = {"random": random_bot, "easy": easy, "normal": normal, "hard": Search("games.uno.search")}

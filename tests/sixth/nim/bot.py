from games.engine.bots import random_bot


def normal(view, legal, rng):
    """Leave a multiple of four."""
    return min(legal, key=lambda take: (view.sticks - take.sticks) % 4)


BOTS = {"random": random_bot, "normal": normal}

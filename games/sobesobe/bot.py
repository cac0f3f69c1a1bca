"""Bots that decide by rules of thumb."""

from games.engine.bots import Bot, random_bot

BOTS: dict[str, Bot] = {"random": random_bot}

"""Nim: the smallest game that the site can seat, and the example in docs/adding-a-game.md."""

"""Quarto: two players, sixteen pieces, and each chooses the piece that the other must place."""

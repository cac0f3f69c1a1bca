"""Euchre: two partnerships, twenty-four cards, five tricks a deal, ten points a game."""

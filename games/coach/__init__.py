"""Hints, replays and reviews."""

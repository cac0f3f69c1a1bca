"""Users, guests and bots; their tokens, records, ratings and sanctions."""

from core import old_paths

old_paths.install(__name__)

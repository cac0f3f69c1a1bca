"""Games in play: the referee, its clocks and bots, the table API and pages, and one folder for each game."""

from core import old_paths

old_paths.install(__name__)

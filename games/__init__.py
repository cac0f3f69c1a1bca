"""Games in play: the referee, its clocks and bots, the table API and pages, and one folder for each game."""

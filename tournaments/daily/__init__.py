"""The deals of the day: the same cards for everybody, each at a table of their own with `hard` bots."""

"""What every app stands on: refusals, parsing, limits, database threads, background work and the relay."""

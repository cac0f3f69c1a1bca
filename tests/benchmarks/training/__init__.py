"""Makes the weights of `games.engine.search.instinct`: `python -m tests.benchmarks.training [NAME ...]`."""

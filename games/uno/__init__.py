"""UNO, for two to ten players: be the first to play all your cards."""

"""UNO's cards, as template tags."""

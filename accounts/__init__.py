"""Users, guests and bots; their tokens, records, ratings and sanctions."""

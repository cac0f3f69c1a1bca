"""Giretra, the Malagasy belote: two teams, 32 cards, six modes."""

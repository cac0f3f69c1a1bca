"""What reaches a player away from the table: friends, their invitations, and word of a turn in a slow game."""

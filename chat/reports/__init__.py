"""Players report a message or a player, and moderators resolve the report."""

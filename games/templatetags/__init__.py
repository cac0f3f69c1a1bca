"""Template tags for cards, icons and players."""

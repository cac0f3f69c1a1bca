"""The shadow server: an outside program runs the game, and asks this site's bot for some seats' moves."""

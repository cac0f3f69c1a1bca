"""The table API: any game, played the same way over REST and a WebSocket."""

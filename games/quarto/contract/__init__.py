"""The Quarto contract: rooms over REST and play over a WebSocket, with no account."""

"""Both ends of the remote bot contract: our bot as a server, and our engine as the client of other bots."""

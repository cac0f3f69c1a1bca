"""A game in progress: the referee, its log and commits, snapshots, the feed, bots' turns and workers, and expiry."""

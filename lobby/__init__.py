"""Tables and seats, and the feed that tells listeners what happened at one."""

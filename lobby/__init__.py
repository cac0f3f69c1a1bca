"""Tables and seats, and the feed that tells listeners what happened at one."""

from core import old_paths

old_paths.install(__name__)

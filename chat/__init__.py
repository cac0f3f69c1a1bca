"""Messages at a table, and reports."""

from core import old_paths

old_paths.install(__name__)

"""The former name of `core`."""

from core import old_paths

old_paths.install(__name__)

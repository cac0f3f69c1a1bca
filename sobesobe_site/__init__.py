"""The site's wiring: settings, routes, servers, the `sobesobe` command and the list of background work."""

from core import old_paths

old_paths.install(__name__)

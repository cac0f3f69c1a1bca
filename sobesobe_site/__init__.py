"""The site's wiring. It imports nothing here, because the pure rules import `sobesobe_site.errors`."""

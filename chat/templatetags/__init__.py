"""The chat panel, as a template tag."""

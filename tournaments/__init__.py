"""Club nights and the deals of the day, played at ordinary tables."""

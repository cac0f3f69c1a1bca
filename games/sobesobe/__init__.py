"""SobeSobe, the Portuguese trick-taking game in which everyone races from 20 points down to 0."""

"""The site as people see it: the home page, the waiting room and the table that every game is played on."""

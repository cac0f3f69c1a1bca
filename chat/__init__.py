"""Messages at a table, and reports."""

"""The admin site: its front page, its audit trail, and what moderators may do in it."""

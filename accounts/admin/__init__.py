"""The admin's pages for users and sanctions, and the base of every app's read-only ones."""

from accounts.admin import records, sanctions, users

__all__ = ["records", "sanctions", "users"]

"""The account routes of the API, and the pages that django-allauth does not bring."""

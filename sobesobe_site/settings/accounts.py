from datetime import timedelta

ACCOUNT_APPS = ["django.contrib.admin", "rest_framework_simplejwt.token_blacklist"]
ACCOUNT_MIDDLEWARE: list[str] = []

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["accounts.backends.Backend"]

SIMPLE_JWT = {"ACCESS_TOKEN_LIFETIME": timedelta(minutes=15), "REFRESH_TOKEN_LIFETIME": timedelta(days=7)}

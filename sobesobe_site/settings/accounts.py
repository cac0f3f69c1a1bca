ACCOUNT_APPS = ["django.contrib.admin", "rest_framework_simplejwt.token_blacklist"]
ACCOUNT_MIDDLEWARE: list[str] = []

AUTH_USER_MODEL = "accounts.User"

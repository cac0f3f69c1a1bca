from sobesobe_site.settings.accounts import ACCOUNT_APPS, ACCOUNT_MIDDLEWARE
from sobesobe_site.settings.environment import comma_list, read

# One line a game, in the order that the home page shows them.
GAMES = [
    "games.sobesobe",
    "games.uno",
    "games.quarto",
    "games.euchre",
    "games.giretra",
]


def _offered(text: str) -> list[str]:
    known, chosen = [package.rpartition(".")[2] for package in GAMES], comma_list(text.lower())
    if not chosen or not set(chosen) <= set(known):
        raise ValueError(f"give some of {', '.join(known)}, with commas between")
    return chosen


# Empty for all. The others stay installed, so that what was played of them still opens.
OFFERED_GAMES: list[str] = read("SOBESOBE_GAMES", _offered, [])

INSTALLED_APPS = [
    "sobesobe_site",
    "daphne",
    "accounts",
    "lobby",
    "chat",
    "games",
    "games.coach",
    *GAMES,
    "social",
    "tournaments",
    *ACCOUNT_APPS,
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "corsheaders",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]

MIDDLEWARE = [
    "sobesobe_site.proxies.behind_a_proxy",
    "django.middleware.security.SecurityMiddleware",
    "corsheaders.middleware.CorsMiddleware",
    "csp.middleware.CSPMiddleware",
    "sobesobe_site.middleware.api_spellings",
    "sobesobe_site.middleware.public_address",
    "sobesobe_site.cookies.old_cookies",
    "accounts.middleware.SteadySessionMiddleware",
    "sobesobe_site.middleware.PageLocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "core.text.normal_forms",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    *ACCOUNT_MIDDLEWARE,
    "sobesobe_site.middleware.MembersOnlyMiddleware",
    "sobesobe_site.middleware.RefusalMiddleware",
]

SESSION_ENGINE = "accounts.sessions"

ROOT_URLCONF = "sobesobe_site.urls"
ASGI_APPLICATION = "sobesobe_site.asgi.application"
BACKGROUND_PLAN = "sobesobe_site.background.plan"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "filters": {"no_query": {"()": "core.logs.WithoutQueryStrings"}, "once": {"()": "core.logs.WithoutRepeats"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain", "filters": ["once", "no_query"]}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "INFO"},
        "django.request": {"level": "ERROR"},  # a refused request is the caller's news, not the operator's
        "psycopg": {"level": "ERROR"},  # it warns of every try during an outage
    },
}

from sobesobe_site.settings.club import SITE_NAME
from sobesobe_site.settings.environment import comma_list, read

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["accounts.authentication.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["core.parsing.JsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "core.parsing.AlwaysJson",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "core.error_responses.exception_handler",
    "COERCE_DECIMAL_TO_STRING": False,
    "DATETIME_FORMAT": "%Y-%m-%dT%H:%M:%SZ",
}

_INTRODUCTION = """\
Five table games, and a way in for each. **Tables** plays any of them, and is the place to start:

1. Make an account with `POST /api/auth/register`, and sign in with `POST /api/auth/login`.
2. Give its `accessToken` to **Authorize**.
3. Open a table, seat bots, start, and post any of its `legalActions` as a move.

Every route also answers under `/api/v1`, and with a trailing slash. The WebSocket, Socket.IO and gRPC messages are in
the manual, under `docs/api`. `GET /health` answers 200 once the database does.
"""

_CONTRACTS = {
    "Accounts": "Signing up and in. The tokens count for Tables, Tournaments, SobeSobe and UNO.",
    "Tables": "Any game, played the same way, and its chat. `/ws/tables/{code}` pushes each change.",
    "Tournaments": "Club nights and the deals of the day. Their games are played through Tables.",
    "SobeSobe": "SobeSobe in its own words, with profiles. Events come over gRPC.",
    "UNO": "Lobbies, moves and chat. Events come over Socket.IO.",
    "Quarto": "Rooms that need no account. Moves go over a WebSocket.",
    "Euchre": "The site's bot, for a game that your program runs.",
    "Giretra": "The site's bot, for any engine that seats remote bots.",
}

SPECTACULAR_SETTINGS = {
    "TITLE": SITE_NAME,
    "VERSION": "1",
    "DESCRIPTION": _INTRODUCTION,
    "TAGS": [{"name": name, "description": description} for name, description in _CONTRACTS.items()],
    "DEFAULT_GENERATOR_CLASS": "sobesobe_site.openapi.OnceGenerator",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "defaultModelsExpandDepth": 0, "validatorUrl": None},
    "COMPONENT_SPLIT_REQUEST": True,
    # Our PATCH routes need their required fields as much as any other.
    "COMPONENT_SPLIT_PATCH": False,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "APPEND_COMPONENTS": {
        "securitySchemes": {
            "botKey": {
                "type": "http",
                "scheme": "bearer",
                "description": "For Euchre and Giretra, if the server has `SOBESOBE_BOT_API_KEY` set.",
            }
        }
    },
    "SCHEMA_PATH_PREFIX": "/api",
    # Not the stock hook, which gathers enums by name: five contracts use the same names for different values.
    "POSTPROCESSING_HOOKS": ["sobesobe_site.openapi.complete"],
}

# Only the token routes: no cookie ever crosses origins.
CORS_ALLOWED_ORIGINS = [origin.rstrip("/") for origin in comma_list(read("SOBESOBE_CORS_ORIGINS", str, ""))]
CORS_URLS_REGEX = r"^/api/"
CORS_EXPOSE_HEADERS = ["Retry-After"]

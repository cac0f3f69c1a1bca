import os

from sobesobe_site.settings.environment import count, read, seconds, switch

BOT_PACE = read("SOBESOBE_BOT_PACE", seconds, 0.9)
BOT_WORKERS = read("SOBESOBE_BOT_WORKERS", count, min(4, os.cpu_count() or 1))
BOT_API_KEY = read("SOBESOBE_BOT_API_KEY", str, "")
REMOTE_BOT_DECISION_TIMEOUT = read("SOBESOBE_REMOTE_BOT_DECISION_TIMEOUT", seconds, 30.0)
REMOTE_BOT_NOTIFY_TIMEOUT = read("SOBESOBE_REMOTE_BOT_NOTIFY_TIMEOUT", seconds, 5.0)
WARM = read("SOBESOBE_WARM", switch, True)
RATE_LIMITS = read("SOBESOBE_RATE_LIMITS", switch, True)

from tests.support.server_settings import *  # noqa: F403
from tests.support.server_settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.sixth.nim"]

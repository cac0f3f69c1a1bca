import re
import subprocess
import sys

from games.engine.arena import Arena, Outsider
from games.giretra.bot import BOTS
from games.giretra.contract.client import RemotePlayer
from games.giretra.rules import RULES
from tests.support.needs import ROOT
from tests.support.stores import eventually, free_port, is_listening


def test_the_manual_s_example_bot_plays_a_match_with_no_error():
    source = re.search(r"```python\n(.*?)```", (ROOT / "docs/api/giretra.md").read_text(), re.DOTALL)[1]
    port = free_port()
    with subprocess.Popen([sys.executable, "-c", source, str(port)], stderr=subprocess.DEVNULL) as bot:
        try:
            eventually(lambda: is_listening(port))
            report = Arena(RULES, Outsider(lambda: RemotePlayer(f"http://127.0.0.1:{port}")), BOTS["normal"], 4).run(1)
        finally:
            bot.kill()
    assert (report.a.quotes, report.outcomes["unfinished"]) == ([], 0)

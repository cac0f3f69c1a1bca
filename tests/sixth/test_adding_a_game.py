import json
import re

import httpx

from tests.support.stores import eventually


def test_one_folder_and_one_line_make_a_game_of_the_whole_site(new_server):
    server = new_server(DJANGO_SETTINGS_MODULE="tests.sixth.settings").start()
    with httpx.Client(base_url=server.url, trust_env=False, follow_redirects=True, timeout=60) as visitor:

        def press(path, **button):
            return visitor.post(path, data={**button, "csrfmiddlewaretoken": visitor.cookies["csrftoken"]})

        assert 'value="nim"' in visitor.get("/").text
        assert "last one wins" in visitor.get("/rules/nim").text
        table = press("/play", game="nim").url.path
        for sticks in 1, 3, 3:  # 10, 9, then the bot leaves 8, 4 and none
            enabled = rf'value="take {sticks}"(?![^>]*disabled)'
            eventually(lambda enabled=enabled: re.search(enabled, visitor.get(table).text))
            press(f"{table}/move", action=f"take {sticks}")
        code, spectator = table.rpartition("/")[2], server.person()
        assert eventually(lambda: spectator.table(code)["result"])["winners"] == [1]
        assert "Otter takes 1." in visitor.get(table).text
        assert visitor.get(f"{table}/replay").status_code == 200
    assert json.loads(server.command("arena", "nim", "normal", "random", "--games", "20", "--json"))["wins"] > 10

"""Drawings are compiled, shared, cached and sent as patches. None of that may change a page, or show a hidden card."""

import asyncio
import json
from copy import copy
from dataclasses import replace
from random import Random

import pytest
from django.template import Engine
from django.template.loader import render_to_string
from django.utils import translation

from core import compiled
from games.pages.drawing import draw_table, games_with_pages
from games.pages.patches import patch_between, patched, pieces_of
from games.pages.sockets import PageSocket
from games.runtime.feed import Subscription, Update
from tests.games.pages.evenings import snapshots_of
from tests.games.specimens import all_specimens

SPECIMENS = all_specimens()
MOVES = 50
ONE_WHO_WATCHES, ANOTHER = 98, 99

every_game = pytest.mark.parametrize(
    ("game", "setup"), [(game, setup) for game in SPECIMENS for setup in {0, len(SPECIMENS[game].setups) - 1}]
)


class Page(PageSocket):
    """The socket's own code, and at its other end what the page's script makes of the frames."""

    def __init__(self, user_id, language, snapshot):
        self.user_id, self.language, self.patches = user_id, language, True
        self.snapshot, self.subscription = snapshot, Subscription(snapshot)
        self.untold, self.chat_shown, self.shown = [], snapshot.chat, None
        self.frames, self.pieces = [], []

    async def send(self, frame):
        self.frames.append(frame)
        message = json.loads(frame)
        self.pieces = patched(self.pieces, message["patch"]) if "patch" in message else pieces_of(message["html"])

    def hear(self, snapshot, *, is_behind=False):
        update, self.snapshot = Update(self.snapshot, snapshot, entry=True), snapshot
        self.subscription._backlog.clear()
        if is_behind:
            self.subscription.push(update)
        with translation.override(self.language):
            asyncio.run(self.updated(update))


def game_of(game, setup):
    seats, options = SPECIMENS[game].setups[setup]
    return seats, list(snapshots_of(game, seats, options, seed=setup, most=MOVES))


def drawn_afresh(snapshot, page, monkeypatch):
    """By Django's own renderer, from events that no narrator has met."""
    match = replace(snapshot.match, recent=tuple(map(copy, snapshot.match.recent)))
    with monkeypatch.context() as patch, translation.override(page.language):
        patch.setattr(compiled, "render", render_to_string)
        return draw_table(snapshot.with_match(match), page.user_id)


@pytest.mark.parametrize("game", [game.name for game in games_with_pages()])
def test_every_board_compiles(game):
    board = Engine.get_default().get_template(f"{game}/board.html")
    assert callable(compiled.compile_template(board, is_tight=True))


@every_game
def test_after_any_updates_a_page_holds_what_a_fresh_drawing_would(game, setup, monkeypatch):
    seats, snapshots = game_of(game, setup)
    viewers = [(1, "en"), (1, "en"), (1, "fr"), (seats, "en"), (ONE_WHO_WATCHES, "en"), (ANOTHER, "en"), (None, "pt")]
    pages, rng = [Page(*viewer, snapshots[0]) for viewer in viewers], Random(0)
    for snapshot in snapshots:
        behind = rng.sample(pages, 2)
        for page in rng.sample(pages, len(pages)):
            page.hear(snapshot, is_behind=page in behind)
        page = rng.choice([page for page in pages if page not in behind])
        assert "<".join(page.pieces).split() == drawn_afresh(snapshot, page, monkeypatch).split()


@every_game
def test_moving_hidden_cards_changes_no_byte_that_a_page_is_sent(game, setup):
    seats, snapshots = game_of(game, setup)
    users = [*range(1, seats + 1), ONE_WHO_WATCHES]
    together, rng = [Page(user_id, "en", snapshots[0]) for user_id in users], Random(0)
    for snapshot in snapshots:
        for page in together:
            page.hear(snapshot)

    for page in together[0], together[-2], together[-1]:
        alone = Page(page.user_id, "en", snapshots[0])
        for snapshot in snapshots:
            state = SPECIMENS[game].scramble(snapshot.match.state, snapshot.seat_of(page.user_id), rng)
            alone.hear(snapshot.with_match(replace(snapshot.match, state=state)))
        assert alone.frames == page.frames


def test_a_patch_turns_any_drawing_into_any_other():
    rng = Random(0)
    pieces = ["", "/li>", "li id='one'>A", "li id='two'>B", "button value='go'>", "button value='go' disabled>"]
    for _ in range(2000):
        old, new = (rng.choices(pieces, k=rng.randrange(12)) for _ in range(2))
        assert patched(old, json.loads(json.dumps(patch_between(old, new)))) == new

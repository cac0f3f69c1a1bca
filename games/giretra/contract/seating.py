"""Remote bots at the site's tables. All that must outlive this process is in `RemoteSeat`."""

import asyncio
import logging
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from django.conf import settings
from django.db import transaction
from django.db.models import F

from core.background import spawn
from core.database import in_thread
from games.engine.bots import PlayerError
from games.engine.match import Match
from games.giretra.actions import Action
from games.giretra.contract.client import RemotePlayer
from games.giretra.contract.link import BadStatus, Patience
from games.giretra.models import LEVEL_PREFIX, RemoteBot, RemoteSeat
from games.runtime import log
from lobby.models import Status, Table

logger = logging.getLogger(__name__)

#: After so many failed or illegal answers in a row, the house bot keeps the seat.
MAX_STRIKES = 3
IDLE_SECONDS = 300


def site_patience() -> Patience:
    return Patience(settings.REMOTE_BOT_DECISION_TIMEOUT, settings.REMOTE_BOT_NOTIFY_TIMEOUT)


@dataclass(frozen=True)
class Errand:
    """A seat's stored state, and the entries that it falls to this server to tell."""

    bot: RemoteBot
    seat: RemoteSeat
    match_id: str
    news: list[Match]

    @property
    def is_dismissed(self) -> bool:
        return self.seat.strikes >= MAX_STRIKES or not self.bot.enabled


class Attendant:
    """Looks after one seat. Its lock is fair, so the bot hears and is asked in the order of the game."""

    def __init__(self, table_id: int, seat: int) -> None:
        self.table_id, self.seat = table_id, seat
        self.used_at = time.monotonic()
        self.busy = asyncio.Lock()
        self.player: RemotePlayer | None = None

    async def tell(self, match: Match) -> Errand | None:
        """Bring the bot up to date. None if it no longer plays here."""
        async with self.busy:
            self.used_at = time.monotonic()
            errand = await in_thread(_claim, self.table_id, self.seat, match)
            if errand is None:
                return None
            player = self._player_for(errand)
            for step in errand.news:
                try:
                    await player.observe(step.view(self.seat), step.events_for(self.seat))
                except PlayerError as error:
                    logger.warning("%s missed news of table %s: %s", errand.bot, self.table_id, error)
            if finished := match.is_over or errand.is_dismissed:
                with suppress(PlayerError):
                    await player.end_session()
            await self._store(errand.seat, session=player.session)
            return None if finished else errand

    async def ask(self, match: Match) -> Action | None:
        action = None
        try:
            # However the time goes, on old news or on retries, the table waits for two attempts at most.
            async with asyncio.timeout(2 * site_patience().decision):
                errand = await asyncio.shield(spawn(self.tell(match)))
                if errand is None:
                    return None
                action = await self._decide(errand, match)
        except (PlayerError, TimeoutError) as error:
            logger.warning(
                "The house moves for seat %s of table %s: %s", self.seat, self.table_id, str(error) or "late"
            )
        await in_thread(_note_answer, self.table_id, self.seat, sound=action is not None)
        return action

    async def _decide(self, errand: Errand, match: Match) -> Action:
        async with self.busy:
            assert self.player, "the bot has been told of the game"
            try:
                action: Action = await self.player.choose(match.view(self.seat), match.legal_actions(self.seat))
            except BadStatus:
                # That is how a server that has restarted, or let the session expire, says so. Start a new one.
                with suppress(PlayerError):
                    await self.player.end_session()
                raise
            finally:
                await self._store(errand.seat, session=self.player.session)
            return action

    def _player_for(self, errand: Errand) -> RemotePlayer:
        bot = errand.bot
        self.player = self.player or RemotePlayer(
            bot.url, match_id=errand.match_id, key=bot.key, patience=site_patience()
        )
        self.player.session = errand.seat.session
        return self.player

    async def _store(self, seat: RemoteSeat, *, session: str) -> None:
        if session != seat.session:
            seat.session = session
            await in_thread(RemoteSeat.objects.filter(pk=seat.pk).update, session=session)


class SeatedBots:
    def __init__(self) -> None:
        self._attendants: dict[tuple[int, int], Attendant] = {}

    def levels(self) -> Mapping[str, str]:
        return {bot.level: bot.name for bot in RemoteBot.objects.filter(enabled=True)}

    async def choose(self, table_id: int, match: Match, seat: int) -> Action | None:
        return await self._attendant(table_id, seat).ask(match)

    def moved(self, table_id: int, match: Match) -> None:
        for seat, level in enumerate(match.setup.levels):
            if level.startswith(LEVEL_PREFIX):
                spawn(self._attendant(table_id, seat).tell(match))

    async def release_idle(self) -> None:
        """Let go of connections that are not in use. The sessions stay open."""
        for key, attendant in list(self._attendants.items()):
            if not attendant.busy.locked() and time.monotonic() - attendant.used_at > IDLE_SECONDS:
                del self._attendants[key]
                if attendant.player:
                    await attendant.player.disconnect()

    def _attendant(self, table_id: int, seat: int) -> Attendant:
        return self._attendants.setdefault((table_id, seat), Attendant(table_id, seat))


REMOTE_BOTS = SeatedBots()


async def tidy_remote_seats() -> None:
    await REMOTE_BOTS.release_idle()
    for table_id, match in await in_thread(_ended_with_open_sessions):
        REMOTE_BOTS.moved(table_id, match)


def _ended_with_open_sessions() -> list[tuple[int, Match]]:
    """Games whose server stopped between the last move and the clean-up."""
    seats = RemoteSeat.objects.exclude(session="").exclude(game__table__status=Status.PLAYING)
    return [(table_id, log.current_match(table_id)) for table_id in set(seats.values_list("game", flat=True)[:100])]


@transaction.atomic
def _claim(table_id: int, position: int, match: Match) -> Errand | None:
    """Take the untold entries up to `match`. No other server will send them."""
    seats = RemoteSeat.objects.select_for_update()
    bot = RemoteBot.objects.filter(pk=match.setup.levels[position].removeprefix(LEVEL_PREFIX)).first()
    if bot is None:
        seats.filter(game=table_id, position=position).delete()
        return None
    seat, _ = seats.get_or_create(game_id=table_id, position=position)
    errand = Errand(bot, seat, str(Table.objects.get(pk=table_id).uuid), [])
    if seat.told < match.seq and not errand.is_dismissed:
        played = [match] if seat.told == match.seq - 1 else (step.match for step in log.steps_after(table_id, None))
        errand.news.extend(step for step in played if seat.told < step.seq <= match.seq)
        seats.filter(pk=seat.pk).update(told=match.seq)
    return errand


def _note_answer(table_id: int, position: int, *, sound: bool) -> None:
    seat = RemoteSeat.objects.filter(game=table_id, position=position)
    if sound:
        seat.exclude(strikes=0).update(strikes=0)
    else:
        seat.update(strikes=F("strikes") + 1)

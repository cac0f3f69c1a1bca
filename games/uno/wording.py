"""UNO in words: its events, its moves, and what a player is asked."""

from collections.abc import Sequence

from core.languages import gettext as _
from core.languages import ngettext
from games.engine.events import Event
from games.pages.board import LogLine
from games.uno import events
from games.uno.actions import Accept, Action, CallUno, Catch, Challenge, Draw, Pass, Play
from games.uno.deck import Card, Cards
from games.uno.faces import card_name, color_name
from games.uno.view import View


def line(event: Event, names: Sequence[str]) -> LogLine | None:
    match event:
        case events.StarterTurned(card):
            return LogLine(_("The first card is %(card)s.") % {"card": card_name(card)}, heading=True)
        case events.CardsSeen(cards=cards) | events.HandReceived(cards=cards) if cards:
            return LogLine(_("You get: %(cards)s.") % {"cards": _listed(cards)})
        case events.DirectionReversed(clockwise):
            return LogLine(_("Play now goes clockwise.") if clockwise else _("Play now goes anticlockwise."))
        case events.PileRefilled():
            return LogLine(_("The discards are shuffled into a new draw pile."))
        case events.UnoCalled(seat):
            return LogLine(_("UNO! %(name)s has one card left.") % {"name": names[seat]}, notable=True)
        case events.HandScored(row):
            text = ngettext(
                "%(name)s goes out, and scores %(points)d point.",
                "%(name)s goes out, and scores %(points)d points.",
                row.points,
            )
            return LogLine(text % {"name": names[row.winner], "points": row.points}, notable=True)
        case events.GameWon(seat):
            return LogLine(_("%(name)s wins the game.") % {"name": names[seat]}, notable=True)
    return _move_line(event, names) or _house_line(event, names)


def _move_line(event: Event, names: Sequence[str]) -> LogLine | None:
    details: dict[str, object] = {}
    match event:
        case events.CardPlayed(seat, card, color) if color:
            text = _("%(name)s plays %(card)s and chooses %(color)s.")
            details = {"card": card_name(card), "color": color_name(color)}
        case events.CardPlayed(seat, card):
            text, details = _("%(name)s plays %(card)s."), {"card": card_name(card)}
        case events.CardsDrawn(seat, 0):
            text = _("There is no card left for %(name)s to draw.")
        case events.CardsDrawn(seat, count):
            text = ngettext("%(name)s draws %(count)d card.", "%(name)s draws %(count)d cards.", count)
            details = {"count": count}
        case events.SeatSkipped(seat):
            text = _("%(name)s misses a turn.")
        case events.TurnPassed(seat):
            text = _("%(name)s keeps the card.")
        case _:
            return None
    return LogLine(text % {"name": names[seat], **details})


def _house_line(event: Event, names: Sequence[str]) -> LogLine | None:
    match event:
        case events.Caught(seat, by):
            text = _("%(name)s catches %(other)s, who did not call UNO.") % {"name": names[by], "other": names[seat]}
        case events.JumpedIn(seat):
            text = _("%(name)s jumps in!") % {"name": names[seat]}
        case events.PenaltyStacked(seat, total):
            text = _("%(name)s raises the penalty to %(total)d.") % {"name": names[seat], "total": total}
        case events.Challenged(seat, owner, upheld):
            right = _("%(name)s challenges %(other)s: it was a bluff!")
            wrong = _("%(name)s challenges %(other)s in vain.")
            text = (right if upheld else wrong) % {"name": names[seat], "other": names[owner]}
        case events.HandShown(_seat, owner, cards):
            text = _("%(name)s shows you: %(cards)s.") % {"name": names[owner], "cards": _listed(cards)}
        case events.HandsSwapped(seat, other):
            text = _("%(name)s swaps hands with %(other)s.") % {"name": names[seat], "other": names[other]}
        case events.HandsPassed():
            text = _("Every hand passes to the next player.")
        case _:
            return None
    return LogLine(text, notable=True)


def prompt(view: View, playable: Sequence[Card]) -> str:
    if view.drawn:
        return _("You drew %(card)s: play it or keep it") % {"card": card_name(view.drawn)}
    if view.owed:
        return _("You owe %(count)d cards") % {"count": view.owed}
    return _("Your turn: play a card") if playable else _("Your turn: draw a card")


def guidance(view: View, playable: Sequence[Card]) -> str:
    if view.suspect:
        text = _("Challenge if you think that the hand held %(color)s. If it did not, you draw six.")
        return text % {"color": color_name(view.suspect.color)}
    if view.owed:
        return _("Add a draw card to pass the total on, or accept it.") if playable else _("You have no card to add.")
    if any(card.is_wild for card in playable):
        return _("To play a wild, pick the colour that comes next.")
    if any(view.house.swaps(card, view.hand) for card in playable):
        return _("To play a 7, pick the player whose hand you want.")
    if view.drawn:
        return _("You may play no other card this turn.")
    if playable:
        return _("Match the colour, number or symbol of the top card.")
    if view.house.draw_until_playable:
        return _("Nothing in your hand matches. You draw until a card does.")
    return _("Nothing in your hand matches. If the card that you draw does, you may play it.")


def described(action: Action, names: Sequence[str] = ()) -> str:
    """Without `names`, a seat goes by its number."""
    match action:
        case Draw():
            return _("Draw a card")
        case Pass():
            return _("Keep the card")
        case Accept():
            return _("Accept the penalty")
        case Challenge():
            return _("Challenge")
        case CallUno():
            return _("Call UNO")
        case Catch():
            return _("Catch!")
        case Play(calls=calls):
            return _("%(move)s, and call UNO") % {"move": _play(action, names)} if calls else _play(action, names)


def _play(play: Play, names: Sequence[str]) -> str:
    card = card_name(play.card)
    if play.color:
        return _("Play %(card)s and choose %(color)s") % {"card": card, "color": color_name(play.color)}
    if play.swap is not None:
        name = names[play.swap] if names else _("seat %(number)d") % {"number": play.swap + 1}
        return _("Play %(card)s and swap hands with %(name)s") % {"card": card, "name": name}
    return _("Play %(card)s") % {"card": card}


def _listed(cards: Cards) -> str:
    return ", ".join(card_name(card) for card in cards)

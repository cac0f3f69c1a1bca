"""Euchre in words: its events, its moves, and what a player is asked."""

from collections.abc import Sequence

from core.languages import gettext as _
from core.languages import ngettext
from games.engine.cards import Card
from games.engine.events import Event
from games.engine.seats import PARTNERSHIPS, team_of
from games.engine.tricks import CardPlayed, PlayCard, TrickWon
from games.euchre import events
from games.euchre.actions import Action, Call, Defend, Discard, Farm, Pass
from games.euchre.deck import left_bower
from games.euchre.state import HAND_SIZE, BySide, Contract, Phase, SheetRow
from games.euchre.view import View
from games.pages.board import LogLine
from games.pages.faces import card_name, suit_name


def side_name(side: int, names: Sequence[str]) -> str:
    first, second = PARTNERSHIPS[side]
    return _("%(first)s and %(second)s") % {"first": names[first], "second": names[second]}


def line(event: Event, names: Sequence[str]) -> LogLine | None:
    match event:
        case events.Dealt(dealer, turned):
            text = _("%(name)s deals, and turns up the %(card)s.")
            return LogLine(text % {"name": names[dealer], "card": card_name(turned)}, heading=True)
        case events.HandDealt(_seat, cards):
            return LogLine(_("You get: %(cards)s.") % {"cards": ", ".join(map(card_name, cards))})
        case events.TurnedDown(suit):
            return LogLine(_("%(suit)s are turned down.") % {"suit": suit_name(suit)})
        case events.TrumpMade(seat, suit, alone):
            text = _("%(name)s makes %(suit)s trump, and goes alone.") if alone else _("%(name)s makes %(suit)s trump.")
            return LogLine(text % {"name": names[seat], "suit": suit_name(suit)}, notable=True)
        case TrickWon(trick):
            return LogLine(_("%(name)s takes the trick.") % {"name": names[trick.winner]}, notable=True)
        case events.PassedOut():
            return LogLine(_("Everyone has passed twice: nobody scores."), notable=True)
        case events.DealScored(SheetRow(_dealer, Contract() as contract, tricks, points)):
            return LogLine(_scored(team_of(contract.maker), tricks, points, names), notable=True)
        case events.GameWon(side, scores):
            text = _("%(side)s win the game, %(high)d to %(low)d.")
            return LogLine(
                text % {"side": side_name(side, names), "high": max(scores), "low": min(scores)}, notable=True
            )
    return _move_line(event, names) or _house_line(event, names)


def _house_line(event: Event, names: Sequence[str]) -> LogLine | None:
    match event:
        case events.Farmed(seat):
            return LogLine(_("%(name)s gives three low cards for the buried ones.") % {"name": names[seat]})
        case events.CardsFarmed(taken=cards):
            return LogLine(_("You get: %(cards)s.") % {"cards": ", ".join(map(card_name, cards))})
        case events.GameDrawn((points, _same)):
            return LogLine(_("The game is drawn, at %(points)d each.") % {"points": points}, notable=True)
    return None


def _move_line(event: Event, names: Sequence[str]) -> LogLine | None:
    card: Card | None = None
    match event:
        case events.Passed(seat):
            text = _("%(name)s passes.")
        case events.PickedUp(seat, card):
            text = _("%(name)s picks up the %(card)s.")
        case events.Discarded(seat):
            text = _("%(name)s discards.")
        case events.CardBuried(seat, card):
            text = _("You put away the %(card)s.")
        case events.DefenceChosen(seat, alone):
            text = _("%(name)s defends alone.") if alone else _("%(name)s does not defend alone.")
        case CardPlayed(seat, card):
            text = _("%(name)s plays the %(card)s.")
        case _:
            return None
    return LogLine(text % {"name": names[seat], "card": card_name(card) if card else ""})


def _scored(makers: int, tricks: BySide, points: BySide, names: Sequence[str]) -> str:
    won = max(points)
    if not points[makers]:
        text = _("Euchred! %(side)s score %(points)d points.")
    elif tricks[makers] == HAND_SIZE:
        text = _("All five tricks! %(side)s score %(points)d points.")
    else:
        text = ngettext("%(side)s score %(points)d point.", "%(side)s score %(points)d points.", won)
    return text % {"side": side_name(points.index(won), names), "points": won}


def described(action: Action) -> str:
    match action:
        case Pass():
            return _("Pass")
        case Call(suit, alone):
            return (_("Call %(suit)s alone") if alone else _("Call %(suit)s")) % {"suit": suit_name(suit)}
        case Discard(card):
            return _("Discard the %(card)s") % {"card": card_name(card)}
        case Farm(cards):
            return _("Swap for the buried cards: %(cards)s") % {"cards": ", ".join(map(card_name, cards))}
        case Defend(alone):
            return _("Defend alone") if alone else _("Defend together")
        case PlayCard(card):
            return _("Play the %(card)s") % {"card": card_name(card)}


def prompt(view: View) -> str:
    match view.deal.phase:
        case Phase.BIDDING if view.deal.first_round:
            return _("%(suit)s for trump?") % {"suit": suit_name(view.deal.turned.suit)}
        case Phase.BIDDING:
            return _("Name another suit?")
        case Phase.DISCARD:
            return _("Discard one card")
        case Phase.DEFENCE:
            return _("The maker goes alone. Will you?")
    return _("Your turn: play a card")


def guidance(view: View) -> str:
    deal = view.deal
    match deal.phase:
        case Phase.BIDDING if deal.first_round:
            text = _("Accept, and the dealer gets the %(card)s. Your side must then take three tricks.")
            return text % {"card": card_name(deal.turned)}
        case Phase.BIDDING:
            return _("Three trumps with a Jack are often enough. Alone, all five tricks score four points.")
        case Phase.DISCARD:
            return _("Keep trumps and Aces. Getting rid of a suit lets you trump it.")
        case Phase.DEFENCE:
            return _("Take three tricks without your partner, and you score four points in place of two.")
    if deal.trick:
        return _("Follow suit if you can. The highest trump wins, or else the highest card of the suit led.")
    text = _("You lead. The top trump is the Jack, and next to it the %(card)s.")
    return text % {"card": card_name(left_bower(deal.agreed.trump))}

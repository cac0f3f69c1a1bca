"""Reasons for a card that hold in all the trick games."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

from games.coach.tutor import Reason, Words
from games.engine.cards import Card, Cards, without
from games.engine.counting import Count
from games.engine.thrift import COUNTER, Waste, waste_in

WORDS: Words = {
    "top trump": _("No trump that is still out beats it, and whoever has a trump must follow with one."),
    "unbeatable": _("By the cards that are gone, no opponent can beat it."),
    "master": _("No higher card of its suit is out, so only a trump can beat it."),
    "partner may ruff": _("Your partner is out of %(suit)s, and may be able to trump it."),
    "last of suit": _("That leaves you without %(suit)s, so you can trump them later."),
    "keeps trumps": _("It is your highest card outside trumps, and you keep your trumps for later."),
    "best chance": _("It is as close to the top of its suit as any card that you can lead."),
    "keeps stronger": _("It saves a stronger card, your %(card)s, for later."),
    "low lead": _("A low lead risks little, and keeps your %(card)s."),
    "forces higher": _("Of the cards still out in its suit, only the %(card)s beats it."),
    "only trumps": _("You have nothing but trumps to lead."),
    "gift": _("Your partner has the trick, so your %(points)d points are safe on it."),
    "hopeful gift": _("Your partner is winning so far, and this adds %(points)d points to the trick."),
    "partners trick": _("Your partner has the trick, so keep your better cards."),
    "partner leads": _("Your partner is winning so far, so keep your better cards."),
    "no need": _("Your partner is winning the trick, so you need not fight for it."),
    "guard": _("Keep your %(guard)s: it guards your %(card)s."),
    "cannot win": _("You cannot beat the %(card)s, so keep your better cards."),
    "out of reach": _("No card that you may play beats the %(card)s."),
    "partner to come": _("Your partner has yet to play, and may take these %(points)d points."),
    "ducks": _("Letting the trick go keeps your %(card)s for a later one."),
    "cheapest winner": _("No opponent plays after you, and it is your cheapest card that takes the trick."),
    "banks": _("It takes the trick, and brings its own %(points)d points home."),
    "takes over": _("It takes the trick from your partner, so that you lead next."),
    "high ruff": _("Your %(card)s could be overtrumped, and this one cannot."),
    "ruff": _("You are out of %(suit)s, so you can trump. Only a higher trump takes it from you."),
    "raises": _("It beats the %(card)s, so whoever wants the trick must go higher still."),
    "trumps held": ngettext_lazy("You hold %(count)d trump.", "You hold %(count)d trumps.", "count"),
    "no trump held": _("You hold no trump."),
    "suit held": ngettext_lazy(
        "With %(suit)s as trumps, you hold %(count)d trump.",
        "With %(suit)s as trumps, you hold %(count)d trumps.",
        "count",
    ),
    "none held": _("With %(suit)s as trumps, you hold none."),
    "high loser": _("It could not take the trick, and your %(card)s would have lost it more cheaply."),
    "points thrown": _("The trick was lost, and this gave its %(points)d points to the opponents."),
    "partner ruffed": _("Your partner was winning the trick already."),
    "missed trick": _("You let go a trick that you could have taken."),
    "overpaid": _("Your %(card)s would have taken the trick as well."),
}


def for_card(count: Count, card: Card, cards: Cards) -> Iterator[Reason]:
    if not count.trick:
        return _for_lead(count, card, cards)
    return _for_taking(count, card, cards) if count.takers([card]) else _for_losing(count, card, cards)


def against_card(count: Count, card: Card, cards: Cards) -> Iterator[Reason]:
    waste, plain = waste_in(count, card, cards) or (None, card)
    sure = [other for other in count.takers(cards) if count.is_sure(other)]
    if waste in (Waste.PARTNER_RUFFED, Waste.PARTNER_OVERTAKEN):
        yield Reason("partner ruffed")
    elif count.trick and sure and not count.partner_is_winning and not count.takers([card]):
        yield Reason("missed trick")
    elif waste is Waste.HIGH_LOSER:
        yield Reason("high loser", card=plain)
    elif waste is Waste.POINTS_THROWN:
        yield Reason("points thrown", points=count.points(card))
    elif count.trick and card in sure and count.lowest_equal(card, sure) != count.lowest(sure):
        yield Reason("overpaid", card=count.lowest(sure))


def wins_for_certain(count: Count, card: Card) -> bool:
    return bool(count.takers([card])) and count.is_sure(card)


def _for_lead(count: Count, card: Card, cards: Cards) -> Iterator[Reason]:
    suit, side_cards = count.suit_of(card), without(cards, *count.in_suit(cards, count.trump))
    has_trumps, top = len(side_cards) < len(cards), count.highest(count.in_suit(cards, count.suit_of(card)))
    partner = [seat for seat in count.players if seat == count.partner]
    if count.is_trump(card) and count.is_master(card) and count.trumps_against:
        yield Reason("top trump")
    elif count.is_sure(card):
        yield Reason("unbeatable")
    elif count.is_master(card):
        yield Reason("master")
    elif not count.is_trump(card) and not count.may_hold(partner, suit) and count.may_hold(partner, count.trump):
        yield Reason("partner may ruff", suit=suit)
    elif _makes_a_void(count, card):
        yield Reason("last of suit", suit=suit)
    elif len(count.above(card)) == 1 and (count.is_trump(card) or count.length(card) > 1):
        yield Reason("forces higher", card=count.above(card)[0])
    elif count.above(top) != count.above(card):
        yield Reason("low lead", card=top)
    elif not side_cards:
        yield Reason("only trumps")
    elif has_trumps and card in side_cards and count.strength(card) == max(map(count.strength, side_cards)):
        yield Reason("keeps trumps")
    elif len(count.above(card)) == min(len(count.above(other)) for other in cards):
        yield Reason("best chance")
    else:
        yield Reason("keeps stronger", card=min(cards, key=lambda other: len(count.above(other))))


def _for_taking(count: Count, card: Card, cards: Cards) -> Iterator[Reason]:
    cheapest, is_ruff = count.lowest(count.takers(cards)), count.suit_of(card) is not count.led
    if count.partner_is_winning and not count.behind and count.takers(cards) != cards:
        yield Reason("takes over")
    elif not count.behind and card == cheapest:
        yield Reason("cheapest winner")
    elif count.is_sure(card) and is_ruff and not count.is_sure(cheapest):
        yield Reason("high ruff", card=cheapest)
    elif count.is_sure(card) and count.points(card) > count.points(cheapest):
        yield Reason("banks", points=count.points(card))
    elif count.is_sure(card):
        yield Reason("unbeatable")
    elif is_ruff:
        yield Reason("ruff", suit=count.led)
    elif count.is_master(card):
        yield Reason("master")
    else:
        yield Reason("raises", card=count.best.card)


def _for_losing(count: Count, card: Card, cards: Cards) -> Iterator[Reason]:
    takers, is_safe = count.takers(cards), count.is_sure(count.best.card)
    is_cheap = count.cost(card) == count.cost(count.lowest(cards)) < count.cost(count.highest(cards))
    is_gift = count.points(card) > min(map(count.points, cards)) or (is_safe and count.points(card) >= COUNTER)
    if count.partner_is_winning and is_gift:
        yield Reason("gift" if is_safe else "hopeful gift", points=count.points(card))
        return
    guards = [
        other for other in cards if _guards_an_honour(count, other) and count.suit_of(other) != count.suit_of(card)
    ]
    if count.partner_is_winning and is_cheap:
        yield Reason("partners trick" if is_safe else "partner leads")
    elif count.partner_is_winning and not takers:
        yield Reason("no need")
    elif takers and (count.partner_is_winning or not guards):
        yield Reason("ducks", card=count.lowest(takers))
    elif not takers and is_cheap:
        yield Reason("cannot win", card=count.best.card)
    elif not takers:
        yield Reason("out of reach", card=count.best.card)
        if count.partner_is_behind and is_gift:
            yield Reason("partner to come", points=count.points(card))
    if guards and not count.partner_is_winning:
        yield Reason("guard", guard=count.lowest(guards), card=count.guarded_by(count.lowest(guards)))
    elif _makes_a_void(count, card):
        yield Reason("last of suit", suit=count.suit_of(card))


def _makes_a_void(count: Count, card: Card) -> bool:
    """And there is a trump, and a trick after this, to make use of it."""
    can_ruff = bool(count.in_suit(count.hand, count.trump)) and len(count.hand) > 2
    is_out = bool(count.in_suit(count.unseen, count.suit_of(card)))
    return can_ruff and is_out and not count.is_trump(card) and count.length(card) == 1


def _guards_an_honour(count: Count, card: Card) -> bool:
    honour = count.guarded_by(card)
    is_worth_it = honour is not None and (count.is_trump(honour) or count.points(honour) >= COUNTER)
    return is_worth_it and count.length(card) == 2 and (not count.is_trump(card) or bool(count.takers([card])))

"""SobeSobe on the table: what each phase shows and asks, and its events in words."""

from collections.abc import Sequence
from functools import partial

from django.utils.formats import number_format
from django.utils.translation import gettext_lazy

from core.languages import gettext as _
from core.languages import ngettext
from games.engine.cards import Card, Cards, Suit
from games.engine.events import Event
from games.engine.tricks import PlayCard, Plays, Trick
from games.pages.board import Board, Choice, Fact, Held, LogLine, Place, Row, Sheet
from games.pages.faces import card_name, face_of, suit_name
from games.pages.page import Page, Sight
from games.sobesobe import actions, endings, events
from games.sobesobe.actions import CallTrump, Decide, Exchange, Look
from games.sobesobe.state import Call, Phase, Score
from games.sobesobe.view import View

_PROMPTS = {
    Phase.TRUMP_SELECTION: gettext_lazy("Choose trump"),
    Phase.PLAYER_DECISIONS: gettext_lazy("Are you in?"),
    Phase.CARD_EXCHANGE: gettext_lazy("Exchange up to three cards"),
    Phase.PLAYING: gettext_lazy("Your turn: play a card"),
}
_PRIZE = gettext_lazy(
    "The prize: €%(prize)s, five cents for each point that the others have left. It is only a score: no money moves."
)


class SobeSobePage(Page[View]):
    def board(self, sight: Sight[View]) -> Board:
        view = sight.view
        return Board(
            places=[_place(view, seat) for seat in range(len(view.seats))],
            facts=_facts(view),
            hand=[_held(sight, card) for card in view.hand],
            choices=[
                Choice(sight.move(action), _label(action), getattr(action, "suit", None), primary)
                for action, primary in _choices(sight)
            ],
            prompt=str(_PROMPTS[view.phase]) if sight.is_my_turn else "",
            guidance=_guidance(view) if sight.is_my_turn else "",
            trick=_in_the_middle(view),
            ending=partial(endings.ending, view, tuple(sight.names)),
            last_trick=view.last_trick,
            sheet=Sheet(
                sight.names,
                [Row(str(line.number), [_change(score) for score in line.scores], line.trump) for line in view.sheet],
                [_points(known.points) for known in view.seats],
            ),
            outcome="" if view.prize is None else _PRIZE % {"prize": number_format(view.prize, 2)},
            term=_("Party"),
            term_means=_("The party player chooses trump and leads, and pays double for taking no trick."),
        )

    def line(self, event: Event, names: Sequence[str]) -> LogLine | None:
        match event:
            case events.RoundStarted(number, dealer, party):
                text = _("Round %(number)d: %(dealer)s deals, %(party)s chooses trump.")
                return LogLine(text % {"number": number, "dealer": names[dealer], "party": names[party]}, heading=True)
            case events.CardsDealt(_seat, cards) | events.CardsDrawn(_seat, cards):
                return LogLine(_("You get: %(cards)s.") % {"cards": _listed(cards)})
            case events.TrickWon(_number, winner):
                return LogLine(_("%(name)s takes the trick.") % {"name": names[winner]}, notable=True)
            case events.RoundScored(_number, _party, scores):
                changes = ", ".join(f"{names[score.seat]} {_signed(score.change)}" for score in scores if score.change)
                return LogLine(_("Scores: %(changes)s.") % {"changes": changes}, notable=True)
            case events.GameWon(winner):
                return LogLine(_("%(name)s wins the game.") % {"name": names[winner]}, notable=True)
        return _move_line(event, names)

    def describe(self, action: str) -> str:
        return _label(actions.parse(action))


def _move_line(event: Event, names: Sequence[str]) -> LogLine | None:
    details: dict[str, object] = {}
    match event:
        case events.Looked(seat):
            text = _("%(name)s looks first.")
        case events.TrumpCalled(seat, suit, blind):
            text = _("%(name)s calls %(suit)s blind.") if blind else _("%(name)s calls %(suit)s.")
            details = {"suit": suit_name(suit)}
        case events.Decided(seat, plays, forced=False):
            text = _("%(name)s is in.") if plays else _("%(name)s sits out.")
        case events.Exchanged(seat, 0):
            text = _("%(name)s keeps all five.")
        case events.Exchanged(seat, count):
            text = ngettext("%(name)s exchanges %(count)d card.", "%(name)s exchanges %(count)d cards.", count)
            details = {"count": count}
        case events.CardPlayed(seat, card):
            text, details = _("%(name)s plays the %(card)s."), {"card": card_name(card)}
        case _:
            return None
    return LogLine(text % {"name": names[seat], **details})


def _facts(view: View) -> list[Fact]:
    facts = [
        Fact(_("Deal"), f"{view.round_number}/{view.series}")
        if view.series
        else Fact(_("Round"), str(view.round_number))
    ]
    if view.trump:
        facts += [Fact(_("Each trick"), f"×{view.trick_value}"), Fact(_("Trump"), suit_name(view.trump), view.trump)]
    return facts


def _place(view: View, seat: int) -> Place:
    known = view.seats[seat]
    points = _points(known.points)
    titles = {view.party: _("Party"), view.dealer: _("Dealer")}
    return Place(
        score=points,
        score_label=ngettext("%(points)s point", "%(points)s points", abs(known.points)) % {"points": points},
        cards=known.card_count,
        tricks=known.tricks_won,
        marks=(titles[seat],) if seat in titles else (),
        says=_says(view, seat),
        sits_out=known.plays is False,
    )


def _says(view: View, seat: int) -> str:
    known = view.seats[seat]
    if known.plays is False:
        return _("Out")
    if view.phase is Phase.TRUMP_SELECTION and view.sheet:
        # The next deal follows at once, so the last round's score stays at the seat until trump is called.
        change = view.sheet[-1].scores[seat].change
        return _signed(change) if change else ""
    if view.tricks or not known.plays:
        return ""
    if known.exchanged is None:
        return _("In")
    return _("Drew %(count)d") % {"count": known.exchanged} if known.exchanged else _("Kept all")


def _in_the_middle(view: View) -> Plays | Trick:
    """A finished trick stays until something takes its place: the next lead, or the next round's first cards."""
    if not view.trick and view.last_trick and (view.tricks or not view.looked):
        return view.last_trick
    return view.trick


def _held(sight: Sight[View], card: Card) -> Held:
    if sight.view.phase is Phase.PLAYING:
        return Held(face_of(card), sight.move(PlayCard(card)))
    if sight.view.phase is Phase.CARD_EXCHANGE and sight.is_my_turn:
        alone = sight.move(Exchange((card,)))
        return Held(face_of(card), pick=str(card)) if alone.legal else Held(face_of(card), alone)
    return Held(face_of(card))


def _choices(sight: Sight[View]) -> list[tuple[actions.Action, bool]]:
    """The buttons to show, and whether each is the usual one."""
    if not sight.is_my_turn:
        return []
    match sight.view.phase:
        case Phase.TRUMP_SELECTION if sight.view.looked:
            return [(CallTrump(suit), False) for suit in Suit]
        case Phase.TRUMP_SELECTION:
            blind = (CallTrump(suit, blind=True) for suit in Suit)
            return [(Look(), True), *((call, False) for call in blind if sight.move(call).legal)]
        case Phase.PLAYER_DECISIONS:
            return [(Decide(plays=True), True), (Decide(plays=False), False)]
    return []


def _label(action: actions.Action) -> str:
    match action:
        case Look():
            return _("Look at two cards")
        case CallTrump(suit, blind):
            text = _("%(suit)s blind ×%(value)d") if blind else _("%(suit)s ×%(value)d")
            return text % {"suit": suit_name(suit), "value": Call(suit, blind).trick_value}
        case Decide(plays):
            return _("Play this round") if plays else _("Sit out")
        case Exchange(cards):
            return _("Exchange: %(cards)s") % {"cards": _listed(cards)} if cards else _("Keep all five")
        case PlayCard(card):
            return _("Play the %(card)s") % {"card": card_name(card)}


def _guidance(view: View) -> str:
    match view.phase:
        case Phase.TRUMP_SELECTION if view.looked:
            return _("Name the suit of your best cards. You must then take a trick, or pay a double penalty.")
        case Phase.TRUMP_SELECTION:
            return _("Look before you choose, or call blind and double what every trick is worth.")
        case Phase.PLAYER_DECISIONS:
            return _("Each trick takes you closer to zero. Play and take none, and you go up by five tricks' worth.")
        case Phase.CARD_EXCHANGE:
            return _("Pick the cards to give up. Keep trumps, Aces and Sevens.")
    if view.trick:
        return _("Follow suit if you can. The highest trump wins, or else the highest card of the suit led.")
    return _("You lead. From the top, the cards rank Ace, 7, King, Queen, Jack, 6, 5, 4, 3, 2.")


def _change(score: Score) -> str:
    return _signed(score.change) if score.change else "·"


def _points(number: int) -> str:
    return _signed(number).removeprefix("+")


def _signed(number: int) -> str:
    return f"{number:+d}".replace("-", "−")


def _listed(cards: Cards) -> str:
    return ", ".join(card_name(card) for card in cards)


PAGE = SobeSobePage()

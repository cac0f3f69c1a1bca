from games.quarto.actions import CallQuarto, Place, Select
from games.quarto.board import PIECES
from games.quarto.bot import BOTS
from games.quarto.rules import RULES
from tests.games.specimens import Specimen

SPECIMEN = Specimen(
    rules=RULES,
    bots=BOTS,
    setups=[(2, {})],
    pack=PIECES,
    contents=lambda state: [piece for piece in (*state.board, *state.available, state.in_hand) if piece is not None],
    candidates=lambda state: [CallQuarto(), *(kind(number) for kind in (Select, Place) for number in range(-1, 18))],
    scramble=lambda state, viewer, rng: state,
    secrets=lambda state, viewer: (),
)

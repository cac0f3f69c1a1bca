"""Whole games as lists of moves, shared by the tests of the rules, the protocol and the page."""


def moves_placing(pieces):
    """The moves that put the first piece on square 0, the second on square 1, and so on. Seat 1 places first."""
    return [move for square, piece in enumerate(pieces) for move in (f"select {piece}", f"place {square}")]


def mover(index):
    """Whose turn it is after this many selections and placements."""
    return (index + 1) // 2 % 2


#: Seat 0 completes the top row with four short pieces, and has yet to call.
TOP_ROW = moves_placing([0, 1, 2, 3])
DRAW = moves_placing([15, 1, 12, 7, 5, 14, 2, 10, 13, 0, 3, 6, 8, 4, 11, 9])
#: No line forms until seat 0 fills the last square, which completes the bottom row alone.
WIN_ON_THE_LAST_SQUARE = moves_placing([4, 10, 1, 14, 15, 12, 5, 11, 9, 3, 13, 8, 0, 7, 6, 2])

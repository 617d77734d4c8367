"""A trapezoid frame with turned columns, a released beam, a secondary beam, a brace, a pinned foot and springs.

Its floors, sections and records are those of eccentric_frame.py.
"""

POINTS = {"A": (0, 0), "B": (6, 0.8), "C": (11.5, -0.5), "D": (1, 7), "E": (6.5, 6), "F": (10, 8)}
CUTS = {"G": ("A", "B", 0.25), "H": ("D", "E", 0.5)}  # where the secondary beam rests: a girder, and a share of it
COLUMNS = {
    "A": ("stout", 20),
    "B": ("stout", 0),
    "C": ("slim", -35),
    "D": ("stout", 60),
    "E": ("slim", 10),
    "F": ("slim", 45),
}
HINGED_CUTS = ("H",)  # it leaves two long pieces
BEAMS = ("AB", "BC", "DE", "EF", "AD", "BE", "CF", "GH")
RELEASED = {"BC": "end", "GH": "both"}
BRACE, BRACE_SIDE = "CF", 0.05  # in the first storey, pinned, from the foot of C to the head of F
PINNED, ON_SPRINGS, SPRINGS = "E", "A", (4e8, 3e8, 5e8, 6e7, 9e7, 5e7)
PUSH, STEPS = 0.02, 400


def place(name):
    if name in POINTS:
        return POINTS[name]
    start, end, share = CUTS[name]
    return tuple(a + share * (b - a) for a, b in zip(POINTS[start], POINTS[end], strict=True))

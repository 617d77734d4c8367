"""A 3D frame whose floors are off centre, each in its own way, and a pair of records of unequal step and length."""

import numpy as np

X, Y, HEIGHTS = {"A": 0, "B": 5, "C": 11}, {"1": 0, "2": 7}, (4.0, 3.0, 3.0)
FLOORS = ((900e3, 6.4, 4.2, 3.9), (800e3, 6.0, 2.9, 3.7), (600e3, 4.6, 4.0, 3.5))  # weight, Xcm, Ycm, gyration radius
MODULUS, HARDENING, DAMPING, DEAD, RIGID, TORSION, SUBSTEPS = 25e9, 0.02, 0.04, 15e3, 0.5, 0.3, 2
SECTIONS = {  # b, h, stiffness factor, Mp+, Mp-
    "stout": (0.6, 0.4, 0.7, 260e3, 330e3),
    "slim": (0.35, 0.45, 0.7, 170e3, 140e3),
    "beam": (0.3, 0.55, 0.4, 110e3, 190e3),
}
COLUMNS = {"A1": "stout", "B1": "stout", "C1": "slim", "A2": "stout", "B2": "slim", "C2": "slim"}
BEAMS = (("A1", "B1"), ("B1", "C1"), ("A2", "B2"), ("B2", "C2"), ("A1", "A2"), ("B1", "B2"), ("C1", "C2"))
RECORDS = {"X": (0.01, 8.0, 6.0), "Y": (0.02, 6.0, -5.0)}  # step, duration, scale
DAMPING_MODELS = ("modal", "mass")


def accelerations(direction):
    """Seeded noise with a peak of 1 m/s², which starts and ends at rest."""
    step, duration, _ = RECORDS[direction]
    times, random = np.linspace(0, duration, round(duration / step) + 1), np.random.default_rng(ord(direction))
    waves = np.sin(np.outer(times, np.linspace(3, 42, 60)) + random.uniform(0, 2 * np.pi, 60)).sum(axis=1)
    values = waves * np.sin(np.pi * times / duration) ** 2
    return values / np.abs(values).max()

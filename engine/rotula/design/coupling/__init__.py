"""Coupling beams: the geometry and strength of their diagonal bars, and the facts of their provisions."""

"""Flat shell elements for walls and slabs. They know no building."""

"""The search for the smallest sections and walls, from the engineer's lists, that pass drift and design."""

"""Divides walls and slabs into shell elements that share their nodes. It is geometry alone."""

"""This package writes workbooks of input: the blank one, the samples and imported models."""

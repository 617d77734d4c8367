"""This package turns the objects of an ETABS model into the rows of a workbook, in SI."""

"""This package turns an ETABS text model into an ordinary workbook."""

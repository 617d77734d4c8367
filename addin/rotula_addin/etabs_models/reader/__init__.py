"""This package reads an ETABS text model (.e2k or .$et) into typed objects in SI. It knows no workbook."""

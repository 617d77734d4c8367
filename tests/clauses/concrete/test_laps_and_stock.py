"""The values of each code that the bar list uses."""

import pytest

from rotula.codes.concrete.editions import CONCRETE_CODES

pytestmark = pytest.mark.clauses


@pytest.mark.parametrize(("code", "stock", "spacing"), [("E.060", 9, 0.15), ("ACI 318-19", 12, 0.1)])
def test_stock_length_and_hoops_along_a_lap(code, stock, spacing):
    """The spacings are those of E.060 21.5.2.3 and ACI 318-19 18.6.3.3."""
    assert (CONCRETE_CODES[code].stock_length, CONCRETE_CODES[code].lap_hoop_spacing) == (stock, spacing)

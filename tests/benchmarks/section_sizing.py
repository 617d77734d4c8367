"""Sizing the columns, beams and walls of lima-office beside one analysis and design of it, in CPU time.

python tests/benchmarks/section_sizing.py    exits with 1 if sizing costs 30 designs or more
"""

import sys
import time
from pathlib import Path

import rotula
import rotula_addin

SAMPLE = Path(__file__).parents[2] / "sample_workbooks" / "en" / "lima-office.xlsx"
MOST_DESIGNS = 30
COLUMNS = [(side, side) for side in (35, 40, 45, 50, 55, 60, 70)]
BEAMS = [(25, 50), (30, 50), (25, 60), (30, 60), (30, 70), (40, 70)]


def timed(project, step):
    start = time.process_time()
    return rotula.analyse(project, step), time.process_time() - start


def main():
    office = rotula_addin.load(SAMPLE)
    sizes = [
        {"Group": row["Name"], "b [cm]": b, "h [cm]": h}
        for row in office.table("sections")
        for b, h in (COLUMNS if row["Name"].startswith("C") else BEAMS)
    ]
    sizes += [{"Group": "walls", "Thickness [cm]": thickness} for thickness in (20, 25, 30)]
    design = min(timed(office, "design")[1] for _ in range(3))
    results, sizing = timed(office.changed(sizes=sizes), "size")
    concrete, steel = results.size_saving()
    print(f"one design {design:.1f} s; sizing {sizing:.0f} s, or {sizing / design:.0f} designs")
    print(f"it saves {concrete:.0f} m³ of concrete and {steel:.0f} kg of steel")
    return sizing < MOST_DESIGNS * design


if __name__ == "__main__":
    sys.exit(0 if main() else 1)

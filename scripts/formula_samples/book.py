"""The workbook and the look that both samples share."""

from __future__ import annotations

from datetime import datetime
from pathlib import Path
from typing import Any

import xlsxwriter

from rotula_addin.report.layout import INK, TONES, Tone

_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": INK},
    "heading": {"bold": True, "font_size": 12, "font_color": INK},
    "note": {"italic": True, "font_color": "#595959"},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": INK, "align": "center"},
    "input": {"font_color": "#0000FF", "bg_color": "#FFFBE6", "align": "right", "border": 1, "border_color": "#D9D9D9"},
    "wrapped": {"text_wrap": True, "valign": "top"},
    "plain": {},
}


class Book(xlsxwriter.Workbook):
    def __init__(self, path: Path) -> None:
        super().__init__(path, {"in_memory": True})
        self.set_properties({"author": "Rótula", "created": datetime(2026, 1, 1)})  # the same bytes at each build

    def style(self, name: str = "plain", **more: Any) -> Any:
        return self.add_format(_STYLES[name] | more)

    def page(self, name: str, title: str, *notes: str) -> Any:
        sheet = self.add_worksheet(name)
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.write_string(0, 0, title, self.style("title"))
        sheet.write_column(1, 0, notes, self.style("note"))
        return sheet

    def colour(self, sheet: Any, area: str, **texts: str) -> None:
        """Cells that hold one of the texts take the tone that names it."""
        tone: Tone
        for tone, (ink, fill) in TONES.items():
            if tone in texts:
                look = self.add_format({"font_color": ink, "bg_color": fill})
                rule = {"type": "cell", "criteria": "==", "value": f'"{texts[tone]}"', "format": look}
                sheet.conditional_format(area, rule)

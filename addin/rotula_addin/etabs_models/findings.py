"""This module collects what an import has to tell the engineer."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Protocol

from rotula.core.text import Text
from rotula_addin.project.import_report import ImportStatus


class Sourced(Protocol):
    """Anything that has a name and a line in the model's file."""

    @property
    def name(self) -> str:
        """The name in ETABS."""

    @property
    def line(self) -> int:
        """The number of the line, counted from one."""


@dataclass
class ImportFinding:
    """One statement, with the objects that it is about and the line of the first."""

    status: ImportStatus
    text: Text
    line: int | None
    names: dict[str, None] = field(default_factory=dict)


class ImportFindings:
    """The statements of one import. A statement that is made of several objects is kept once."""

    def __init__(self) -> None:
        self._found: dict[Text, ImportFinding] = {}

    def add(self, status: ImportStatus, text: Text, about: Sourced | None = None, line: int | None = None) -> None:
        """Record a statement. Its line is that of the object, unless another is given."""
        finding = self._found.setdefault(text, ImportFinding(status, text, line or (about.line if about else None)))
        if about and about.name:
            finding.names[about.name] = None

    def brought(self, text: Text, about: Sourced | None = None) -> None:
        """Record something that the workbook holds as the model does."""
        self.add(ImportStatus.BROUGHT, text, about)

    def assumed(self, text: Text, about: Sourced | None = None) -> None:
        """Record something that the workbook holds in an equivalent or nearly equivalent way."""
        self.add(ImportStatus.ASSUMED, text, about)

    def left_out(self, text: Text, about: Sourced | None = None) -> None:
        """Record something that is not brought, and that changes no stiffness, mass or gravity load."""
        self.add(ImportStatus.LEFT_OUT, text, about)

    def differs(self, text: Text, about: Sourced | None = None) -> None:
        """Record something that may make the results differ. Every run warns of it until it is reviewed."""
        self.add(ImportStatus.DIFFERS, text, about)

    def in_order(self) -> list[ImportFinding]:
        """Return the statements, with those that need a review first."""
        return sorted(self._found.values(), key=lambda finding: list(ImportStatus).index(finding.status))

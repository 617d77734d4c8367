"""This module merges records into entries, converts their numbers to SI, and keeps account of every key."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rotula.core.text import Text
from rotula.core.units import G, unit
from rotula_addin.etabs_models.findings import ImportFindings
from rotula_addin.etabs_models.reader.records import ModelRecord, damage, refusal
from rotula_addin.project.import_report import ImportStatus

Powers = tuple[int, int]  # of force and of length
PURE, LENGTH, AREA, INERTIA = (0, 0), (0, 1), (0, 2), (0, 4)
FORCE, MOMENT, PER_LENGTH, PER_AREA, PER_VOLUME = (1, 0), (1, 1), (1, -1), (1, -2), (1, -3)

_FORCES = {name: unit(name).factor for name in ("n", "kn", "kgf", "kg", "tonf", "ton", "lb", "kip")}
_LENGTHS = {name: unit(name).factor for name in ("m", "cm", "mm", "in", "ft")} | {"micron": 1e-6}
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_LARGEST = 1e30

_NO_UNITS = Text("The file does not give its UNITS.", "El archivo no indica sus unidades (UNITS).")
_BAD_UNITS = Text("The units '{units}' are not known.", "No se conocen las unidades '{units}'.")
_NOT_A_NUMBER = Text("{key} is '{typed}', which is not a number.", "{key} vale '{typed}', que no es un número.")
_MISSING = Text("{kind} '{name}' has no {key}.", "{kind} '{name}' no tiene {key}.")
_NOT_POSITIVE = Text(
    "{key} of {kind} '{name}' must be greater than zero.", "{key} de {kind} '{name}' debe ser mayor que cero."
)
_NEGATIVE = Text("{key} of {kind} '{name}' cannot be negative.", "{key} de {kind} '{name}' no puede ser negativo.")
_SHORT = Text("The record {kind} is incomplete.", "El registro {kind} está incompleto.")
_UNDEFINED = Text("{kind} '{name}' is used, but is not defined.", "{kind} '{name}' se usa, pero no está definido.")
_UNKNOWN_KEY = Text(
    "The key {key} of {kind} is not understood, and has no effect here.",
    "La clave {key} de {kind} no se entiende, y aquí no tiene efecto.",
)
_UNKNOWN_VALUE = Text(
    "{key} '{typed}' of {kind} is not understood, and has no effect here.",
    "{key} '{typed}' de {kind} no se entiende, y aquí no tiene efecto.",
)
_UNKNOWN_RECORD = Text(
    "The record {kind} is not understood, and has no effect here.",
    "El registro {kind} no se entiende, y aquí no tiene efecto.",
)


@dataclass(eq=False)
class ModelEntry:
    """The keys and values of one named thing. A key that nothing asks for is reported as not understood."""

    file: ModelFile
    kind: str
    names: tuple[str, ...]
    line: int
    values: dict[str, tuple[str, int]] = field(default_factory=dict)  # each with its line
    asked: set[str] = field(default_factory=set)

    @property
    def name(self) -> str:
        """The name in ETABS, with the storey if it has one: B12@Story3."""
        return "@".join(self.names)

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def line_of(self, key: str) -> int:
        """Return the line that gives a key, or the entry's first line."""
        return self.values.get(key, ("", self.line))[1]

    def peek(self, key: str) -> str:
        """Return a value in capitals, without counting the entry as used."""
        return self.values.get(key, ("", 0))[0].upper()

    def skip(self, keys: str) -> None:
        """Accept the keys that match this regular expression as harmless."""
        self.asked.update(filter(re.compile(keys).fullmatch, self.values))

    def text(self, key: str, default: str | None = None) -> str:
        """Return a value as it is written. With no default, the key is required."""
        self.asked.add(key)
        if key in self.values:
            return self.values[key][0]
        if default is None:
            raise refusal(self.line, _MISSING.format(kind=self.kind, name=self.name, key=key))
        return default

    def keyword(self, key: str, default: str = "", among: str = ".*") -> str:
        """Return a value in capitals. One that does not match `among` is reported, and gives the default."""
        typed = self.text(key, default).upper().strip()
        if typed == default or re.fullmatch(among, typed):
            return typed
        self.not_understood(key)
        return default

    def flag(self, key: str, default: bool = False) -> bool:
        """Return whether a value is Yes."""
        return self.keyword(key, "YES" if default else "NO", "YES|NO") == "YES"

    def number(self, key: str, powers: Powers = PURE, default: float | None = None) -> float:
        """Return a number in SI. With no default, the key is required."""
        if key not in self.values and default is not None:
            return default
        return self.file.number(self.text(key), self.line_of(key), key, powers)

    def positive(self, key: str, powers: Powers = LENGTH, default: float | None = None) -> float:
        """Return a number in SI that is greater than zero, or the default if the key is absent."""
        if (value := self.number(key, powers, default)) < 1e-20 and key in self.values:
            raise refusal(self.line_of(key), _NOT_POSITIVE.format(kind=self.kind, name=self.name, key=key))
        return value

    def magnitude(self, key: str, powers: Powers = PURE, default: float | None = None) -> float:
        """Return a number in SI that is not negative."""
        if (value := self.number(key, powers, default)) < 0:
            raise refusal(self.line_of(key), _NEGATIVE.format(kind=self.kind, name=self.name, key=key))
        return value

    def mass_as_weight(self, key: str, per_length_to: int = 0) -> float:
        """Return the weight of a mass, in N for each metre to this power, or zero if the key is absent."""
        return G * self.magnitude(key, (1, -1 - per_length_to), 0.0)

    def not_understood(self, key: str) -> None:
        """Report that the value of a known key is not understood."""
        text = _UNKNOWN_VALUE.format(key=key, kind=self.kind, typed=self.text(key, "")[:60])
        self.file.findings.add(ImportStatus.NOT_UNDERSTOOD, text, self, self.line_of(key))


class ModelFile:
    """The records of a model by their kind, with the file's units and the findings of the import."""

    def __init__(self, records: Sequence[ModelRecord], findings: ImportFindings) -> None:
        self.findings = findings
        self._records: dict[str, list[ModelRecord]] = defaultdict(list)
        for record in records:
            self._records[record.kind].append(record)
        self._read: set[str] = set()
        self._entries: list[ModelEntry] = []
        self._named: dict[str, dict[tuple[str, ...], ModelEntry]] = {}
        if not (given := self.records("UNITS")):
            raise damage(records[0].line, _NO_UNITS)
        force, length, *_ = (word.lower() for word in (*given[0].words, "", ""))
        if force not in _FORCES or length not in _LENGTHS:
            raise refusal(given[0].line, _BAD_UNITS.format(units=" ".join(given[0].words)))
        self.force_unit, self.length_unit = force, length

    @property
    def kinds(self) -> list[str]:
        """The keywords that the file has."""
        return list(self._records)

    def number(self, typed: str, line: int, key: str, powers: Powers = PURE) -> float:
        """Return a number in SI. It may be written with a decimal comma."""
        if not _NUMBER.fullmatch(typed) or abs(value := float(typed.replace(",", "."))) > _LARGEST:
            raise damage(line, _NOT_A_NUMBER.format(key=key, typed=typed[:40]))
        return float(value * _FORCES[self.force_unit] ** powers[0] * _LENGTHS[self.length_unit] ** powers[1])

    def records(self, kind: str, least_words: int = 0) -> list[ModelRecord]:
        """Return the records of one kind, which from now on counts as understood."""
        self._read.add(kind)
        found = self._records.get(kind, [])
        for record in found:
            if len(record.words) < least_words:
                raise damage(record.line, _SHORT.format(kind=kind))
        return found

    def each(self, kind: str, names: int = 1) -> Iterator[ModelEntry]:
        """Yield an entry for each record of a kind whose records repeat, as loads do."""
        for record in self.records(kind, names):
            self._entries.append(entry := ModelEntry(self, kind, record.words[:names], record.line))
            _fill(entry, record)
            yield entry

    def merged(self, kind: str, names: int = 1) -> dict[tuple[str, ...], ModelEntry]:
        """Return one entry for each name in capitals, with the keys of all its records."""
        if kind not in self._named:
            found = self._named[kind] = {}
            for record in self.records(kind, names):
                key = tuple(name.upper() for name in record.words[:names])
                if key not in found:
                    found[key] = ModelEntry(self, kind, record.words[:names], record.line)
                    self._entries.append(found[key])
                _fill(found[key], record)
        return self._named[kind]

    def find(self, kind: str, name: str) -> ModelEntry | None:
        """Return the definition of this name, or None."""
        return self.merged(kind).get((name.upper(),))

    def defined(self, kind: str, name: str, line: int) -> ModelEntry:
        """Return the definition of a name that is used on this line, or refuse the file."""
        if (entry := self.find(kind, name)) is None:
            raise self.undefined(kind, name, line)
        return entry

    def undefined(self, kind: str, name: str, line: int) -> Exception:
        """Return the error for a name that nothing defines."""
        return damage(line, _UNDEFINED.format(kind=kind, name=name))

    def report_the_rest(self) -> None:
        """Report each kind of record that was never read, and each unread key of an entry that was used."""
        for kind, records in self._records.items():
            for record in () if kind in self._read else records:
                about = ModelEntry(self, kind, record.words[:1], record.line)
                self.findings.add(ImportStatus.NOT_UNDERSTOOD, _UNKNOWN_RECORD.format(kind=kind), about)
        for entry in self._entries:
            for key in (key for key in entry.values if entry.asked and key not in entry.asked):
                text = _UNKNOWN_KEY.format(key=key[:60], kind=entry.kind)
                self.findings.add(ImportStatus.NOT_UNDERSTOOD, text, entry, entry.line_of(key))


def _fill(entry: ModelEntry, record: ModelRecord) -> None:
    words = record.words[len(entry.names) :]
    for key, value in zip(words[::2], (*words[1::2], ""), strict=False):
        entry.values[key.upper()] = value, record.line

"""This module splits a model's file into records, and refuses a file that is foreign, cut or damaged."""

from __future__ import annotations

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from rotula.core.errors import InputError
from rotula.core.text import Text

MODEL_BYTES = 50_000_000
_LONGEST_LINE = 100_000
_TOKEN = re.compile(r'"((?:[^"]|"")*)"|([^\s"]+)|(")')
_KEYWORD = re.compile(r"[A-Za-z][\w-]*", re.ASCII)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0e-\x19\x1b-\x1f]")
_BREAK = re.compile(r"\r*\n|\r")
_LAST_HEADING = "$ END OF MODEL FILE"
_FREE_TEXT = re.compile(r"\$\s*LOG|STARTCOMMENTS")

_AT_LINE = Text("Line {line}: ", "Línea {line}: ")
_EXPORT = Text(
    " In ETABS, choose File > Export > ETABS .e2k Text File, or take the .$et file beside the .EDB.",
    " En ETABS, elija File > Export > ETABS .e2k Text File, o tome el archivo .$et que está junto al .EDB.",
)
_UNREADABLE = Text("Cannot read {path}: {reason}.", "No se puede leer {path}: {reason}.")
_NO_FILE = Text("There is no file {path}.", "No existe el archivo {path}.")
_TOO_LARGE = Text(
    "{path} has more than {limit} MB, which is more than Rótula imports.",
    "{path} tiene más de {limit} MB, que es más de lo que Rótula importa.",
)
_BINARY = Text(
    "The file is not text. It may be an .EDB, which only ETABS opens, or it may be damaged.",
    "El archivo no es de texto. Puede ser un .EDB, que solo ETABS abre, o estar dañado.",
)
_ZIPPED = Text(
    "The file is a workbook or a compressed folder, and not an ETABS text model.",
    "El archivo es un libro o una carpeta comprimida, y no un modelo de texto de ETABS.",
)
_TABLES = Text(
    "The file holds tables, as SAP2000 and SAFE write them, and is not an ETABS text model.",
    "El archivo contiene tablas, como las que escriben SAP2000 y SAFE, y no es un modelo de texto de ETABS.",
)
_FOREIGN = Text(
    'The file is not an ETABS text model, which begins with PROGRAM "ETABS".',
    'El archivo no es un modelo de texto de ETABS, que empieza con PROGRAM "ETABS".',
)
_CUT = Text(
    "The file is cut: it ends here, before END OF MODEL FILE. Copy or export it again.",
    "El archivo está cortado: termina aquí, antes de END OF MODEL FILE. Cópielo o expórtelo de nuevo.",
)
_DAMAGED = Text(" The file is damaged: export it again.", " El archivo está dañado: expórtelo de nuevo.")
_OPEN_QUOTE = Text("A quotation mark is not closed.", "Unas comillas quedan sin cerrar.")
_NO_KEYWORD = Text("The line does not begin with a keyword.", "La línea no empieza con una palabra clave.")
_LONG = Text("The line is too long.", "La línea es demasiado larga.")
_AFTER_END = Text("The model goes on after its end.", "El modelo continúa después de su final.")
# Titles and notes are typed freely, and some versions do not double their quotation marks.
_TYPED_FREELY = ("TITLE1", "TITLE2", "PROJECTINFO", "COMBO")


class ModelRecord(NamedTuple):
    """One line of the file: its keyword in capitals, the words after it without their quotes, and its number."""

    kind: str
    words: tuple[str, ...]
    line: int


def refusal(line: int, cause: Text) -> InputError:
    """Return the error that names a line of the file and what is wrong with it."""
    return InputError(_AT_LINE.format(line=line) + cause)


def damage(line: int, cause: Text) -> InputError:
    """Return the error for a line that ETABS cannot have written."""
    return refusal(line, cause + _DAMAGED)


def model_bytes(path: Path) -> bytes:
    """Return the content of a model's file, unless it is missing or too large."""
    try:
        if not path.is_file():
            raise InputError(_NO_FILE.format(path=path))
        if path.stat().st_size > MODEL_BYTES:
            raise InputError(_TOO_LARGE.format(path=path, limit=MODEL_BYTES // 10**6))
        return path.read_bytes()
    except OSError as error:
        raise InputError(_UNREADABLE.format(path=path, reason=error.strerror)) from None


def model_records(content: bytes) -> list[ModelRecord]:
    """Return the records of a whole model, without its headings and its log."""
    if content.startswith(b"PK\x03\x04"):
        raise refusal(1, _ZIPPED + _EXPORT)
    text = _decoded(content)
    if control := _CONTROL.search(text):
        raise refusal(len(_BREAK.findall(text, 0, control.start())) + 1, _BINARY + _EXPORT)
    lines = [line.strip() for line in _BREAK.split(text.rstrip("\x1a \t\r\n"))]
    _require_whole_model(lines)
    records: list[ModelRecord] = []
    in_log = ended = False
    for number, line in enumerate(lines, 1):
        if _FREE_TEXT.fullmatch(line) or line == "ENDCOMMENTS":
            in_log = line != "ENDCOMMENTS"
        elif line == _LAST_HEADING:
            ended = True
        elif line and line != "END" and line[0] != "$" and (ended or not in_log):
            if ended:
                raise damage(number, _AFTER_END)
            records.append(_record(line, number))
    return records


def _decoded(content: bytes) -> str:
    if content[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        return content.decode("utf-16", "replace")
    for encoding in ("utf-16-le", "utf-16-be"):
        if "PROGRAM".encode(encoding) in content[:4000] and (content[0] == 0) == (encoding == "utf-16-be"):
            return content.decode(encoding, "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        # The five bytes that Windows-1252 lacks stay distinct, so that no two names become one.
        return content.removeprefix(codecs.BOM_UTF8).decode("latin-1").translate(_WINDOWS_1252)


_WINDOWS_1252 = {code: bytes([code]).decode("cp1252", "ignore") or chr(code + 0x100) for code in range(0x80, 0xA0)}


def _require_whole_model(lines: list[str]) -> None:
    number, first = next(((n, line) for n, line in enumerate(lines, 1) if line and line[0] != "$"), (1, ""))
    if not re.match(r'PROGRAM\s+"?ETABS', first, re.IGNORECASE):
        tables = any(line.startswith("TABLE:") for line in lines[:50])
        raise refusal(number, (_TABLES if tables else _FOREIGN) + _EXPORT)
    if _LAST_HEADING not in lines and lines[-1] != "END":
        raise refusal(len(lines), _CUT)


def _record(line: str, number: int) -> ModelRecord:
    if len(line) > _LONGEST_LINE:
        raise damage(number, _LONG)
    tokens = _TOKEN.findall(line)
    kind = tokens[0][1].upper()
    if not _KEYWORD.fullmatch(kind):
        raise damage(number, _NO_KEYWORD)
    if any(stray for _, _, stray in tokens) and kind not in _TYPED_FREELY:
        tokens = _with_inch_marks(line, number)
    return ModelRecord(kind, tuple(bare or quoted.replace('""', '"') for quoted, bare, _ in tokens[1:]), number)


def _with_inch_marks(line: str, number: int) -> list[tuple[str, str, str]]:
    """Split a line in which a name holds a quotation mark that is not doubled, as in "ø3/8"" of ETABS 9."""
    tokens = re.findall(r'"(.*?)"(?=\s|$)|([^\s"]+)(?=\s|$)|(\S)', line)
    if any(stray for _, _, stray in tokens) or any(re.search(r'\s"', quoted) for quoted, _, _ in tokens):
        raise damage(number, _OPEN_QUOTE)
    return tokens

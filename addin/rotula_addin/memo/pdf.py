"""The memo as a PDF, through Word or else LibreOffice."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from rotula.errors import InputError
from rotula.text import Text

_WORD_PDF, _PATIENCE = 17, 600  # Word's code for the format; seconds
_NO_CONVERTER = Text(
    "No PDF was made, because neither Word nor LibreOffice could convert the memo. Install LibreOffice, or open "
    "memo.docx and save it as a PDF.",
    "No se creó el PDF, porque ni Word ni LibreOffice pudieron convertir la memoria. Instale LibreOffice, o abra "
    "memo.docx y guárdelo como PDF.",
)


def pdf_bytes(memo: bytes) -> bytes:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source, target = Path(folder, "memo.docx"), Path(folder, "memo.pdf")
        for convert in (_with_word, _with_libreoffice):
            with suppress(OSError, subprocess.SubprocessError):
                if convert(memo, source, target):
                    return target.read_bytes()
    raise InputError(_NO_CONVERTER)


def _with_word(memo: bytes, source: Path, target: Path) -> bool:
    if sys.platform != "win32":
        return False
    import pywintypes
    import win32com.client

    source.write_bytes(memo)
    try:
        word = win32com.client.DispatchEx("Word.Application")  # its own instance, apart from the user's documents
        try:
            word.DisplayAlerts = 0
            document = word.Documents.Open(str(source), False, True, False)
            document.Fields.Update()
            document.ExportAsFixedFormat(str(target), _WORD_PDF)
        finally:
            word.Quit(0)
    except pywintypes.com_error:
        return False
    return True


def _with_libreoffice(memo: bytes, source: Path, target: Path) -> bool:
    usual = (
        Path(os.environ.get("PROGRAMFILES", "/"), "LibreOffice", "program"),
        Path("/Applications/LibreOffice.app/Contents/MacOS"),
    )
    if not (program := shutil.which("soffice") or shutil.which("soffice", path=os.pathsep.join(map(str, usual)))):
        return False
    source.write_bytes(memo)
    profile = (
        f"-env:UserInstallation={(source.parent / 'profile').as_uri()}"  # so that an open LibreOffice is no obstacle
    )
    command = [program, profile, "--headless", "--convert-to", "pdf", "--outdir", str(target.parent), str(source)]
    subprocess.run(command, capture_output=True, timeout=_PATIENCE, check=True)
    return True

"""A visible PAdES signature on the first page of a PDF, with the engineer's own certificate."""

from __future__ import annotations

import datetime
import io
import logging
import warnings

from rotula.errors import InputError
from rotula.text import Language, Text

_BOX = (70, 16, 295, 60)  # points from the lower left corner: in the bottom margin, which no cover's text reaches
_STAMP = Text("Digitally signed by %(signer)s\n%(ts)s", "Firmado digitalmente por %(signer)s\n%(ts)s")
_NOT_INSTALLED = Text(
    'Signing needs pyHanko. Install Rótula with its extra: pip install ".[sign]"',
    'Para firmar hace falta pyHanko. Instale Rótula con su extra: pip install ".[sign]"',
)
_LOCKED = Text(
    "The certificate cannot be opened: the password is wrong, or it is not a .p12 file with a private key.",
    "No se puede abrir el certificado: la contraseña es incorrecta, o no es un archivo .p12 con clave privada.",
)
_EXPIRED = Text(
    "The certificate is not valid today. Use a current one.", "El certificado no está vigente hoy. Use uno vigente."
)
_NOT_A_PDF = Text(
    "The file is not a PDF that can be signed. Make it with --write pdf.",
    "El archivo no es un PDF que se pueda firmar. Créelo con --write pdf.",
)


def signed(pdf: bytes, certificate: bytes, password: str, language: Language) -> bytes:
    try:
        with warnings.catch_warnings(action="ignore"):  # of its own use of other libraries
            from pyhanko import stamp
            from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
            from pyhanko.pdf_utils.misc import PdfError
            from pyhanko.sign import fields, signers
    except ImportError:
        raise InputError(_NOT_INSTALLED) from None

    logging.getLogger("pyhanko").addHandler(logging.NullHandler())  # or it prints its tracebacks
    try:
        signer = signers.SimpleSigner.load_pkcs12_data(certificate, [], passphrase=password.encode() or None)
    except (ValueError, TypeError, AttributeError):
        signer = None
    if signer is None:
        raise InputError(_LOCKED)
    now = datetime.datetime.now(datetime.UTC)
    if not signer.signing_cert.not_valid_before <= now <= signer.signing_cert.not_valid_after:
        raise InputError(_EXPIRED)
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
        earlier = sum(1 for _ in fields.enumerate_sig_fields(writer))
        name, (left, bottom, right, top) = f"Signature{earlier + 1}", _BOX
        across, up = earlier % 2 * (right - left + 10), earlier // 2 * (top - bottom + 4)
        box = (left + across, bottom + up, right + across, top + up)
        return signers.PdfSigner(
            signers.PdfSignatureMetadata(field_name=name, subfilter=fields.SigSeedSubFilter.PADES),
            signer,
            stamp_style=stamp.TextStampStyle(stamp_text=_STAMP(language), border_width=1),
            new_field_spec=fields.SigFieldSpec(name, on_page=0, box=box),
        ).sign_pdf(writer).getvalue()  # fmt: skip
    except (PdfError, ValueError, KeyError, OSError):
        raise InputError(_NOT_A_PDF) from None

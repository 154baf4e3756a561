"""From bytes to text, and from text as people type it to one spelling of each thing."""

from __future__ import annotations

import codecs
import os
import re
import unicodedata
from typing import Any

from .._ground import describe

MAX_BYTES = 32 * 2**20

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a spreadsheet",
    b"\xd0\xcf\x11\xe0": "an Office document",
    b"\x1f\x8b": "compressed with gzip",
    b"%PDF": "a PDF document",
    b"{\\rtf": "rich text",
    b"\x93NUMPY": "a NumPy array",
    b"\x89PNG": "a picture",
}
_WINDOWS = {0xA0: " ", 0x96: "-"}  # the no-break space and the dash of its code pages
_INDENT = re.compile(r"(?:sage:|\.{4}:|>>>|\.{3})?[ \t\xa0]*")
GREEK = {"omega": "ω", "alpha": "α", "beta": "β", "gamma": "γ", "zeta": "ζ", "theta": "θ", "xi": "ξ"}
_LOOKALIKES = {
    **dict.fromkeys("‐‑‒–—―−", "-"),
    **dict.fromkeys("·×⋅∗", "*"),
    **dict.fromkeys("│┃∣⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠", "|"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", ""),
    **dict.fromkeys("\x85\u2028\u2029", "\n"),
    "⍵": "ω",
}


def checked_path(path: Any) -> str:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise TypeError(f"path must be the name of a file, not {describe(path)}")
    return os.path.expanduser(os.fsdecode(path))


def check_length(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise ValueError(f"{name} is too large: the size limit is {MAX_BYTES // 2**20} MiB")


def read_text(path: Any) -> str:
    """Return the text of a file in UTF-8, UTF-16 or UTF-32, with each line end as a line feed.

    A byte of another code page becomes U+FFFD, which is harmless in a title and is no part of any number.
    """
    name = checked_path(path)
    with open(name, "rb") as file:
        check_length(os.fstat(file.fileno()).st_size, name)
        data = file.read(MAX_BYTES + 1)  # a pipe has no size
    check_length(len(data), name)
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise ValueError(f"{name} is {kind}; save it as plain text or CSV")
    encoding = _encoding(data)
    text = data.decode(encoding, errors="surrogateescape" if encoding == "utf-8-sig" else "replace")
    return _line_feeds(re.sub("[\udc80-\udcff]", lambda m: _WINDOWS.get(ord(m[0]) % 256, "\ufffd"), text))


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4096:2], data[1:4096:2]
    if 2 * odd.count(0) > len(odd) > 4 * even.count(0):
        return "utf-16-le"
    if 2 * even.count(0) > len(even) > 4 * odd.count(0):
        return "utf-16-be"
    return "utf-8-sig"


def _line_feeds(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def indents_of(text: str) -> list[int]:
    """Return the indent of each line, which Python needs and ``tidy`` takes away."""
    lines = re.split("[\n\x85\u2028\u2029]", _line_feeds(text)) if ":" in text else []
    return [len(_INDENT.match(line)[0].expandtabs()) for line in lines] or [0]  # type: ignore


def tidy(text: str) -> str:
    """Return ``text`` with single spaces, ASCII signs, Greek letters for macros and ``~`` for a bar."""
    text = re.sub(r"\x1b\[[0-9;]{0,30}[mK]", "", _line_feeds(text))
    if not text.isascii():
        # Compatibility forms alone would turn a square into a factor 2.
        text = re.sub("[⁻⁰¹²³⁴-⁹]+", r"^\g<0>", text)
        text = re.sub("[₀-₉]+", r"_\g<0>", text)
        text = unicodedata.normalize("NFKD", text.replace("¯", "\u0304").replace("‾", "\u0304"))
        text = re.sub(r"(\w)[\u0304\u0305]", r"~\1", text).translate(str.maketrans(_LOOKALIKES))
    text = re.sub(r"(?<=\w)\t\t+(?=[\w-])", ",,", text)  # an empty cell of a spreadsheet
    text = re.sub(r"[ \t\0\f\v\x1a]{2,}|[\t\0\f\v\x1a]", " ", text)
    if "\\" in text:
        text = re.sub(rf"\\(?:\\|({'|'.join(GREEK)})(?![A-Za-z]))", lambda m: GREEK.get(m[1], m[0]), text)
        text = re.sub(r"\\(?:bar|overline|widebar)(?: ?\{ ?(\w) ?\}| (\w)|([α-ω]))", r"~\1\2\3", text)
    return re.sub(r"\^ ?\{ ?(-?\d+) ?\}", r"^\1", text)

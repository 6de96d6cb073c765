"""The parts of an xlsx file, unpacked within limits. The sizes that a zip file declares are not trusted."""

import io
import zipfile
from typing import IO, Any

from service.importers.limits import Meter, TooLargeError

_PIECE = 2**16
_SHARE_BETWEEN_ROWS = 32
"""XML takes many times its size while it is parsed, and only a sheet's rows are let go one by one. So all that comes
between two rows, such as the styles and the shared texts, may take only one part in this many of the limit."""


class Archive(zipfile.ZipFile):
    def __init__(self, data: bytes, meter: Meter) -> None:
        super().__init__(io.BytesIO(data))
        self.meter, self._unpacked, self._at_last_row = meter, 0, 0

    def open(self, name: Any, *arguments: Any, **options: Any) -> IO[bytes]:
        info = name if isinstance(name, zipfile.ZipInfo) else self.getinfo(name)
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile("The other methods unpack with no bound, and no spreadsheet writes them.")
        return io.BufferedReader(_Part(super().open(info, *arguments, **options), self))

    def count(self, size: int) -> None:
        self._unpacked += size
        limit = self.meter.limits.max_unpacked_bytes
        if self._unpacked > limit:
            raise TooLargeError("The workbook unpacks to too many bytes", "max_unpacked_bytes")
        if self._unpacked - self._at_last_row > limit // _SHARE_BETWEEN_ROWS:
            what = f"The workbook's styles and texts, or one row, unpack to over 1/{_SHARE_BETWEEN_ROWS} of the limit"
            raise TooLargeError(what, "max_unpacked_bytes")
        self.meter.checkpoint()

    def row_done(self) -> None:
        self._at_last_row = self._unpacked


class _Part(io.RawIOBase):
    def __init__(self, source: IO[bytes], archive: Archive) -> None:
        self._source, self._archive, self._tail = source, archive, b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        piece = self._source.read(min(len(buffer), _PIECE))
        self._archive.count(len(piece))
        text = self._tail + piece.replace(b"\0", b"")
        if b"<!DOCTYPE" in text:
            raise zipfile.BadZipFile("Entities can multiply a text, and no spreadsheet writes them.")
        self._tail = text[-8:]
        buffer[: len(piece)] = piece
        return len(piece)

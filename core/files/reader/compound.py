"""The records of an xls file, which lie in a chain of sectors inside a compound file ([MS-CFB])."""

import struct
from collections.abc import Iterator

import numpy as np

from ...arrays import Ints

SMALL_STREAM, SMALL_SECTOR = 4096, 64  # bytes; a shorter stream is kept in small sectors
ENTRY = 128  # bytes for each name in the directory


def workbook_streams(data: bytes) -> Iterator[bytes]:
    size = 512 if data[30] == 9 else 4096
    body = data[size:]
    directory_start, small_start, more_start = struct.unpack_from("<I8xI4xI", data, 48)
    links = _links(data, size, more_start)
    directory = _chain(body, size, links, directory_start)
    for at in range(0, len(directory) - ENTRY + 1, ENTRY):
        name = directory[at : at + 64].decode("utf-16-le", "replace").split("\0")[0]
        if name.lower() not in ("workbook", "book"):
            continue
        start, length = struct.unpack_from("<2I", directory, at + 116)
        if length >= SMALL_STREAM:
            yield _chain(body, size, links, start)[:length]
        else:
            small = _chain(body, size, links, struct.unpack_from("<I", directory, 116)[0])
            small_links = _numbers(_chain(body, size, links, small_start))
            yield _chain(small, SMALL_SECTOR, small_links, start)[:length]
        return


def _numbers(data: bytes) -> Ints:
    return np.frombuffer(data, "<u4", len(data) // 4).astype(np.int64)


def _links(data: bytes, size: int, more: int) -> Ints:
    """For each sector, the one that follows it. The header says where the first 109 parts of this lie."""
    sectors = len(data) // size
    places = _numbers(data[76:512]).tolist()
    while more < sectors and len(places) < sectors:
        *further, more = _numbers(data[(more + 1) * size : (more + 2) * size]).tolist()
        places += further
    return _numbers(b"".join(data[(k + 1) * size : (k + 2) * size] for k in places if k < sectors))


def _chain(body: bytes, size: int, links: Ints, sector: int) -> bytes:
    pieces: dict[int, bytes] = {}
    while sector < links.size and sector not in pieces:  # a damaged chain may loop
        pieces[sector] = body[sector * size : (sector + 1) * size]
        sector = int(links[sector])
    return b"".join(pieces.values())

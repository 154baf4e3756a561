"""From a matrix as it is spelt to a Sage matrix, checked against its header."""

from __future__ import annotations

from .._ground import Matrix, matrix, zero_matrix
from .blocks import Block, Fault, check_size, usual_width
from .elements import Elements


def checked_shape(block: Block) -> tuple[int, int]:
    """Return the numbers of rows and columns, once the rows agree with each other and with the header."""
    header, rows = block.header, block.rows
    if block.sparse:
        k, n = block.sparse.nrows, block.sparse.ncols
    else:
        k, n = len(rows), usual_width(rows) if rows else header.n if header else 0
    if header and n != header.n:
        if not any(len(row.entries) == header.n for row in rows):
            raise Fault(header.at, f"the header states length {header.n}, but the rows have {n} entries")
        n = header.n
    for at, entries in rows:
        if len(entries) != n:
            count = f"{len(entries)} {'entry' if len(entries) == 1 else 'entries'}"
            if header:
                raise Fault(at, f"ragged row: it has {count}, but the header states length {n}", header.at)
            raise Fault(at, f"ragged row: it has {count}, where the matrix has {n} columns")
    if header and header.kind == "shape" and k != header.k:
        raise Fault(header.at, f"the header states {header.k} rows, but the matrix has {k}")
    if n == 0:
        raise Fault(block.start, "the matrix has no columns")
    check_size(k, n, block.start)
    return k, n


def build_matrix(
    block: Block, shape: tuple[int, int], spellings: dict[str, int], elements: Elements
) -> Matrix:
    # In GAP's Z(4)^0 * [[2]] the integer is a multiple of one, so it cannot be read as digits.
    values = {entry: elements.value(entry, at, digits=not block.scalar) for entry, at in spellings.items()}
    if block.scalar:
        scalar = elements.value(block.scalar, block.start)
        values = {entry: scalar * value for entry, value in values.items()}
    if block.rows:
        return matrix(elements.F, *shape, [values[entry] for row in block.rows for entry in row.entries])
    M = zero_matrix(elements.F, *shape).__copy__()
    for position, (_, entry) in block.sparse.cells.items() if block.sparse else ():
        M[position] = values[entry]
    return M


def check_dimension(block: Block, rank: int, parity_check: bool) -> None:
    header = block.header
    if header is None or header.kind == "shape" or header.k == rank:
        return
    is_dual = header.k == header.n - rank
    if not (is_dual and parity_check):
        hint = "; if it is a parity-check matrix, say parity_check=True or --parity-check" if is_dual else ""
        raise Fault(
            header.at,
            f"the header states dimension {header.k}, but the matrix has {len(block.rows)} rows "
            f"and rank {rank}{hint}",
        )

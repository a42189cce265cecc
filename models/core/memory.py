"""Keeping the memory of one batch for the next."""

from functools import cache

import numpy as np

_BLOCK = 31 * 2**20  # bytes; glibc adapts to blocks of up to 32 MiB


@cache
def keep_freed_memory() -> None:
    """Have the C library keep freed memory, which saves up to half of the time of a large batch.

    glibc returns free memory to the system once it exceeds twice the largest block that has been freed (see
    M_MMAP_THRESHOLD in mallopt(3)). Each page of a model's temporary arrays is then faulted in again. Freeing one
    large block raises that limit. The block is never written to, so it costs nothing here or on other systems.
    """
    np.empty(_BLOCK, np.uint8)

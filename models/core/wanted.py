"""The outputs that a caller asks of a model."""

from collections.abc import Container, Iterable


class _Everything:
    def __contains__(self, name: object) -> bool:
        return True


EVERYTHING: Container[str] = _Everything()
"""As `wanted`: every output."""


def among(names: Iterable[str], wanted: Container[str]) -> Iterable[str]:
    """Those of the `names` that are wanted, in their order. A gear unit has a thousand, so this has no Python loop."""
    return names if wanted is EVERYTHING else filter(wanted.__contains__, names)

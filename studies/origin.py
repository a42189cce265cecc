"""Where a study came from."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Origin:
    """The `source` that the user named, such as a file, and the `alternative` in it. As text it names both.

    >>> str(Origin("drive.toml", "helical-2"))
    'drive.toml, alternative helical-2'
    """

    source: str
    alternative: str = ""

    def __str__(self) -> str:
        return f"{self.source}, alternative {self.alternative}" if self.alternative else self.source

    @property
    def is_stored_run(self) -> bool:
        return self.source.lower().endswith(".json")

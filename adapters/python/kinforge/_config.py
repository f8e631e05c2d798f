"""A solver's settings, and how they travel in a pickle."""

import os
import tempfile
from pathlib import Path

from ._errors import InputError
from ._library import FilePath, Handle, c, call, encode

Settings = dict[str, str | float]


class Config:
    """A config file, if there is one, and then settings with _ for -."""

    def __init__(self, path: FilePath | None, settings: Settings) -> None:
        if path is None:
            self.handle = Handle(c.kf_config_create, c.kf_config_free)
        else:
            self.handle = Handle(c.kf_config_read, c.kf_config_free, encode(path))
        self._settings = {key: str(value) for key, value in settings.items()}
        for key, value in self._settings.items():
            call(c.kf_config_set, self.handle, encode(key.replace("_", "-")), encode(value))
        self._path = path
        # The file may change before the config is pickled. A pipe cannot be read a second time.
        self._text = Path(path).read_bytes() if path is not None and os.path.isfile(path) else None

    def __deepcopy__(self, memo: object) -> "Config":
        return self

    def __reduce__(self) -> tuple[object, ...]:
        if self._path is None:
            return Config, (None, self._settings)
        if self._text is None:
            raise InputError(f"cannot pickle a solver whose config, {os.fspath(self._path)}, is not a regular file")
        return unpack, (os.path.basename(self._path), self._text, self._settings)


def unpack(name: str, text: bytes, settings: Settings) -> Config:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(text)
        return Config(path, settings)

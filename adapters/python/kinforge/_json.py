"""Writes a case's values as JSON, which the YAML reader accepts."""

import json
import os
from collections.abc import Mapping

import numpy as np


def plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a case cannot hold a {type(value).__name__}")


def as_json(value: object) -> str:
    if isinstance(value, Mapping):  # a reaction's number may be one of NumPy's integers, which json refuses as a key
        value = {str(key): item for key, item in value.items()}
    return json.dumps(value, default=plain, ensure_ascii=False)

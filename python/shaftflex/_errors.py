"""What a call raises, and what it warns with."""


class _Problem(Exception):
    cause: str = ""
    remedy: str | None = None
    key: str | None = None
    option: str | None = None
    file: str | None = None
    line: int | None = None


class InputError(_Problem, ValueError):
    """The input cannot be used.

    `cause` and `remedy` are the parts of the message. `key` is the key of the case to blame, such
    as "segment.2.bore", and `option` the keyword. `file` and `line` say where it was written. Each
    is None if it does not apply.
    """

    __module__ = "shaftflex"


class RunError(_Problem, RuntimeError):
    """The input was sound, but the work could not be finished. It has InputError's attributes."""

    __module__ = "shaftflex"


class ResultWarning(UserWarning):
    """A reason to doubt a result. The result's own `warnings` lists them too."""

    __module__ = "shaftflex"

import numbers
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, SupportsIndex

from . import _core
from ._arguments import StrPath, content_bytes, path_bytes, position_of, text, typed, wrong_type
from ._certificate import Certificate
from ._errors import InputError, Refusal, warn
from ._instance import Instance, Status
from ._schedule import Schedule
from ._validation import validate

Setting = str | float | Sequence[Any] | None
_NO_KEYS = b"version = 1"
_MOST_VALUES = 1_000_000


def _spelled(key: str, value: Any, separators: str) -> str:
    """Writes a setting as on the command line.

    `separators` has one character for each level of nested lists: commas separate the points of a
    grid, and blanks separate the items of a list.
    """
    if isinstance(value, str):
        return text(key, value)
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return str(value)
    if hasattr(value, "tolist"):
        return _spelled(key, value.tolist(), separators)
    if not separators or not isinstance(value, (list, tuple, range)):
        raise wrong_type(key, "a number, a word or a list of numbers", value)
    if value[_MOST_VALUES:]:
        raise InputError(f"{key}: past the limit of {_MOST_VALUES} values")
    return separators[0].join(_spelled(key, item, separators[1:]) for item in value)


def _overrides(settings: Mapping[str, Setting], separators: str = ", ") -> dict[str, str]:
    return {key: _spelled(key, value, separators)
            for key, value in settings.items() if value is not None}


class Generated:
    """A generated instance, with what is known about it without a search.

    `generate` and `Recipe` return these. The lower bound is computed when it is first used.
    """

    def __init__(self, construction: Certificate) -> None:
        self._construction = typed("construction", construction, Certificate)

    @property
    def instance(self) -> Instance:
        """The instance."""
        return self._construction.instance

    @property
    def witness(self) -> Schedule | None:
        """The hidden schedule that the instance was built around, or None if the family has none.
        """
        return self._construction.schedule

    @property
    def objective(self) -> int | None:
        """The objective of the hidden schedule."""
        witness = self.witness
        return None if witness is None else validate(self.instance, witness).objective

    @cached_property
    def certificate(self) -> Certificate:
        """A certificate of what the construction proves, combined with the standard bound."""
        return Certificate._of(self.instance, _core.with_standard_bound(self._construction._handle))

    @property
    def status(self) -> Status:
        """The status that the certificate claims."""
        return self.certificate.status

    @property
    def lower_bound(self) -> int | None:
        """The lower bound that the certificate claims."""
        return self.certificate.lower_bound

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Generated):
            return NotImplemented
        return self.instance == other.instance

    def __hash__(self) -> int:
        return hash(self.instance)

    def __reduce__(self) -> tuple[Any, ...]:
        return Generated, (self._construction,)

    def __repr__(self) -> str:
        return f"<Generated {self.instance!r}>"


def _point(recipe: "_core._Recipe", position: int) -> Generated:
    instance, construction = _core.generate(recipe, position)
    return Generated(Certificate._of(Instance._of(instance), construction))


class Recipe:
    """A grid of generator settings, such as `Recipe(talks=[100, 200])`.

    The keys are those of a recipe file. A list or a range gives one instance for each value. Index
    the recipe by position or by name to generate one instance. Iterating generates all of them, and
    skips with a warning those whose settings cannot be satisfied together.
    """

    def __init__(self, **settings: Setting) -> None:
        self._handle = _core.parse_recipe(_NO_KEYS, _overrides(settings))

    @classmethod
    def _of(cls, handle: "_core._Recipe") -> "Recipe":
        recipe = cls.__new__(cls)
        recipe._handle = handle
        return recipe

    @classmethod
    def like(cls, instance: Instance, **settings: Setting) -> "Recipe":
        """Returns a recipe for instances that resemble `instance`, as `generate --like` does."""
        handle = typed("instance", instance, Instance)._handle
        return cls._of(_core.recipe_like(handle, _overrides(settings)))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names of the recipe's instances."""
        return tuple(_core.recipe_names(self._handle))

    def to_toml(self) -> str:
        """Returns the text of a recipe file that lists each point of the grid separately."""
        return _core.recipe_toml(self._handle)

    def write(self, path: StrPath) -> None:
        """Writes the text of `to_toml` to a file, atomically."""
        _core.write_file(path_bytes(path), self.to_toml())

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, key: SupportsIndex | str) -> Generated:
        return _point(self._handle, position_of(key, self.names))

    def __iter__(self) -> Iterator[Generated]:
        for position, name in enumerate(self.names):
            try:
                yield _point(self._handle, position)
            except Refusal as refusal:
                warn(f"skipped {name}, which cannot work: {refusal}")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Recipe):
            return NotImplemented
        return self.to_toml() == other.to_toml()

    def __hash__(self) -> int:
        return hash(self.names)

    def __reduce__(self) -> tuple[Any, ...]:
        return parse_recipe, (self.to_toml(),)

    def __repr__(self) -> str:
        return f"<Recipe: {self.names[0]}{f' and {len(self) - 1} more' * (len(self) > 1)}>"


def generate(family: str = "planted", **settings: Setting) -> Generated:
    """Generates one instance, for example `generate("crowded", talks=300, seed=2)`.

    The same arguments give the same instance on every platform. The keys are those of a recipe,
    such as `seed` and `family_version`, and the settings that `families_and_settings` lists. Raises
    Refusal if the settings cannot be satisfied together.
    """
    recipe = _core.parse_recipe(_NO_KEYS, _overrides({"family": family} | settings, " "))
    if len(_core.recipe_names(recipe)) > 1:
        raise InputError("these settings give several instances; use Recipe for a grid")
    return _point(recipe, 0)


def read_recipe(path: StrPath, **overrides: Setting) -> Recipe:
    """Reads a recipe file. Keyword arguments replace the file's values for those keys."""
    return Recipe._of(_core.read_recipe(path_bytes(path), _overrides(overrides)))


def parse_recipe(content: str | bytes, **overrides: Setting) -> Recipe:
    """Like `read_recipe`, but takes the content of the file instead of its path."""
    return Recipe._of(_core.parse_recipe(content_bytes(content), _overrides(overrides)))


def families_and_settings() -> str:
    """Every family and every setting, with its range and meaning, as text to print."""
    return _core.families_and_settings()

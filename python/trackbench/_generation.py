import json
import numbers
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import Any, SupportsIndex

from . import _core
from ._arguments import (StrPath, content_bytes, path_bytes, position_of, text, typed, whole,
                         wrong_type)
from ._certificate import Certificate
from ._errors import InputError, Refusal, warn
from ._instance import Instance, Status
from ._outside import AnyGenerator, Generator, generator_of, handle_of
from ._schedule import Schedule
from ._validation import validate

Setting = str | float | Sequence[Any] | None
_NO_KEYS = b"version = 1"
_MOST_VALUES = 1_000_000
_REQUEST_KEYS = ("family", "family_version", "seed", "secret", "replicate", "replicates", "name")
_RANGE = re.compile(r"-?[0-9.]+\.\.-?[0-9.]+(:[0-9.]+)?")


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


def _as_list(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if not isinstance(value, range) or value[_MOST_VALUES:]:
        raise wrong_type("a setting", "a number, a text, a boolean or a list", value)
    return list(value)


def _overrides(settings: Mapping[str, Setting], generator: AnyGenerator = None, *,
               is_grid: bool = True) -> dict[str, str]:
    """An outside family's settings are passed as JSON, so that each keeps its type."""
    def spelled(key: str, value: Setting) -> str:
        if generator is None or key in _REQUEST_KEYS:
            return _spelled(key, value, ", " if is_grid else " ")
        if is_grid and isinstance(value, str) and _RANGE.fullmatch(value):
            return value
        return json.dumps(value if is_grid else [value], default=_as_list, allow_nan=False)

    return {key: spelled(key, value) for key, value in settings.items() if value is not None}


def _sample_size(sample: int | None) -> int | None:
    return None if sample is None else whole("sample", sample, 1, 100_000)


def secret_in(secret_file: StrPath | None) -> str:
    return "" if secret_file is None else _core.read_secret(path_bytes(secret_file))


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

    With a `generator`, the `family` is your own, and may have any settings. With `sample`, the
    recipe has that many random points of the grid, and a range such as "0.1..0.5" needs no step.
    """

    def __init__(self, *, generator: AnyGenerator = None, sample: int | None = None,
                 **settings: Setting) -> None:
        self._generator = generator_of(generator)
        self._handle = _core.parse_recipe(_NO_KEYS, _overrides(settings, generator),
                                          handle_of(self._generator), _sample_size(sample))

    @classmethod
    def _of(cls, handle: "_core._Recipe", generator: Generator | None = None) -> "Recipe":
        recipe = cls.__new__(cls)
        recipe._handle, recipe._generator = handle, generator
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
        return partial(parse_recipe, generator=self._generator), (self.to_toml(),)

    def __repr__(self) -> str:
        return f"<Recipe: {self.names[0]}{f' and {len(self) - 1} more' * (len(self) > 1)}>"


def generate(family: str = "planted", *, generator: AnyGenerator = None,
             **settings: Setting) -> Generated:
    """Generates one instance, for example `generate("crowded", talks=300, seed=2)`.

    The same arguments give the same instance on every platform. The keys are those of a recipe,
    such as `seed` and `family_version`, and the settings that `families_and_settings` lists. Raises
    Refusal if the settings cannot be satisfied together. A family of your own needs its
    `generator`.
    """
    recipe = _core.parse_recipe(_NO_KEYS, _overrides({"family": family} | settings, generator,
                                                     is_grid=False), handle_of(generator), None)
    if len(_core.recipe_names(recipe)) > 1:
        raise InputError("these settings give several instances; use Recipe for a grid")
    return _point(recipe, 0)


def remake(instance: Instance, *, generator: AnyGenerator = None,
           secret_file: StrPath | None = None) -> Generated:
    """Generates an instance again from the settings that it records, with its hidden schedule.

    Raises InputError if the result is a different instance.
    """
    again, construction = _core.remake(typed("instance", instance, Instance)._handle,
                                       secret_in(secret_file), handle_of(generator))
    return Generated(Certificate._of(Instance._of(again), construction))


def new_secret(path: StrPath) -> str:
    """Writes a new secret for a competition to a file that must not exist, and returns its digest.
    """
    return _core.new_secret(path_bytes(path))


def read_recipe(path: StrPath, *, generator: AnyGenerator = None, sample: int | None = None,
                **overrides: Setting) -> Recipe:
    """Reads a recipe file. `generator` and `sample` are as for `Recipe`.

    Further keyword arguments replace the file's values for those keys.
    """
    own = generator_of(generator)
    return Recipe._of(_core.read_recipe(path_bytes(path), _overrides(overrides, own),
                                        handle_of(own), _sample_size(sample)), own)


def parse_recipe(content: str | bytes, *, generator: AnyGenerator = None, sample: int | None = None,
                 **overrides: Setting) -> Recipe:
    """Like `read_recipe`, but takes the content of the file instead of its path."""
    own = generator_of(generator)
    return Recipe._of(_core.parse_recipe(content_bytes(content), _overrides(overrides, own),
                                         handle_of(own), _sample_size(sample)), own)


def families_and_settings() -> str:
    """Every family and every setting, with its range and meaning, as text to print."""
    return _core.families_and_settings()

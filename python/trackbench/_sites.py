import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from . import _core
from ._arguments import StrPath, path_bytes, several, text, texts
from ._printed import Printed
from ._results import folder_bytes
from ._suites import Suite


@dataclass(frozen=True)
class Site(Printed):
    """A leaderboard that was written to `folder`. `digest` is a hash of all its files.

    `summary` is the ranking as text, and `to_dict` returns every figure.
    """

    folder: Path
    digest: str
    summary: str = field(repr=False)

    def __str__(self) -> str:
        return self.summary.rstrip("\n")


@dataclass(frozen=True)
class SiteReport(Printed):
    """The result of `verify_site`. It is true, and `valid`, if every check passed.

    `digest` identifies the site. `confirmed` and `objections` describe the findings, and
    `unchecked` lists what the site's evidence cannot show. `pages_recomputed` says whether the
    pages were rebuilt and compared, which only the release that made the site can do.
    """

    valid: bool
    digest: str
    pages_recomputed: bool
    confirmed: tuple[str, ...]
    objections: tuple[str, ...]
    unchecked: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.valid


def leaderboard(results: StrPath | Iterable[StrPath], site: StrPath, *, title: str = "Leaderboard",
                score: str | Iterable[str] = "mean-rank", group_by: str | Iterable[str] = (),
                solvers: str | Iterable[str] = (), only: str | Iterable[str] = (),
                where: str | Iterable[str] = (),
                suites: Suite | StrPath | Iterable[Suite | StrPath] = (),
                archive: StrPath | None = None) -> Site:
    """Publishes one or more results folders as a site, replacing any earlier site in that folder.

    The options are those of `trackbench leaderboard`. The first scoring rule in `score` decides the
    ranking. Each condition in `where` is a string such as "family=planted". With `archive`, the
    site is also packed into that zip file.
    """
    named = [suites] if isinstance(suites, Suite) else several("suites", suites)
    options = {
        "title": text("title", title),
        "score": ",".join(texts("score", score)),
        "group_by": texts("group_by", group_by),
        "solvers": texts("solvers", solvers),
        "only": texts("only", only),
        "where": texts("where", where),
        "archive": b"" if archive is None else path_bytes(archive),
        "suites": [(one if isinstance(one, Suite) else Suite(one))._handle for one in named],
    }
    digest, summary, printed = _core.build_site(folder_bytes(results), path_bytes(site), options)
    return Site(printed, Path(os.fsdecode(site)), digest, summary)


def verify_site(site: StrPath) -> SiteReport:
    """Checks a leaderboard or a site of records against the evidence that the site contains."""
    return SiteReport._of(_core.verify_site(path_bytes(site)))

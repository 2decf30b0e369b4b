"""Every choice that a user has made, as one frozen value."""

from dataclasses import dataclass, field, replace

from ..arma.correlograms import MOST_LAGS
from ..arma.model import Model
from ..description.preparation import Preparation
from ..errors import RiffleError
from ..files.reader.options import ReadOptions
from ..observation.sampling import Sampling

STAGES = ("observation", "description", "identification", "estimation", "checking")
FIRST_EXAMPLE = "fowey-bed"
MOST_TRIED = 30
LONGEST_NOTE = 2000


@dataclass(frozen=True)
class Attempt:
    """All that is needed to repeat one trip round the loop."""

    sampling: Sampling
    preparation: Preparation
    model: Model

    @property
    def basis(self) -> tuple[object, ...]:
        """Likelihoods, and so AIC, compare only between attempts with the same basis."""
        return self.sampling, self.preparation, self.model.differences.tobytes()


@dataclass(frozen=True)
class Analysis:
    """`data` is a key, never a path. `notes` holds the student's own text for each of STAGES."""

    data: str = FIRST_EXAMPLE
    reading: ReadOptions = field(default_factory=ReadOptions)
    sampling: Sampling = field(default_factory=Sampling)
    preparation: Preparation = field(default_factory=Preparation)
    model: Model = field(default_factory=Model)
    lags: int | None = None
    tried: tuple[Attempt, ...] = ()
    notes: tuple[str, ...] = ("",) * len(STAGES)

    def __post_init__(self) -> None:
        if self.lags is not None and not 1 <= self.lags <= MOST_LAGS:
            raise RiffleError(f"The number of lags must be from 1 to {MOST_LAGS}.")

    @property
    def attempt(self) -> Attempt:
        return Attempt(self.sampling, self.preparation, self.model)

    @property
    def is_checked(self) -> bool:
        return any(_same(self.attempt, other) for other in self.tried)

    @property
    def unnoted(self) -> list[str]:
        return [stage.capitalize() for stage, note in zip(STAGES, self.notes, strict=True) if not note]

    def recorded(self) -> "Analysis":
        """With the present model among those tried."""
        return self if self.is_checked else replace(self, tried=(*self.tried, self.attempt)[-MOST_TRIED:])

    def restored(self, attempt: Attempt) -> "Analysis":
        return replace(self, sampling=attempt.sampling, preparation=attempt.preparation, model=attempt.model)

    def noted(self, stage: str, text: str) -> "Analysis":
        notes = dict(zip(STAGES, self.notes, strict=True)) | {stage: text}
        return replace(self, notes=tuple(notes.values()))


def _same(one: Attempt, other: Attempt) -> bool:
    return one.basis == other.basis and replace(one.model, start=()) == replace(other.model, start=())

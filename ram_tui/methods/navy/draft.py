"""The Navy parameters that are being worked on. No case file holds them, so they are saved on their own."""

import json
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from ram_tui.errors import InputError
from ram_tui.methods.navy.aircraft import Aircraft, case_values
from ram_tui.methods.navy.prediction import Prediction, predict
from ram_tui.model.results import Results


@dataclass
class AircraftDraft:
    """What the user has said about the aircraft. The case fills in the rest afresh each time."""

    aircraft: Aircraft = field(default_factory=Aircraft)
    saved: Aircraft = field(default_factory=Aircraft)
    file: str = "navy.toml"
    ratio: float | None = None
    sortie_hours: float | None = None

    @property
    def unsaved(self) -> bool:
        return self.aircraft != self.saved

    def prediction(self, results: Results) -> Prediction:
        return predict(self.aircraft, case_values(results))

    def change(self, **changes: Any) -> None:
        self.aircraft = replace(self.aircraft, **changes)

    def dumps(self) -> str:
        return json.dumps(asdict(self), default=sorted)

    @classmethod
    def loads(cls, text: str) -> "AircraftDraft":
        try:
            kept = json.loads(text)
            return cls(**kept | {name: Aircraft(**kept[name]) for name in ("aircraft", "saved")})
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise InputError(f"The kept Navy parameters cannot be read: {error}") from None

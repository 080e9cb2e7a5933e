"""A prediction as a RAM subsystem's manhours."""

from ram_tui.methods.estimates import Override, from_on_vehicle_manhours
from ram_tui.methods.mttr.prediction import Prediction, on_vehicle_manhours
from ram_tui.model.results import Results


def overrides(prediction: Prediction, overhead: float, results: Results, subsystem: str) -> list[Override]:
    origin = (
        f"RADC-TR-78-169 for {prediction.equipment.title[:80]}: {prediction.manhours_per_action:.4g} hands-on manhours"
        f" times an overhead of {overhead:g}"
    )
    return [from_on_vehicle_manhours(results, subsystem, on_vehicle_manhours(prediction, overhead), origin)]

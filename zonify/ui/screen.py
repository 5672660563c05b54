"""What the Zones page remembers between one try and the next."""

from dataclasses import dataclass


@dataclass
class Screen:
    # The open run and the number of runs, when the controls were last set to a plan's values.
    in_step_with: tuple[int, int] | None = None
    previous_run: int | None = None  # The one that was open before the last change.
    is_waiting: bool = False  # A value was changed, and has not been solved.
    is_asking: bool = False  # Whether to go on without the open plan's locks and names.
    # The trucks and the rounds that the week's last change left, and the zones that it began with.
    week: tuple[int, int] | None = None
    zones_without_week: int = 0

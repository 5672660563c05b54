"""What a plan was solved with, in a line."""

from zonify.plan.model import Plan
from zonify.plan.words import amount_of
from zonify.settings.cover import CoverSettings
from zonify.settings.setting import settings_of
from zonify.text.messages import Message


def describe_settings(plan: Plan) -> Message:
    settings = plan.settings
    if plan.is_as_drawn:
        return Message("today's zones")
    if isinstance(settings, CoverSettings):
        parts = [
            Message(
                "{low} to {high} km, quadrants {width} × {height} km, overlap {overlap}, "
                "alpha {alpha}",
                low=settings.min_km,
                high=settings.max_km,
                width=settings.quadrant_width_km,
                height=settings.quadrant_height_km,
                overlap=settings.max_overlap,
                alpha=settings.alpha,
            )
        ]
        parts += [Message("not tidied")] * (not settings.tidy)
        if (settings.clip_order, settings.merge_threshold) != ("largest", 0.5):
            parts.append(
                Message(
                    "clip {order}, merge {share}",
                    order=settings_of(CoverSettings)["clip_order"].shown(settings.clip_order),
                    share=settings.merge_threshold,
                )
            )
    else:
        asked = {"n": settings.trucks, "tolerance": settings.tolerance}
        fleet = Message(
            "{count} truck ±{tolerance}%", "{count} trucks ±{tolerance}%", count=asked["n"], **asked
        )
        if plan.days and not (
            settings.week or settings.district_weeks
        ):  # A truck then has several of them.
            fleet = Message(
                "{count} zone ±{tolerance}%",
                "{count} zones ±{tolerance}%",
                count=asked["n"],
                **asked,
            )
        truck = Message(
            "{load} a trip, {count} trip",
            "{load} a trip, {count} trips",
            load=amount_of(settings.capacity or 0, plan.city.waste.unit),
            count=settings.trips,
        )
        chosen = {
            fleet: settings.trucks,
            truck: settings.capacity,
            Message("{count} round", "{count} rounds", count=len(settings.week)): len(settings.week)
            > 1,
            Message("mixed fleet"): settings.fleet,
            Message("rounds by district"): settings.district_weeks,
            Message("equal hours"): settings.balance == "hours",
            Message("shift {n} h", n=settings.shift_hours): settings.shift_hours,
        }
        parts = [text for text, applies in chosen.items() if applies]
    parts += [Message("with the least change")] * bool(plan.baseline)
    parts += [Message("within districts")] * bool(plan.city.districts)
    parts += [Message("one truck per border street")] * (settings.border_streets == "one-truck")
    if settings.effort != "normal":
        parts.append(
            Message(
                "effort: {effort}",
                effort=settings_of(CoverSettings)["effort"].shown(settings.effort),
            )
        )
    parts += [Message("variant {number}", number=str(settings.seed))] * bool(settings.seed)
    return Message("{value}", value=parts)

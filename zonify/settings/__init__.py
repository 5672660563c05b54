"""Everything that a user can set: a record a file, and each setting declared once."""

from zonify.settings.cover import CoverSettings
from zonify.settings.fleet import FleetSettings
from zonify.settings.routes import RouteSettings

__all__ = ["CoverSettings", "FleetSettings", "RouteSettings"]

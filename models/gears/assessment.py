"""Every rating of one mesh in its oil. Each is worked out when its first result is asked for."""

from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.rating import Rating
from . import descriptions
from .bath import Bath, oil_findings
from .bending import Roots
from .elementwise import Pair, greatest, least, where
from .fatigue import Damage, FatigueCurve, fatigue_safety
from .film import Film
from .loaded import LoadedMesh, peak_torque
from .losses import Churning, Sliding, gear_discs
from .measures import drawing_data
from .pitting import Flanks
from .quantities import Source, source_of
from .results import Results
from .scuffing import rate_flash_temperature, rate_integral_temperature
from .spectrum import pick
from .wear_life import Wear

__all__ = ["MeshRating", "oil_findings"]

_RESONANCE = "the mesh runs in or near its main resonance, where the dynamic factor is unsure"
_OVER_STATIC = "a row of load_spectrum is above the static strength of the {part}"
_LOW_PEAK = "peak_torque is below the greatest running torque"


class MeshRating:
    """The results of a mesh that is `loaded` with its whole spectrum.

    `rating["pitting_safety"]` is a result of the mesh, and `rating["pitting_safety", 0]` that of its pinion. Each
    section of `quantities` is rated by the method of its name. Only the churning loss needs the `oil_level`.
    """

    def __init__(self, loaded: LoadedMesh, sliding: Sliding, oil_level: Array | None, bath: Bath) -> None:
        self.loaded, self.gearing, self.bath = loaded, loaded.gearing, bath
        self._sliding, self._oil_level, self._spectrum = sliding, oil_level, loaded.gearing.spectrum
        self._rated: dict[str, Results] = {}

    def __getitem__(self, key: str | tuple[str, int]) -> Array:
        return self.value(source_of(key) if isinstance(key, str) else source_of(*key))

    def value(self, source: Source) -> Array:
        section, name, gear = source
        results = self._rated.get(section)
        if results is None:
            results = self._rated[section] = getattr(self, f"_rate_{section}")()
        value: Any = results.mesh[name] if gear is None else results.gears[name][gear]
        return value  # type: ignore[no-any-return]

    def findings(self) -> Rating:
        """The faults, and the flags of all that has been rated so far."""
        found = self.gearing.findings()
        found.flags[_RESONANCE] = self._spectrum.in_any_row(self.loaded.near_resonance)
        for results in self._rated.values():
            found.flags |= results.flags
        return found

    @cached_property
    def _cycles(self) -> Pair:
        """Of each gear, in each row."""
        time = self.gearing.given["service_life"] * self._spectrum.share
        pinion, wheel = self.loaded.cycle_rates()
        return time * pinion, time * wheel

    @cached_property
    def _flanks(self) -> Flanks:
        return Flanks(self.loaded)

    @cached_property
    def _roots(self) -> Roots:
        return Roots(self.gearing)

    @cached_property
    def _root_stresses(self) -> Pair:
        return self._roots.stresses(self.loaded)

    @cached_property
    def film(self) -> Film:
        return Film(self.loaded, self._sliding.film_friction, self.bath)

    @cached_property
    def _wear(self) -> Wear:
        return Wear(self.loaded, self.film, (self["case_depth", 0], self["case_depth", 1]))

    def _safeties(self, curves: tuple[FatigueCurve, ...], stresses: tuple[Array, ...]) -> Pair:
        pinion, wheel = (
            fatigue_safety(curve, stress, cycles, self._spectrum.has_rows)
            for curve, stress, cycles in zip(curves, stresses, self._cycles, strict=True)
        )
        return pinion, wheel

    @cached_property
    def _pitting_safeties(self) -> Pair:
        return self._safeties(self._flanks.curves, self._flanks.stresses)

    @cached_property
    def governing(self) -> LoadedMesh:
        """The mesh under the row that damages the weaker flank most."""
        if not self._spectrum.has_rows:
            return self.loaded
        flanks, safeties = self._flanks, self._pitting_safeties
        pinion, wheel = (
            Damage(flanks.curves[gear], flanks.stresses[gear], self._cycles[gear]).of_rows(safeties[gear])
            for gear in (0, 1)
        )
        rows = where(safeties[0] <= safeties[1], pinion, wheel).argmax(axis=0)
        return LoadedMesh(self.gearing, pick(self._spectrum.torque, rows), pick(self._spectrum.speed, rows))

    def _overloads(self, part: str, curves: tuple[FatigueCurve, ...], stresses: tuple[Array, ...]) -> dict[str, Any]:
        if not self._spectrum.has_rows:
            return {}
        over = (stresses[0] > curves[0].static) | (stresses[1] > curves[1].static)
        return {_OVER_STATIC.format(part=part): self._spectrum.in_any_row(over)}

    def _rate_proportions(self) -> Results:
        return descriptions.proportions(self.gearing.mesh)

    def _rate_counts(self) -> Results:
        return descriptions.tooth_counts(self.gearing.mesh)

    def _rate_sizes(self) -> Results:
        return descriptions.sizes(self.gearing.mesh)

    def _rate_load(self) -> Results:
        cycles = tuple(self._spectrum.total(of_gear) for of_gear in self._cycles)
        return Results(descriptions.load(self.governing), {"cycles": cycles})

    def _rate_pitting(self) -> Results:
        flanks = Flanks(self.governing) if self._spectrum.has_rows else self._flanks
        results = flanks.results(self._pitting_safeties)
        results.flags |= self._overloads("flanks", self._flanks.curves, self._flanks.stresses)
        return results

    def _rate_bending(self) -> Results:
        roots, in_rows = self._roots, self._root_stresses
        stresses = roots.stresses(self.governing) if self._spectrum.has_rows else in_rows
        results = roots.results(self.governing, stresses, self._safeties(roots.curves, in_rows))
        results.flags |= self._overloads("roots", roots.curves, in_rows)
        return results

    def _rate_damage(self) -> Results:
        parts = {
            "pitting": (self._flanks.curves, self._flanks.stresses),
            "bending": (self._roots.curves, self._root_stresses),
        }
        results = Results()
        for name, (curves, stresses) in parts.items():
            required = self.gearing.given[f"required_{name}_safety"]
            pinion, wheel = (
                self._spectrum.total(Damage(curve, stress, cycles).of_rows(required))
                for curve, stress, cycles in zip(curves, stresses, self._cycles, strict=True)
            )
            results.mesh[f"{name}_damage"] = greatest(pinion, wheel)
            results.gears[f"{name}_damage"] = (pinion, wheel)
        return results

    def _rate_static(self) -> Results:
        torque = peak_torque(self.gearing)
        multiple = torque / self.gearing.torque
        peak = LoadedMesh(self.gearing, multiple, application_factor=1.0)
        flanks = Flanks(peak)
        parts = {
            ("pitting", "contact"): (flanks.stresses, tuple(curve.static for curve in flanks.curves)),
            ("bending", "root"): (self._roots.stresses(peak), tuple(curve.static for curve in self._roots.curves)),
        }
        results = Results({"peak_torque": torque}, flags={_LOW_PEAK: multiple < self._spectrum.greatest_torque - 1e-9})
        for (failure, place), (stresses, strengths) in parts.items():
            safeties = (strengths[0] / stresses[0], strengths[1] / stresses[1])
            results.mesh[f"static_{failure}_safety"] = least(*safeties)
            results.gears[f"static_{failure}_safety"] = safeties
            results.gears[f"peak_{place}_stress"] = stresses
            results.gears[f"static_{place}_strength"] = strengths
        return results

    def _rate_flash(self) -> Results:
        return rate_flash_temperature(self.loaded, self.bath)

    def _rate_integral(self) -> Results:
        return rate_integral_temperature(self.loaded, self.bath)

    def _rate_film(self) -> Results:
        return self.film.results()

    def _rate_surface(self) -> Results:
        results = self._wear.surface_results()
        self.value(source_of("micropitting_safety"))  # for its flags
        return results

    def _rate_wear(self) -> Results:
        return self._wear.boundary_results()

    def _rate_modifications(self) -> Results:
        gearing = self.gearing
        sizing_factor = gearing.given.get("sizing_factor")
        as_rated = not self._spectrum.has_rows and sizing_factor is None and np.all(gearing.oversize == 1)
        sized = self.loaded if as_rated else LoadedMesh(gearing, gearing.oversize, application_factor=sizing_factor)
        return descriptions.modifications(sized)

    def _rate_case(self) -> Results:
        return descriptions.hard_layers(self.gearing, greatest(self["contact_stress", 0], self["contact_stress", 1]))

    def _rate_drawing(self) -> Results:
        return drawing_data(self.gearing)

    def _rate_sliding(self) -> Results:
        sliding = self._sliding
        return Results(
            {
                "mesh_loss": sliding.power(self.bath),
                "loss_factor": sliding.loss_factor,
                "loss_friction": sliding.friction(self.bath),
            }
        )

    def _rate_losses(self) -> Results:
        assert self._oil_level is not None
        gearing = self.gearing
        discs = gear_discs(gearing.mesh.envelope(gearing.ring_rim), gearing.speed)
        churning = Churning(discs, self._oil_level, self._spectrum).power(self.bath)
        loss = self["mesh_loss"] + churning
        efficiency = 1 - loss / self._sliding.mean_power
        return Results({"power_loss": loss, "efficiency": efficiency, "churning_loss": churning})

    def _rate_mass(self) -> Results:
        return descriptions.masses(self.gearing)

    def _rate_cost(self) -> Results:
        return descriptions.prices(self.gearing)

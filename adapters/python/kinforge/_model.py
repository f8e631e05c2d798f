"""A mechanism, and what can be evaluated at its states."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from numpy.typing import ArrayLike

from . import _fluxes, _kinetics, _trial_states
from ._arrays import Array
from ._chemistry import Chemistry, Multipliers, Reading
from ._errors import MechanismWarning, warn
from ._field import Field
from ._library import FilePath, c, listed
from ._properties import Properties, check_names, evaluate
from ._reduced_range import any_outside, in_words, range_of
from ._states import Composition, Description, just_one, one_quantity

Result = TypeVar("Result")

KINETIC_PROPERTIES = {"heat_release", "production_rates", "time_scale"}


class Thermo(NamedTuple):
    """Of the mixture. From cp on, they are per kg."""

    density: Array
    P: Array
    cp: Array
    cv: Array
    h: Array
    u: Array
    s: Array


class Transport(NamedTuple):
    """Mixture-averaged. D holds a value for each species, for a gradient of mole fraction."""

    viscosity: Array
    conductivity: Array
    D: Array


class RateCoefficients(NamedTuple):
    """A value for each reaction, in kmol, m and s. kf and kr include the effect of (+M), but not the [M] of "+ M"."""

    kf: Array
    kr: Array
    Kc: Array


class Model:
    """A Cantera YAML or Chemkin mechanism, or a shipped one such as "gri30.yaml".

    `library` is compiled generated code from the same file, to run in place of the library's own kernels.
    `multipliers` scales rates as a case's do, by equation or by number. Numbers count from 1, unlike indices.
    `warnings` lists what is suspect in the file, with the worst first.
    `reduced_range` holds the states that a mechanism from `kinforge reduce` is for, and is None for any other.
    Methods take one state, or any array whose last axis holds states. Threads may share a model.
    A pickled model holds the mechanism itself, and needs no file but its `library`.
    """

    def __init__(
        self,
        path: FilePath,
        *,
        phase: str | None = None,
        thermo: FilePath | None = None,
        transport: FilePath | None = None,
        thermo_order: int = 0,
        lenient: bool = False,
        library: FilePath | None = None,
        multipliers: Multipliers | None = None,
    ) -> None:
        reading = Reading(thermo_order, lenient, library)
        self._chemistry = chemistry = Chemistry(path, reading, phase, thermo, transport, multipliers)
        self.warnings = listed(c.kf_mechanism_warning, chemistry.mechanism)
        if self.warnings:
            first, *others = self.warnings
            warn(first + (f" (and {len(others)} more, in Model.warnings)" if others else ""), MechanismWarning)
        self.species = chemistry.species
        self.equations = chemistry.equations
        self.molar_masses: Array = chemistry.molar_masses.copy()
        self.thermo_range = chemistry.thermo_range()
        self.reduced_range = range_of(chemistry)
        self._has_warned = False
        self._watches_range = self.reduced_range is not None  # until it has warned

    def species_index(self, name: str) -> int:
        """Its index in `species`, which is one less than its index in a state."""
        return self._chemistry.species_index(name)

    def states(
        self,
        T: ArrayLike | None = None,
        P: ArrayLike | None = None,
        *,
        X: Composition | None = None,
        Y: Composition | None = None,
        u: ArrayLike | None = None,
        h: ArrayLike | None = None,
        density: ArrayLike | None = None,
    ) -> Array:
        """States from mole or mass fractions, which need not sum to 1. All values broadcast together.

        X and Y may be arrays, dicts, or text such as "CH4:1, air:9.52".
        Give one of T, the internal energy u and the enthalpy h, and one of P and the density.
        The energies are in J/kg and include formation. The T that they give is y[..., 0].
        """
        thermal, level = one_quantity(T=T, u=u, h=h), one_quantity(P=P, density=density)
        description = Description(self._chemistry, thermal, level, just_one(X=X, Y=Y))
        y = description.states()
        if description.extrapolates:
            self._warn_of_extrapolation()
        return y

    def properties(self, y: ArrayLike, *names: str) -> Properties:
        """Computes only the properties that are named, as in properties(y, "cp", "viscosity").cp.

        `Properties` lists the names. A state must be one that `Solver.advance` accepts.
        """
        check_names(names)
        over = self._over if KINETIC_PROPERTIES.isdisjoint(names) else self._rates_over
        return Properties(**dict(zip(names, over(y, evaluate, names), strict=True)))

    def mole_fractions(self, y: ArrayLike) -> Array:
        return self._over(y, evaluate, ["mole_fractions"])[0]

    def mass_fractions(self, y: ArrayLike) -> Array:
        return self._over(y, evaluate, ["mass_fractions"])[0]

    def thermo(self, y: ArrayLike) -> Thermo:
        return Thermo(*self._over(y, evaluate, _trial_states.THERMO, _trial_states.thermo))

    def transport(self, y: ArrayLike) -> Transport:
        return Transport(*self._over(y, evaluate, _trial_states.TRANSPORT, _trial_states.transport))

    def diffusion_fluxes(self, y: ArrayLike, grad_X: ArrayLike) -> Array:
        """Mass fluxes by multicomponent diffusion, in kg/(m^2 s), without the Soret flux.

        grad_X holds each state's gradients of mole fraction in 1/m, with a last axis of species. An axis of
        directions may come before that. The result has the same shape.
        """
        return self._over(y, _fluxes.diffusion_fluxes, grad_X)

    def production_rates(self, y: ArrayLike) -> Array:
        """Each species' net rate, in kmol/(m^3 s)."""
        return self._rates_over(y, evaluate, ["production_rates"], _trial_states.rates)[0]

    def heat_release(self, y: ArrayLike) -> Array:
        """In W/m^3."""
        return self._rates_over(y, evaluate, ["heat_release"], _trial_states.rates)[0]

    def progress_rates(self, y: ArrayLike) -> Array:
        """Each reaction's net rate, in kmol/(m^3 s)."""
        return self._rates_over(y, _kinetics.progress_rates)

    def rate_coefficients(self, y: ArrayLike) -> RateCoefficients:
        """Each reaction's forward and reverse rate coefficient, and its equilibrium constant in concentrations."""
        return RateCoefficients(*self._over(y, _kinetics.rate_coefficients))

    def source(self, y: ArrayLike, reactor: str = "constant-volume") -> Array:
        """dy/dt."""
        return self._rates_over(y, _kinetics.source, reactor)

    def jacobian(self, y: ArrayLike, reactor: str = "constant-volume") -> Array:
        """J[..., i, j] is the exact derivative of dy_i/dt in y_j."""
        return self._rates_over(y, _kinetics.jacobian, reactor)

    def _over(self, y: ArrayLike, function: Callable[..., Result], *arguments: object) -> Result:
        field = Field(self._chemistry, y)
        result = function(field, *arguments)
        if field.extrapolates:
            self._warn_of_extrapolation()
        return result

    def _rates_over(self, y: ArrayLike, function: Callable[..., Result], *arguments: object) -> Result:
        """A reduction changes the net rates, but not the thermo, the transport or the rate coefficients."""
        result = self._over(y, function, *arguments)
        if self._watches_range and any_outside(Field(self._chemistry, y)):
            self._warn_of_range()
        return result

    def _warn_of_range(self) -> None:
        self._watches_range = False
        if self.reduced_range:
            reduced_for = in_words(self.reduced_range)
            warn(f"the mechanism was reduced for {reduced_for}, and some states lie outside that", MechanismWarning)

    def _warn_of_extrapolation(self) -> None:
        if not self._has_warned:
            self._has_warned = True
            low, high = self.thermo_range
            warn(f"the thermo's range is {low:g} to {high:g} K, and is extrapolated far beyond that", MechanismWarning)

"""Properties and states against Cantera's stored values, and how a bad state is named."""

import tempfile
import tracemalloc
import unittest

import kinforge
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from test_package import METHANE, ROOT

R = 8314.46261815324
H2 = kinforge.Model("h2.yaml")
AIR = {"H2": 2, "O2": 1, "N2": 3.76}

# The columns of properties.txt.
OF_MIXTURE = "T pressure density molar_mass cp cv entropy enthalpy internal_energy sound_speed heat_release".split()
OF_MIXTURE += "viscosity conductivity time_scale".split()
OF_SPECIES = "mole_fractions mass_fractions concentrations species_enthalpies species_cp production_rates".split()
OF_SPECIES += "diffusion gross".split()
NAMES = OF_MIXTURE[1:] + OF_SPECIES[:-1]


class AgainstCantera(unittest.TestCase):
    model = kinforge.Model("gri30.yaml")
    rows = np.loadtxt(ROOT / "tests/data/properties.txt", skiprows=1, max_rows=5)
    cantera = dict(zip(OF_MIXTURE, rows.T, strict=False))
    cantera |= dict(zip(OF_SPECIES, np.split(rows[:, len(OF_MIXTURE) :], len(OF_SPECIES), axis=1), strict=True))
    y = np.column_stack([cantera["T"], cantera["concentrations"]])

    def test_each_property_alone_and_with_the_others(self):
        together = self.model.properties(self.y, *NAMES)
        for name in NAMES:
            with self.subTest(name):
                ((only, values),) = vars(self.model.properties(self.y, name)).items()
                self.assertEqual(only, name)
                assert_array_equal(values, getattr(together, name))
                if name == "production_rates":
                    self.assertTrue((abs(values - self.cantera[name]) <= 1e-12 * self.cantera["gross"]).all())
                else:
                    is_transport = name in ("viscosity", "conductivity", "diffusion")
                    assert_allclose(values, self.cantera[name], 0.005 if is_transport else 1e-11)

    def test_fractions(self):
        assert_allclose(self.model.mole_fractions(self.y), self.cantera["mole_fractions"], 1e-14)
        assert_allclose(self.model.mass_fractions(self.y[1]), self.cantera["mass_fractions"][1], 1e-14)

    def test_states_from_each_choice_of_quantities(self):
        for thermal in ({"T": "T"}, {"u": "internal_energy"}, {"h": "enthalpy"}):
            for level in ({"P": "pressure"}, {"density": "density"}):
                for fractions in ({"X": "concentrations"}, {"Y": "mass_fractions"}):
                    given = {key: self.cantera[name] for key, name in (thermal | level | fractions).items()}
                    assert_allclose(self.model.states(**given), self.y, 1e-12, err_msg=str(list(given)))

    def test_what_is_not_asked_for_is_not_computed(self):
        lacks_transport = kinforge.Model("n-dodecane.yaml")
        y = lacks_transport.states(1000, 1e5, X={"O2": 1})
        assert_allclose(lacks_transport.properties(y, "molar_mass").molar_mass, 31.998)
        self.assertRaisesRegex(kinforge.InputError, "no transport data", lacks_transport.properties, y, "viscosity")

    def test_wrong_requests(self):
        for kind, words, attempt in (
            (ValueError, 'did you mean "viscosity"', lambda: self.model.properties(self.y, "viscocity")),
            (ValueError, "sound_speed", lambda: self.model.properties(self.y)),
            (TypeError, "by itself", lambda: self.model.properties(self.y, ["cp"])),
            (ValueError, "one of T, u and h", lambda: self.model.states(300, 1e5, h=0, X=METHANE)),
            (ValueError, "one of P and density", lambda: self.model.states(300, X=METHANE)),
        ):
            self.assertRaisesRegex(kind, words, attempt)


class Multicomponent(unittest.TestCase):
    rows = np.loadtxt(ROOT / "tests/data/multicomponent.txt", skiprows=1, max_rows=4)
    y, conductivity = rows[:, :11], rows[:, 11]
    DT, grad_X, fluxes, second_column = np.split(rows[:, 12:], 4, axis=1)

    def test_coefficients_are_canteras(self):
        p = H2.properties(self.y, "multicomponent_conductivity", "thermal_diffusion", "multicomponent_diffusion")
        assert_allclose(p.multicomponent_conductivity, self.conductivity, 0.002)
        assert_allclose(p.thermal_diffusion, self.DT, 0.002, 1e-10)
        assert_allclose(p.multicomponent_diffusion[:, :, 1], self.second_column, 0.002)

    def test_fluxes_in_one_direction_or_several(self):
        assert_allclose(H2.diffusion_fluxes(self.y[0], self.grad_X[0]), self.fluxes[0], 0.002)
        both = H2.diffusion_fluxes(self.y, np.stack([self.grad_X, -self.grad_X], axis=1))
        assert_allclose(both[:, 1], -self.fluxes, 0.002, 1e-8)
        assert_array_equal(both[:, 0], H2.diffusion_fluxes(self.y, self.grad_X))

    def test_bad_gradients_are_named(self):
        self.assertRaisesRegex(kinforge.InputError, r"needs \(4, 10\)", H2.diffusion_fluxes, self.y, self.grad_X[0])
        grad_X = self.grad_X.copy()
        grad_X[2, 3] = np.nan
        self.assertRaisesRegex(kinforge.InputError, "state 2: a gradient", H2.diffusion_fluxes, self.y, grad_X)


class Fields(unittest.TestCase):
    def test_states_that_no_cell_may_have_still_evaluate(self):
        """Argon's cp is 2.5 R, and its viscosity does not depend on P."""
        model = kinforge.Model("h2.yaml")
        y = model.states([[1000, 10, 1000]], [[1e5, 1e5, 1e-12]], X={"AR": 1})
        with self.assertWarnsRegex(kinforge.MechanismWarning, "extrapolated") as caught:
            assert_allclose(model.thermo(y).cp, np.full((1, 3), 2.5 * R / 39.95), 1e-12)
        self.assertEqual(caught.filename, __file__)
        assert_allclose(model.transport(y[0, ::2]).viscosity, model.transport(y[0, 0]).viscosity, 1e-12)
        trial = model.states([1500, 1500], 1e5, X=AIR)
        trial[1, 1 + model.species_index("H")] = -1e-3
        assert_allclose(model.production_rates(trial), model.source(trial)[:, 1:], 1e-9)
        thermo, heating = model.thermo(trial), model.source(trial, "constant-pressure")[:, 0]
        assert_allclose(model.heat_release(trial), heating * thermo.density * thermo.cp, 1e-9)
        self.assertRaisesRegex(kinforge.InputError, "state 1: .* of H is -0.14", model.properties, trial, "cp")

    def test_a_large_field_is_converted_in_blocks(self):
        T = np.linspace(500, 2500, 300_000).reshape(2, 3, -1)
        y = H2.states(T, [[1e5], [2e5], [3e5]], X={"H2": [[[1]], [[2]]], "AR": 1})
        assert_allclose(y[..., 1], np.multiply.outer([1 / 2, 2 / 3], [[1e5], [2e5], [3e5]]) / (R * T), 1e-14)
        by_species = np.asfortranarray(y)
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        pressure = H2.properties(by_species, "pressure").pressure
        self.assertLess(tracemalloc.get_traced_memory()[1], 0.8 * y.nbytes)
        assert_allclose(pressure, np.broadcast_to([[1e5], [2e5], [3e5]], T.shape), 1e-14)
        y[1, 2, 49_000, 0] = np.nan
        for method in (H2.thermo, H2.mole_fractions):
            self.assertRaisesRegex(kinforge.InputError, r"^state \(1, 2, 49000\): .*T .*nan", method, y)

    def test_states_may_lie_in_read_only_memory(self):
        """joblib passes large arrays so, and a write would crash."""
        with tempfile.TemporaryFile() as file:
            H2.states([500, 900], 1e5, X=AIR).tofile(file)
            assert_allclose(H2.thermo(np.memmap(file, np.float64, "r", shape=(2, 11))).P, 1e5)

    def test_an_energy_is_broadcast_and_never_written(self):
        """Argon's enthalpy is 2.5 R (T - 298.15 K)."""
        h = np.array([[1e5], [5e5]])
        y = H2.states(h=h, P=[1e5, 2e5, 3e5], X={"AR": 1})
        assert_allclose(y[..., 0], np.tile(298.15 + h * 39.95 / (2.5 * R), 3), 1e-12)
        assert_array_equal(h, [[1e5], [5e5]])
        self.assertEqual(H2.states(u=np.empty(0), density=1, X=AIR).shape, (0, 11))

    def test_shapes_that_cannot_be_broadcast_are_named(self):
        with self.assertRaisesRegex(kinforge.InputError, r"h has the shape \(3,\), O2 has the shape \(2,\)$"):
            H2.states(h=[0, 1, 2], P=1e5, X={"H2": 1, "O2": [1, 2]})
        with self.assertRaisesRegex(kinforge.InputError, r"P has the shape \(3,\), Y has the shape \(2, 10\)$"):
            H2.states(300, [1e5, 2e5, 3e5], Y=np.ones((2, 10)))


class BadStates(unittest.TestCase):
    methods = (H2.thermo, H2.transport, H2.production_rates, H2.heat_release, H2.progress_rates, H2.source, H2.jacobian)
    methods += (H2.mole_fractions, H2.mass_fractions, lambda y: H2.properties(y, "time_scale"))

    def field(self):
        return H2.states(np.full((4, 20), 1200), 1e5, X=AIR)

    def check(self, words, attempt, *arguments, **keywords):
        with self.assertRaisesRegex(kinforge.Error, r"(state|cell) \(3, 17\): .*" + words) as caught:
            attempt(*arguments, **keywords)
        self.assertEqual(caught.exception.index, (3, 17))

    def test_every_method_names_the_state_and_the_quantity(self):
        solver = kinforge.Solver(H2)
        for column, value, words in ((0, -5, "T .* -5 K"), (5, np.nan, "OH is nan"), (slice(1, None), 0, "sum to 0")):
            y = self.field()
            y[3, 17, column] = y[3, 19, column] = value
            for method in (*self.methods, lambda y: solver.advance(y, 0)):
                self.check(words, method, y)
        self.assertRaisesRegex(kinforge.InputError, "^state 17: the species", H2.source, y[3])
        self.assertRaisesRegex(kinforge.InputError, "^the species", H2.source, y[3, 17])

    def test_a_result_that_is_not_finite_is_named(self):
        y = self.field()
        y[3, 17, 1:] = 1e200
        self.check("dT/dt is not finite", H2.source, y)
        self.check("derivative of dT/dt in T", H2.jacobian, y)
        self.check(r"rate of .*<=>.* is not finite", H2.progress_rates, y)
        self.check("production rate of H2", H2.production_rates, y)
        y[3, 17] = H2.states(1e7, 1e5, X={"AR": 1})
        self.check(r"transport fits break down, at T = 1e\+07 K", H2.transport, y)

    def test_states_names_them_in_the_broadcast_shape(self):
        def with_one(usual, odd):
            values = np.full((4, 20), float(usual))
            values[3, 17] = odd
            return values

        self.check("T is 0 K", H2.states, with_one(300, 0), 1e5, X=AIR)
        self.check("P is nan", H2.states, 300, with_one(1e5, np.nan), X=AIR)
        self.check("density is -1", H2.states, 300, density=with_one(1, -1), X=AIR)
        self.check("Y_OH is -0.5", H2.states, 300, 1e5, Y={"N2": 1, "OH": with_one(0, -0.5)})
        self.check(r"no temperature .* -1e\+09 J/kg", H2.states, h=with_one(0, -1e9), P=1e5, X=AIR)
        self.check("no temperature .* nan J/kg", H2.states, u=with_one(0, np.nan), density=1, X=AIR)

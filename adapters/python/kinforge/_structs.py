"""The C structs, field for field."""

import ctypes
from ctypes import c_char, c_char_p, c_double, c_int, c_size_t, c_ssize_t, c_void_p

# The outputs of kf_properties, in order.
OF_MIXTURE = (
    *("density", "pressure", "molar_mass", "cp", "cv", "entropy", "enthalpy", "internal_energy", "sound_speed"),
    *("heat_release", "viscosity", "conductivity", "time_scale"),
)
OF_SPECIES = (
    *("mole_fractions", "mass_fractions", "concentrations", "species_enthalpies", "species_cp"),
    *("production_rates", "diffusion"),
)
MULTICOMPONENT = ("multicomponent_conductivity", "thermal_diffusion", "multicomponent_diffusion")
OUTPUTS = OF_MIXTURE + OF_SPECIES + MULTICOMPONENT


class CError(ctypes.Structure):
    _fields_ = [("status", c_int), ("message", c_char * 1020), ("input", c_int), ("place_length", c_int)]


class ReadOptions(ctypes.Structure):
    _fields_ = [
        ("struct_size", c_size_t),
        ("phase", c_char_p),
        ("thermo_order", c_int),
        ("thermo_range", c_double * 2),
        ("thermo_file", c_char_p),
        ("transport_file", c_char_p),
        ("lenient", c_int),
        *[(name, c_void_p) for name in ("report", "data")],
    ]


class Cells(ctypes.Structure):
    _fields_ = [
        ("struct_size", c_size_t),
        ("count", c_size_t),
        ("basis", c_int),
        ("species", c_void_p),
        *[(name, c_ssize_t) for name in ("cell_stride", "species_stride", "scalar_stride")],
        *[(name, c_void_p) for name in ("temperature", "energy", "density", "pressure", "species_forcing")],
        *[(name, c_void_p) for name in ("energy_forcing", "mask", "dt", "step", "cost", "status", "remedies")],
        ("uniform_pressure", c_double),
        ("set_by", c_int),
        ("memory", c_int),
        ("stream", c_void_p),
    ]


class Output(ctypes.Structure):
    _fields_ = [("values", c_void_p), ("cell_stride", c_ssize_t), ("species_stride", c_ssize_t)]


class Wanted(ctypes.Structure):
    _fields_ = [("struct_size", c_size_t), *[(name, Output) for name in OUTPUTS]]


class Request(ctypes.Structure):
    _fields_ = [
        ("study", c_int),
        *[(name, c_char_p) for name in ("path", "library", "method", "species", "petsc_options")],
        ("settings", ctypes.POINTER(c_char_p)),
        ("signals", c_void_p),
    ]


class Table(ctypes.Structure):
    _fields_ = [
        ("rows", c_size_t),
        ("columns", c_size_t),
        ("values", ctypes.POINTER(c_double)),
        ("labels", ctypes.POINTER(c_char_p)),
        ("label_count", c_size_t),
        ("delay", c_double),
        ("first_stage", c_double),
        ("blow_out", c_double),
        ("remedies", c_int),
        *[(name, c_char_p) for name in ("outcome", "caution", "warnings", "faults")],
        ("seconds", c_double),
        ("solver", c_void_p),
        ("arena", c_void_p),
        ("mechanism", c_void_p),
        ("flame_speed", c_double),
        ("profiles", ctypes.POINTER(ctypes.POINTER(c_double))),
    ]

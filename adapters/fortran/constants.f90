! The constants of the C headers.
module kinforge_constants
  use, intrinsic :: iso_c_binding, only: c_double
  implicit none
  private :: c_double

  real(c_double), parameter :: KF_GAS_CONSTANT = 1.380649e-23_c_double*6.02214076e26_c_double

  enum, bind(c)
    enumerator :: KF_OK, KF_BAD_INPUT, KF_UNAVAILABLE, KF_NO_MEMORY, KF_WRITE_FAILED, KF_SOLVE_FAILED, KF_CELLS_FAILED, &
      KF_INTERRUPTED
  end enum

  enum, bind(c)
    enumerator :: KF_INPUT_UNSPECIFIED, KF_INPUT_STATE, KF_INPUT_IGNITION
  end enum

  enum, bind(c)
    enumerator :: KF_CONCENTRATIONS, KF_PARTIAL_DENSITIES, KF_MASS_FRACTIONS
  end enum

  enum, bind(c)
    enumerator :: KF_SET_BY_DENSITY, KF_SET_BY_PRESSURE
  end enum

  enum, bind(c)
    enumerator :: KF_HOST_MEMORY, KF_DEVICE_MEMORY
  end enum

  enum, bind(c)
    enumerator :: KF_CELL_OK, KF_CELL_BAD_STATE, KF_CELL_BAD_DT, KF_CELL_BAD_FORCING, KF_CELL_NO_TEMPERATURE, &
      KF_CELL_TOO_MANY_STEPS, KF_CELL_STEP_TOO_SMALL, KF_CELL_BAD_RESULT, KF_CELL_SOLVER_FAILED, &
      KF_CELL_NEWTON_FAILED, KF_CELL_GMRES_FAILED, KF_CELL_FIXED_STEP_FAILED, KF_CELL_BELOW_MIN_STEP, &
      KF_CELL_NEGATIVE_HEAT_CAPACITY, KF_CELL_BAD_PROPERTY, KF_CELL_INTERRUPTED
  end enum

  enum, bind(c)
    enumerator :: KF_CELL_RETRIED = 1, KF_CELL_CLIPPED = 2, KF_CELL_ATOMS_RESTORED = 4
  end enum

  ! These are subscripts, so each is one more than in C.
  enum, bind(c)
    enumerator :: KF_DENSITY = 1, KF_PRESSURE, KF_CP, KF_CV, KF_ENTHALPY, KF_INTERNAL_ENERGY, KF_ENTROPY
    enumerator :: KF_MIXTURE_PROPERTIES = KF_ENTROPY
  end enum

  enum, bind(c)
    enumerator :: KF_CONSTANT_VOLUME, KF_CONSTANT_PRESSURE, KF_CONSTANT_ENTHALPY_DENSITY, KF_ISOTHERMAL, &
      KF_STIRRED, KF_STIRRED_ISOTHERMAL, KF_ISOTHERMAL_CONSTANT_PRESSURE
  end enum

  enum, bind(c)
    enumerator :: KF_NO_IGNITION, KF_IGNITED, KF_FIRST_STAGE, KF_CRITERION_MISSED
  end enum

  enum, bind(c)
    enumerator :: KF_HOLD_HP, KF_HOLD_UV, KF_HOLD_TP
  end enum

  enum, bind(c)
    enumerator :: KF_FROZEN, KF_EQUILIBRATED
  end enum

  enum, bind(c)
    enumerator :: KF_FREE_FLAME, KF_BURNER_FLAME, KF_COUNTERFLOW_FLAME
  end enum

  enum, bind(c)
    enumerator :: KF_FLAME_BURNS, KF_NO_FLAME, KF_FLAME_AUTOIGNITES, KF_FLAME_BLOWS_OFF, KF_FLAME_NOT_CONVERGED
  end enum

  enum, bind(c)
    enumerator :: KF_ADJOINT, KF_FORWARD
  end enum

  enum, bind(c)
    enumerator :: KF_STEPS, KF_REJECTED_STEPS, KF_RHS_EVALUATIONS, KF_JACOBIAN_EVALUATIONS, KF_NEWTON_ITERATIONS, &
      KF_NEWTON_FAILURES, KF_LINEAR_SETUPS, KF_LINEAR_ITERATIONS, KF_EXTRAPOLATED_CELLS, KF_RETRIED_CELLS, &
      KF_CLIPPED_CELLS, KF_RESTORED_CELLS, KF_OUT_OF_RANGE_CELLS
  end enum
end module

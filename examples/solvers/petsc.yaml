solver:
  type: petsc
  rtol: 1e-7
  petsc-options: -ts_type arkimex

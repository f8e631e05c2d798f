solver:
  type: petsc
  rtol: 1e-8
  petsc-options: -ts_type bdf -ts_bdf_order 4

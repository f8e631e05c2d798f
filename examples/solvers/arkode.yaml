solver:
  type: arkode
  rtol: 1e-8

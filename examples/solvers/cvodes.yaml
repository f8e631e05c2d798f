solver:
  type: cvodes
  rtol: 1e-8

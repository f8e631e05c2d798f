solver:
  type: cvodes
  rtol: 1e-8
  atol: 1e-16
  linear-solver: dense
  max-order: 4
  longest-step: 1e-5
  min-step: 1e-20
  non-negative: false

solver:
  type: sdirk4
  rtol: 1e-7
  atol: 1e-13
  linear-solver: gmres
  preconditioner: jacobi
  gmres-restart: 20
  gmres-iterations: 200
  newton-tolerance: 0.01
  newton-iterations: 10

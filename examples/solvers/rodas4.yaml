solver:
  type: rodas4
  rtol: 1e-7
  threads: 1

# For compare, whose first solver finishes, and whose second would take days.
mechanism: air.yaml
state: {T: 3000, P: 1 atm, X: {O2: 1, N2: 4, O: 0.01, N: 0.01, NO: 0.01}}
time: {end: 1e-6, samples: 2}
solvers: [ros3, {name: endless, type: rodas4, step: 1e-18, max-steps: 1e15}, sdirk4]

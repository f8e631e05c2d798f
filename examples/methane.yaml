# kinforge run examples/methane.yaml
mechanism: gri30.yaml
reactor: constant-volume
state: {T: 1500, P: 1 atm, X: {CH4: 1, O2: 2, N2: 7.52}}
time: {end: 2 ms, samples: 200}
solver: {type: auto, rtol: 1e-6, atol: 1e-12}

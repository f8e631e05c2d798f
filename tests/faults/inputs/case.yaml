mechanism: h2.yaml
state: {T: 1500, P: 1 atm, X: {H2: 2, O2: 1, AR: 7}}
time: {end: 50 us}
ignition: {rise: 100}
solver: {rtol: 1e-3}

mechanism: h2.yaml
reactor: constant-pressure
energy: off
residence-time: 10 us
state: {T: [1200, 1300], P: 1 atm, X: {H2: 2, O2: 1, AR: 7}}
solver: {rtol: 1e-3}

mechanism: h2.yaml
reactor: stirred
state: {T: 1500, P: 1 atm, X: {H2: 2, O2: 1, AR: 7}}
residence-time: [1]
solver: {rtol: 1e-3}

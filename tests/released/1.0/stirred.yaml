mechanism: h2.yaml
reactor: stirred
state: {T: 300, P: 1 atm, Y: {H2: 0.02, O2: 0.22, N2: 0.76}}
residence-time: [1 ms]
energy: on

mechanism: gri30.yaml
reactor: stirred
state: {T: 300, P: 1 atm, X: {CH4: 1, O2: 2, N2: 7.52}}
residence-time: {from: 0.1, to: 10 us, points: 41}

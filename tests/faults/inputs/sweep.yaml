mechanism: h2.yaml
state: {T: {from: 1500, to: 1600, points: 2}, P: [1 atm], phi: 1, fuel: {H2: 1}, oxidizer: {O2: 1}}
time: {end: 50 us}
solver: {rtol: 1e-3}

mechanism: h2.yaml
state: {T: 1200, P: 1 atm, X: {H2: 2, O2: 1, AR: 7}}
volume: volume.csv
time: {end: 50 us}
ignition: {half-peak: OH}
solver: {rtol: 1e-3}

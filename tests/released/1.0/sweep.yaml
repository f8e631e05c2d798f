mechanism: shipped:h2.yaml
reactor: constant-pressure
state:
  T: {from: 1150, to: 1250, points: 2, spacing: log}
  P: [2 bar]
  X: {H2: 2, O2: 1, AR: 7}
time: {end: 1 ms}
ignition: {steepest: T}

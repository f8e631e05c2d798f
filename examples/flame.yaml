# Methane in air: kinforge flame examples/flame.yaml --plot speeds.svg
mechanism: gri30.yaml
state:
  T: 300
  P: 1 atm
  phi: {from: 0.6, to: 1.5, points: 10}
  fuel: CH4
  oxidizer: air
flame: {type: free, tolerance: 0.01}

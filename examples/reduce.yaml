# A small mechanism for methane's ignition in air: kinforge reduce examples/reduce.yaml -o small.yaml
mechanism: gri30.yaml
state:
  T: [1000, 1800]
  P: [1 atm, 40 atm]
  phi: [0.5, 2]
  fuel: CH4
  oxidizer: air

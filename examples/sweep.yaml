# Methane in air: kinforge sweep examples/sweep.yaml --plot sweep.svg
mechanism: gri30.yaml
state:
  T: {from: 1100, to: 1900, points: 17}
  P: [1 atm, 10 atm, 40 atm]
  phi: [0.5, 1]
  fuel: {CH4: 1}
  oxidizer: {O2: 1, N2: 3.76}
time: {end: 1}
ignition: {rise: 400}

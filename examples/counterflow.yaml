# Diluted hydrogen against air: kinforge flame examples/counterflow.yaml --set flame.extinction=true
mechanism: h2.yaml
state: {P: 1 atm}
flame:
  type: counterflow
  width: 2 cm
  fuel: {T: 300, X: {H2: 1, N2: 1}, velocity: 2}
  oxidizer: {T: 300, X: air, velocity: 2}

description: A made-up two-step scheme for methane, with fractional orders.
units: {length: cm, quantity: mol, activation-energy: kcal/mol}
phases:
- name: gas
  thermo: ideal-gas
  species: [{gri30.yaml/species: [CH4, O2, CO, CO2, H2O, N2]}]
  kinetics: gas
reactions:
- equation: CH4 + 1.5 O2 => CO + 2 H2O
  rate-constant: {A: 5e12, b: 0, Ea: 48}
  orders: {CH4: 0.7, O2: 0.8}
- equation: CO + 0.5 O2 => CO2
  rate-constant: {A: 3.98e14, b: 0, Ea: 40}
  orders: {CO: 1, O2: 0.25, H2O: 0.5}
  nonreactant-orders: true
- equation: CO2 => CO + 0.5 O2
  rate-constant: {A: 5e8, b: 0, Ea: 40}

description: A made-up one-step scheme for lean methane, whose orders sum to 3.
units: {length: cm, quantity: mol, activation-energy: kcal/mol}
phases:
- name: gas
  thermo: ideal-gas
  species: [{gri30.yaml/species: [CH4, O2, CO2, H2O, N2]}]
  kinetics: gas
  transport: mixture-averaged
reactions:
- equation: CH4 + 2 O2 => CO2 + 2 H2O
  rate-constant: {A: 2e20, b: 0, Ea: 30}

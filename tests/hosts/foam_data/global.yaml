description: |-
  One global step for hydrogen, with constant heat capacities, which OpenFOAM's
  const and polynomial thermo can match. The numbers are made up for the tests.
  global.thermo and global.reactions give them in OpenFOAM's form.
units: {length: m, quantity: kmol, activation-energy: K}
phases:
- {name: gas, thermo: ideal-gas, elements: [H, O, N], species: all, kinetics: gas}
species:
- {name: H2, composition: {H: 2}, thermo: {model: constant-cp, T0: 298.15, h0: 0, cp0: 30240}}
- {name: O2, composition: {O: 2}, thermo: {model: constant-cp, T0: 298.15, h0: 0, cp0: 35197.8}}
- {name: H2O, composition: {H: 2, O: 1}, thermo: {model: constant-cp, T0: 298.15, h0: -2.41401e8, cp0: 43236}}
- {name: N2, composition: {N: 2}, thermo: {model: constant-cp, T0: 298.15, h0: 0, cp0: 33616.8}}
reactions:
- {equation: 2 H2 + O2 => 2 H2O, rate-constant: {A: 1e13, b: 0, Ea: 8000}}

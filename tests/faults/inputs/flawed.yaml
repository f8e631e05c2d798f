# Several faults, for the code that reports them.
elements:
- {symbol: X, atomic-weight: 3}
phases:
- {name: gas, thermo: ideal-gas, elements: [H, X], species: all, kinetics: gas, reactions: all}
species:
- {name: H, composition: {H: 1}, thermo: &thermo {model: constant-cp, cp0: 20 J/mol/K}}
- {name: H2, composition: {H: 2}, thermo: *thermo}
- {name: X, composition: {X: 1}, thermo: *thermo}
reactions:
- {equation: 2 H <=> H2, rate-constant: &rate {A: 1, b: 0, Ea: 0}}
- {equation: 2 H <=> H2, rate-constant: *rate}
- {equation: H <=> H2, rate-constant: *rate}
- {equation: H + 0H <=> H2, rate-constant: *rate}
- {equation: 2 H + X <=> H2 + X, rate-constant: *rate, duplicate: true, colour: red}
- {equation: H + H + M => H2 + M, type: three-body, rate-constant: *rate}
- {equation: H + H + X => H2 + X, rate-constant: *rate}
- equation: H2 + H => 3 H
  type: pressure-dependent-Arrhenius
  rate-constants: [{P: 1, A: -1, b: 0, Ea: 0}]

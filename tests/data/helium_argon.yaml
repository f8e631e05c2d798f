description: Two monatomic gases, whose thermal diffusion has no internal modes.
phases:
- {name: gas, thermo: ideal-gas, species: all, transport: multicomponent}
species:
- name: HE
  composition: {He: 1}
  thermo: {model: NASA7, temperature-ranges: [200, 1000], data: [[2.5, 0, 0, 0, 0, -745.375, 0.9287]]}
  transport: {model: gas, geometry: atom, well-depth: 10.2, diameter: 2.576}
- name: AR
  composition: {Ar: 1}
  thermo: {model: NASA7, temperature-ranges: [200, 1000], data: [[2.5, 0, 0, 0, 0, -745.375, 4.366]]}
  transport: {model: gas, geometry: atom, well-depth: 136.5, diameter: 3.33}

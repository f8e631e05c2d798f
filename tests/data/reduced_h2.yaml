# The whole of h2.yaml, under a made-up record of a reduction.
kinforge-reduction:
  parent: {file: h2.yaml, species: 10, reactions: 29}
  targets:
  - name: ignition-delay
    measured-in: constant-volume reactor
    T: [1000, 1500]
    P: [1e5, 2e5]
    phi: [0.5, 2]
    X: {H2: [0.1, 0.5], O2: [0.1, 0.2], AR: [0, 0.8], N2: [0, 0.8]}
  states:
    T: [900, 3500]
    P: [50662.5, 506625]  # 0.5 to 5 atm
    phi: [0.5, 2]

phases:
- name: h2
  thermo: ideal-gas
  elements: [O, H, Ar, N]
  species: [{../../mechanisms/h2.yaml/species: all}]
  kinetics: gas
  reactions: [{../../mechanisms/h2.yaml/reactions: all}]
  transport: mixture-averaged

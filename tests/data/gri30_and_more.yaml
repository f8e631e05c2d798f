description: GRI-Mech 3.0, with twelve more species that take part in no reaction.

phases:
- name: gas
  thermo: ideal-gas
  species:
  - ../../mechanisms/gri30.yaml/species: all
  - ../../mechanisms/ammonia.yaml/species: [O3, HOCO, N2H4, N2H3, tHNNH, cHNNH, H2NN, NH2OH, H2NO, HNOH, HON, HONO]
  kinetics: gas
  reactions:
  - ../../mechanisms/gri30.yaml/reactions: all
  transport: mixture-averaged

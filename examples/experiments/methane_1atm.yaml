# Ignition delays of methane behind reflected shocks, in the ChemKED format.
# The numbers are those of methane/Aul_2013/Aul_2013_st.yaml in
# github.com/pr-omethe-us/ChemKED-database, under CC BY 4.0
# (creativecommons.org/licenses/by/4.0). The layout is changed. The
# uncertainties are the standard deviations that the file's authors estimated.
file-authors:
  - name: Chemical Kinetics Laboratory, Institute of Chemistry, ELTE, Budapest, Hungary
file-version: 0
chemked-version: 0.4.1
reference:
  authors:
    - name: Christopher J. Aul
    - name: Wayne K. Metcalfe
    - name: Sinéad M. Burke
    - name: Henry J. Curran
    - name: Eric L. Petersen
  journal: Combustion and Flame
  volume: 160
  pages: 1153-1167
  year: 2013
  doi: 10.1016/j.combustflame.2013.01.019
experiment-type: ignition delay
apparatus: {kind: shock tube}
common-properties:
  composition:
    kind: mole fraction
    species:
      - {species-name: CH4, InChI: 1S/CH4/h1H4, amount: [0.006667]}
      - {species-name: O2, InChI: 1S/O2/c1-2, amount: [0.013333]}
      - {species-name: Ar, InChI: 1S/Ar, amount: [0.98]}
  ignition-type: {target: pressure, type: d/dt max}
datapoints:
  - {temperature: [2248 K], pressure: [1.13 atm], ignition-delay: [70 us, {uncertainty-type: relative, uncertainty: 0.1}]}
  - {temperature: [2097 K], pressure: [1.14 atm], ignition-delay: [138 us, {uncertainty-type: relative, uncertainty: 0.1}]}
  - {temperature: [2013 K], pressure: [1.34 atm], ignition-delay: [210 us, {uncertainty-type: relative, uncertainty: 0.1}]}
  - {temperature: [1994 K], pressure: [1.21 atm], ignition-delay: [229 us, {uncertainty-type: relative, uncertainty: 0.1}]}
  - {temperature: [1988 K], pressure: [1.19 atm], ignition-delay: [211 us, {uncertainty-type: relative, uncertainty: 0.1}]}
  - {temperature: [1897 K], pressure: [1.21 atm], ignition-delay: [476 us, {uncertainty-type: relative, uncertainty: 0.1}]}
  - {temperature: [1801 K], pressure: [1.27 atm], ignition-delay: [831 us, {uncertainty-type: relative, uncertainty: 0.105}]}
  - {temperature: [1790 K], pressure: [1.2 atm], ignition-delay: [911 us, {uncertainty-type: relative, uncertainty: 0.106}]}
  - {temperature: [1773 K], pressure: [1.36 atm], ignition-delay: [994 us, {uncertainty-type: relative, uncertainty: 0.106}]}
  - {temperature: [1764 K], pressure: [1.44 atm], ignition-delay: [1043 us, {uncertainty-type: relative, uncertainty: 0.107}]}
  - {temperature: [1750 K], pressure: [1.38 atm], ignition-delay: [1257 us, {uncertainty-type: relative, uncertainty: 0.108}]}
  - {temperature: [1735 K], pressure: [1.37 atm], ignition-delay: [1249 us, {uncertainty-type: relative, uncertainty: 0.109}]}
  - {temperature: [1726 K], pressure: [1.25 atm], ignition-delay: [1447 us, {uncertainty-type: relative, uncertainty: 0.109}]}
  - {temperature: [1705 K], pressure: [1.41 atm], ignition-delay: [1611 us, {uncertainty-type: relative, uncertainty: 0.111}]}
  - {temperature: [1689 K], pressure: [1.36 atm], ignition-delay: [1690 us, {uncertainty-type: relative, uncertainty: 0.112}]}
  - {temperature: [1686 K], pressure: [1.35 atm], ignition-delay: [1714 us, {uncertainty-type: relative, uncertainty: 0.112}]}

# The coldest shot of experiments/methane_14atm.csv, with Chemkin files.
mechanism: chemkin/chem.inp
thermo: chemkin/therm.dat
state: {T: 1336, P: 14.43 atm, X: {CH4: 0.05, O2: 0.1, AR: 0.85}}
time: {end: 10 ms}
ignition: {steepest: P}

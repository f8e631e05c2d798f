# What the shots in methane_14atm.csv share.
state: {X: {CH4: 0.05, O2: 0.1, AR: 0.85}}
ignition: {steepest: P}

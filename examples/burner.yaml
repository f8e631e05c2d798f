# Methane on a cooled burner: kinforge flame examples/burner.yaml --profile profile.csv --plot profile.svg
mechanism: gri30.yaml
state: {T: 300, P: 1 atm, phi: 1, fuel: CH4, oxidizer: air}
flame: {type: burner, velocity: 20 cm/s}

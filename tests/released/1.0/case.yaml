mechanism: h2.yaml
lenient: false
reactor: constant-pressure
state: {T: 1150 K, P: 2 bar, phi: 1, fuel: {H2: 1}, oxidizer: {O2: 1, AR: 7}}
time: {end: 120 us, samples: 4}
ignition: {rise: 400}
solver: {type: auto, rtol: 1e-8, atol: 1e-14, max-steps: 50000, threads: 1}
solvers: [rodas4, {name: fifth, type: rodas5p}]

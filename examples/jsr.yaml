# Dodecane in a jet-stirred reactor, against temperature.
mechanism: n-dodecane.yaml
reactor: stirred
energy: off
residence-time: 1 s
state:
  T: {from: 500, to: 1100, points: 31}
  P: 10 atm
  X: {c12h26: 0.001, o2: 0.0185, n2: 0.9805}

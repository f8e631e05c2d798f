description: >-
  One phase per rate law, and one with them all. The thermo is GRI-Mech 3.0's, as in
  mechanisms/h2.yaml, but for steam from NIST's WebBook (Chase, 1998) and nitrogen from NASA Glenn
  (McBride, Zehe and Gordon, 2002). The rates are made up for testing, and describe no real gas.

units: {length: cm, quantity: mol, activation-energy: cal/mol}

phases:
- name: all
  thermo: ideal-gas
  species: &mixed
  - species: [H2, H, O, O2, OH]
  - other-models: [H2O]
  - species: [HO2, H2O2]
  - other-models: [AR, N2]
  kinetics: gas
  reactions: [arrhenius, three-body, lindemann, troe, sri, plog, fractional, units-section, activated,
    chebyshev, blowers-masel, linear-burke, orders]
- {name: arrhenius, thermo: ideal-gas, kinetics: gas, reactions: [arrhenius]}
- {name: three-body, thermo: ideal-gas, kinetics: gas, reactions: [three-body]}
- {name: lindemann, thermo: ideal-gas, kinetics: gas, reactions: [lindemann]}
- {name: troe, thermo: ideal-gas, kinetics: gas, reactions: [troe]}
- {name: sri, thermo: ideal-gas, kinetics: gas, reactions: [sri]}
- {name: plog, thermo: ideal-gas, kinetics: gas, reactions: [plog]}
- {name: fractional, thermo: ideal-gas, kinetics: gas, reactions: [fractional]}
- {name: units-section, thermo: ideal-gas, kinetics: gas, reactions: [units-section]}
- {name: activated, thermo: ideal-gas, kinetics: gas, reactions: [activated]}
- {name: chebyshev, thermo: ideal-gas, kinetics: gas, reactions: [chebyshev]}
- {name: blowers-masel, thermo: ideal-gas, kinetics: gas, reactions: [blowers-masel]}
- {name: linear-burke, thermo: ideal-gas, kinetics: gas, reactions: [linear-burke]}
- {name: orders, thermo: ideal-gas, kinetics: gas, reactions: [orders]}
- {name: thermo-models, thermo: ideal-gas, species: *mixed, kinetics: gas, reactions: [troe]}
- {name: inert, thermo: ideal-gas, kinetics: gas, reactions: none}

species:
- name: H2
  composition: {H: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 3500.0]
    data:
    - [2.34433112, 0.00798052075, -1.9478151e-05, 2.01572094e-08, -7.37611761e-12, -917.935173, 0.683010238]
    - [3.3372792, -4.94024731e-05, 4.99456778e-07, -1.79566394e-10, 2.00255376e-14, -950.158922, -3.20502331]
- name: H
  composition: {H: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 3500.0]
    data:
    - [2.5, 7.05332819e-13, -1.99591964e-15, 2.30081632e-18, -9.27732332e-22, 25473.6599, -0.446682853]
    - [2.50000001, -2.30842973e-11, 1.61561948e-14, -4.73515235e-18, 4.98197357e-22, 25473.6599, -0.446682914]
- name: O
  composition: {O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 3500.0]
    data:
    - [3.1682671, -0.00327931884, 6.64306396e-06, -6.12806624e-09, 2.11265971e-12, 29122.2592, 2.05193346]
    - [2.56942078, -8.59741137e-05, 4.19484589e-08, -1.00177799e-11, 1.22833691e-15, 29217.5791, 4.78433864]
- name: O2
  composition: {O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 3500.0]
    data:
    - [3.78245636, -0.00299673416, 9.84730201e-06, -9.68129509e-09, 3.24372837e-12, -1063.94356, 3.65767573]
    - [3.28253784, 0.00148308754, -7.57966669e-07, 2.09470555e-10, -2.16717794e-14, -1088.45772, 5.45323129]
- name: OH
  composition: {O: 1, H: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 3500.0]
    data:
    - [3.99201543, -0.00240131752, 4.61793841e-06, -3.88113333e-09, 1.3641147e-12, 3615.08056, -0.103925458]
    - [3.09288767, 0.000548429716, 1.26505228e-07, -8.79461556e-11, 1.17412376e-14, 3858.657, 4.4766961]
- name: H2O
  composition: {H: 2, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 3500.0]
    data:
    - [4.19864056, -0.0020364341, 6.52040211e-06, -5.48797062e-09, 1.77197817e-12, -30293.7267, -0.849032208]
    - [3.03399249, 0.00217691804, -1.64072518e-07, -9.7041987e-11, 1.68200992e-14, -30004.2971, 4.9667701]
- name: HO2
  composition: {H: 1, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 3500.0]
    data:
    - [4.30179801, -0.00474912051, 2.11582891e-05, -2.42763894e-08, 9.29225124e-12, 294.80804, 3.71666245]
    - [4.0172109, 0.00223982013, -6.3365815e-07, 1.1424637e-10, -1.07908535e-14, 111.856713, 3.78510215]
- name: H2O2
  composition: {H: 2, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 3500.0]
    data:
    - [4.27611269, -0.000542822417, 1.67335701e-05, -2.15770813e-08, 8.62454363e-12, -17702.5821, 3.43505074]
    - [4.16500285, 0.00490831694, -1.90139225e-06, 3.71185986e-10, -2.87908305e-14, -17861.7877, 2.91615662]
- name: AR
  composition: {Ar: 1}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 1000.0, 5000.0]
    data:
    - [2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 4.366]
    - [2.5, 0.0, 0.0, 0.0, 0.0, -745.375, 4.366]
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA7
    temperature-ranges: [300.0, 1000.0, 5000.0]
    data:
    - [3.298677, 0.0014082404, -3.963222e-06, 5.641515e-09, -2.444854e-12, -1020.8999, 3.950372]
    - [2.92664, 0.0014879768, -5.68476e-07, 1.0097038e-10, -6.753351e-15, -922.7977, 5.980528]

other-models:
- name: H2O
  composition: {H: 2, O: 1}
  thermo:
    model: Shomate
    temperature-ranges: [500, 1700, 6000]
    data:
    - [30.092, 6.832514, 6.793435, -2.53448, 0.082139, -250.881, 223.3967]
    - [41.96426, 8.622053, -1.49978, 0.098119, -11.15764, -272.1797, 219.7809]
- name: AR
  composition: {Ar: 1}
  thermo: {model: constant-cp, T0: 300, h0: 38.45, s0: 154.97 J/mol/K, cp0: 20.786}
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA9
    temperature-ranges: [200, 1000, 6000, 20000]
    data:
    - [22103.71497, -381.846182, 6.08273836, -0.00853091441, 1.384646189e-05,
      -9.62579362e-09, 2.519705809e-12, 710.846086, -10.76003744]
    - [587712.406, -2239.249073, 6.06694922, -0.00061396855, 1.491806679e-07,
      -1.923105485e-11, 1.061954386e-15, 12832.10415, -15.86640027]
    - [831013916.0, -642073.354, 202.0264635, -0.03065092046, 2.486903333e-06,
      -9.70595411e-11, 1.437538881e-15, 4938707.04, -1672.09974]

arrhenius:
- {equation: O + H2 <=> H + OH, rate-constant: {A: 3.87e4, b: 2.7, Ea: 6260}}
- {equation: 2 OH = O + H2O, rate-constant: [3.57e4, 2.4, -2110]}
- {equation: H + HO2 => O2 + H2, rate-constant: [4.48e13, 0, 1068]}
- {equation: H2O2 => 2 OH, rate-constant: [2e12, 0, 45000]}
- {equation: H2O2 + H <=> H2O + O + H, rate-constant: [1e12, 0, 30000], type: elementary}
- {equation: 2 H + O2 <=> 2 OH, rate-constant: [1e15, -1, 0]}
- {equation: OH + HO2 <=> O2 + H2O, rate-constant: [1.45e13, 0, -500], duplicate: true}
- {equation: OH + HO2 <=> O2 + H2O, rate-constant: [-2e12, 0, 1500], duplicate: true, negative-A: true}
- {equation: O + HO2 <=> OH + O2, rate-constant: [0, 0, 0]}

three-body:
- equation: 2 O + M <=> O2 + M
  type: three-body
  rate-constant: [1.2e17, -1, 0]
  efficiencies: {H2: 2.4, H2O: 15.4, AR: 0}
- equation: O + H + M => OH + M
  rate-constant: [5e17, -1, 0]
  default-efficiency: 0.5
  efficiencies: {H2O: 6}
- {equation: H + O2 + AR <=> HO2 + AR, rate-constant: [7e17, -0.8, 0]}
- {equation: H + 2 O2 <=> HO2 + O2, rate-constant: [2.08e19, -1.24, 0]}

lindemann:
- equation: O + OH (+M) <=> HO2 (+M)
  type: falloff
  low-P-rate-constant: [6e16, -0.5, 300]
  high-P-rate-constant: [2e11, 0.2, 900]
  efficiencies: {H2O: 6, AR: 0.5}
- equation: H + OH (+AR) <=> H2O (+AR)
  type: falloff
  low-P-rate-constant: [2e22, -2, 0]
  high-P-rate-constant: [1e12, 0, 0]

troe:
- equation: 2 OH (+M) <=> H2O2 (+M)
  type: falloff
  low-P-rate-constant: [2.3e18, -0.9, -1700]
  high-P-rate-constant: [7.4e13, -0.37, 0]
  Troe: {A: 0.7346, T3: 94, T1: 1756, T2: 5182}
  efficiencies: {H2: 2, H2O: 6, AR: 0.7}
- equation: H + O2 (+ M) <=> HO2 (+ M)
  type: falloff
  low-P-rate-constant: [6.4e20, -1.72, 525]
  high-P-rate-constant: [4.7e12, 0.44, 0]
  Troe: {A: 0.5, T3: 1e-30, T1: 1e30}
- equation: O + H2 (+M) => H2O (+M)
  type: falloff
  low-P-rate-constant: [1e16, 0, 9000]
  high-P-rate-constant: [1e11, 0, 8000]
  Troe: {A: 0.6, T3: 0, T1: 900}

sri:
- equation: 2 H (+M) <=> H2 (+M)
  type: falloff
  low-P-rate-constant: [1e18, -1, 0]
  high-P-rate-constant: [1e10, 0.1, 0]
  SRI: {A: 0.45, B: 797, C: 979}
- equation: H + HO2 (+M) <=> H2O2 (+M)
  type: falloff
  low-P-rate-constant: [4e19, -1, 200]
  high-P-rate-constant: [5e12, 0, 0]
  SRI: {A: 1.1, B: 700, C: 1234, D: 0.9, E: 0.1}

plog:
- equation: H + H2O2 <=> HO2 + H2
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 10 atm, A: 5e7, b: 1.9, Ea: 5500}
  - {P: 0.1 atm, A: 1.2e7, b: 2, Ea: 5200}
  - {P: 1.5 atm, A: 3e7, b: 2, Ea: 5300}
  - {P: 1.5 atm, A: -2e6, b: 2, Ea: 6000}
- equation: O + H2O + N2 <=> H2O2 + N2
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.3 bar, A: 1e14, b: 0, Ea: 12000}
  - {P: 30 bar, A: 4e13, b: 0, Ea: 11000}
- equation: O + H2O2 => OH + HO2
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 2e5, A: 9.6e6, b: 2, Ea: 4000}

fractional:
- {equation: H2O2 + O => 0.4 H2O + 0.7 O2 + 1.2 OH, rate-constant: [1e11, 0, 5000]}
- {equation: 2 HO2 <=> 2 H + O2 + 2 O, rate-constant: [1e12, 0, 110000]}
- {equation: H2 + 0.5 O2 => H2O, rate-constant: [1e8, 0, 30000]}

units-section:
- units: {length: m, quantity: kmol, activation-energy: K}
- {equation: H + O2 <=> O + OH, rate-constant: [2.65e13, -0.67, 8575]}
- {equation: OH + H2 <=> H + H2O, rate-constant: [2.16e8 cm^3/mol/s, 1.51, 14.35 kJ/mol]}
- equation: H + HO2 <=> 2 OH
  units: {length: cm, quantity: molec, activation-energy: eV}
  rate-constant: [1.4e-10, 0, 0.0275]

activated:
- equation: H + HO2 (+M) <=> O + H2O (+M)
  type: chemically-activated
  low-P-rate-constant: [4e12, 0, 670]
  high-P-rate-constant: [2e7, 0.1, 500]
  efficiencies: {H2O: 5}
- equation: H + H2O2 (+N2) <=> OH + H2O (+N2)
  type: chemically-activated
  low-P-rate-constant: [1e13, 0, 3600]
  high-P-rate-constant: [3e7, 0, 3000]
  Troe: {A: 0.55, T3: 150, T1: 2500, T2: 7000}
- equation: O + H (+M) <=> OH (+M)
  type: falloff
  low-P-rate-constant: [4e17, -1, 0]
  high-P-rate-constant: [2e11, 0, 0]
  Tsang: {A: 0.8, B: -1.2e-4}

chebyshev:
- equation: OH + H2O2 <=> HO2 + H2O
  type: Chebyshev
  temperature-range: [200, 3000]
  pressure-range: [0.01 atm, 100 atm]
  data: [[11.2, 0.4, -0.05], [0.9, 0.1, 0.02], [0.05, -0.02, 0.004], [0.002, 0.001, 0]]
- equation: O + H2O + AR => H2O2 + AR
  type: Chebyshev
  temperature-range: [200, 3000]
  pressure-range: [1e3, 1e7]
  data: [[9.5], [1.5]]

blowers-masel:
- {equation: H2 + O2 <=> H + HO2, type: Blowers-Masel, rate-constant: {A: 7e5, b: 2.4, Ea0: 5000, w: 1e5}}
- {equation: H2 + O2 <=> O + H2O, type: Blowers-Masel, rate-constant: {A: 4e5, b: 2, Ea0: 30000, w: 1.1e5}}
- {equation: H2O2 + O <=> O2 + H2O, type: Blowers-Masel, rate-constant: {A: 1e10, b: 0, Ea0: 2000, w: 9e4}}
- equation: H + OH + M <=> H2O + M
  type: Blowers-Masel
  rate-constant: {A: 1e19, b: -1, Ea0: 40000, w: 1.2e5}
  efficiencies: {H2O: 4}

linear-burke:
- equation: O + OH (+M) <=> HO2 (+M)
  type: linear-Burke
  colliders:
  - name: M
    type: falloff
    low-P-rate-constant: [5e16, -0.4, 200]
    high-P-rate-constant: [3e11, 0.1, 400]
    Troe: {A: 0.7, T3: 100, T1: 2000, T2: 5000}
  - {name: AR, efficiency: {A: 0.2, b: 0.15, Ea: -100}}
  - name: H2O
    efficiency: {A: 30, b: -0.2, Ea: 150}
    type: pressure-dependent-Arrhenius
    rate-constants:
    - {P: 0.02 atm, A: 2e10, b: -0.3, Ea: 0}
    - {P: 200 atm, A: 6e11, b: 0, Ea: 300}
  - name: H2
    efficiency: {A: 2, b: 0, Ea: 0}
    type: Chebyshev
    temperature-range: [200, 3000]
    pressure-range: [0.01 atm, 100 atm]
    data: [[10.4, 0.7], [-0.2, 0.05]]
- equation: 2 O <=> O2
  type: linear-Burke
  colliders:
  - name: M
    eig0: {A: 4, b: 0.1, Ea: 50}
    type: pressure-dependent-Arrhenius
    rate-constants:
    - {P: 0.3 atm, A: 1e9, b: 0, Ea: 0}
    - {P: 20 atm, A: 5e10, b: 0, Ea: 0}
  - name: O2
    eig0: {A: 9, b: 0.2, Ea: 20}
    type: falloff
    low-P-rate-constant: [1e17, -1, 0]
    high-P-rate-constant: [1e11, 0, 0]
    Troe: {A: 0.5, T3: 200, T1: 1500}

orders:
- {equation: 2 H2 + O2 => H2O2 + 2 H, rate-constant: [1e9, 0, 40000], orders: {H2: 0.6, O2: 1.3}}
- equation: H2O2 + H2 => 2 H2O
  rate-constant: [2e6, 0, 20000]
  orders: {H2: -0.2, N2: 0.5}
  negative-orders: true
  nonreactant-orders: true
- {equation: H2O2 + OH => H2O + H + O2, rate-constant: [1e4, 0, 9000], orders: {OH: 0}}

description: >-
  Ammonia, with hydrogen and carbon monoxide. By M. U. Alzueta, I. Salas, H. Hashemi and P.
  Glarborg, CO-assisted NH3 oxidation, Combustion and Flame 257 (2023) 112438. The figures
  are those of example_data/ammonia-CO-H2-Alzueta-2023.yaml in Cantera 3.2.

units: {length: cm, time: s, quantity: mol, activation-energy: cal/mol}

phases:
- name: ammonia
  thermo: ideal-gas
  elements: [O, H, C, N, He, Ar]
  kinetics: gas
  transport: mixture-averaged

species:
- name: NH3
  composition: {H: 3, N: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 4000.0]
    data:
    - [4.14027871, -0.00358489142, 1.89475904e-05, -1.9883397e-08, 7.15267961e-12, -6685.45158, -0.0166754883]
    - [2.36074311, 0.00631850146, -2.28966806e-06, 4.11767411e-10, -2.90836787e-14, -6415.96473, 8.02154329]
  transport: {model: gas, geometry: nonlinear, well-depth: 481.0, diameter: 2.92, dipole: 1.47, rotational-relaxation: 10.0}
- name: NO2
  composition: {N: 1, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.78712696, -0.000429576834, 1.37383818e-05, -1.7426414e-08, 6.71249644e-12, 2895.00124, 6.96592162]
    - [4.90482285, 0.00214474498, -8.12654059e-07, 1.55511957e-10, -1.04113963e-14, 2289.58979, -0.233567018]
  transport: {model: gas, geometry: nonlinear, well-depth: 333.59, diameter: 3.852, dipole: 0.4, rotational-relaxation: 1.0}
- name: NO
  composition: {N: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.0851799, -0.00364693188, 8.49607612e-06, -6.62405734e-09, 1.77647373e-12, 9840.61267, 2.83578236]
    - [3.25487317, 0.00119869941, -4.330285e-07, 7.02943336e-11, -4.09788575e-15, 9906.99836, 6.4039514]
  transport: {model: gas, geometry: linear, well-depth: 139.32, diameter: 3.339, dipole: 0.2, polarizability: 1.76, rotational-relaxation:
    4.0}
- name: N2O
  composition: {N: 2, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [2.1394229, 0.0121800874, -1.59189415e-05, 1.20920039e-08, -3.85125915e-12, 8870.08622, 11.2477534]
    - [4.80641382, 0.00265307443, -9.70797397e-07, 1.6259015e-10, -9.96738154e-15, 8197.98219, -2.10607801]
  transport: {model: gas, geometry: linear, well-depth: 232.4, diameter: 3.828, rotational-relaxation: 1.0}
- name: H2
  composition: {H: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [2.37694204, 0.00773916922, -1.88735073e-05, 1.95517114e-08, -7.17095663e-12, -921.173081, 0.547184736]
    - [2.90207649, 0.000868992581, -1.6586443e-07, 1.90851899e-11, -9.31121789e-16, -797.948726, -0.84559132]
  transport: {model: gas, geometry: linear, well-depth: 38.0, diameter: 2.92, polarizability: 0.79, rotational-relaxation: 280.0}
- name: O2
  composition: {O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.78498258, -0.00302002233, 9.92029171e-06, -9.77840434e-09, 3.28877702e-12, -1064.13589, 3.64780709]
    - [3.65980488, 0.000659877372, -1.44158172e-07, 2.14656037e-11, -1.36503784e-15, -1216.03048, 3.42074148]
  transport: {model: gas, geometry: linear, well-depth: 107.4, diameter: 3.458, polarizability: 1.6, rotational-relaxation: 3.8}
- name: O3
  composition: {O: 3}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.31673393, 0.00268546939, 1.2241166e-05, -2.07427723e-08, 9.22985344e-12, 15866.7815, 8.66105917]
    - [10.1625308, -0.0077689699, 5.47843588e-06, -1.22951829e-09, 8.79720138e-14, 13452.5105, -29.0111737]
  transport: {model: gas, geometry: nonlinear, well-depth: 180.0, diameter: 4.1, rotational-relaxation: 2.0}
- name: H
  composition: {H: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [2.49975925, 6.73824499e-07, 1.11807261e-09, -3.70192126e-12, 2.14233822e-15, 25473.7665, -0.445574009]
    - [2.49985211, 2.34582548e-07, -1.16171641e-10, 2.25708298e-14, -1.52992005e-18, 25473.8024, -0.445864645]
  transport: {model: gas, geometry: atom, well-depth: 145.0, diameter: 2.05}
- name: O
  composition: {O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.15906526, -0.00321509999, 6.49255543e-06, -5.98755115e-09, 2.06876117e-12, 29129.8453, 2.09078344]
    - [2.55160087, -3.83085457e-05, 8.43197478e-10, 4.01267136e-12, -4.17476574e-16, 29228.7628, 4.87617014]
  transport: {model: gas, geometry: atom, well-depth: 80.0, diameter: 2.75}
- name: OH
  composition: {H: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.97585165, -0.00228555291, 4.33442882e-06, -3.5992664e-09, 1.2670693e-12, 3393.41137, -0.0355397262]
    - [2.84581721, 0.00109723818, -2.89121101e-07, 4.0909991e-11, -2.31382258e-15, 3717.0661, 5.80339915]
  transport: {model: gas, geometry: linear, well-depth: 80.0, diameter: 2.75}
- name: HO2
  composition: {H: 1, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.2625125, -0.00445642032, 2.05164934e-05, -2.35794011e-08, 9.05614257e-12, 262.442356, 3.88223684]
    - [4.1056401, 0.00204046836, -3.65877562e-07, 1.85973044e-11, 4.98818315e-16, 43.2898769, 3.30808126]
  transport: {model: gas, geometry: nonlinear, well-depth: 107.4, diameter: 3.458, rotational-relaxation: 1.0}
- name: H2O
  composition: {H: 2, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.20147551, -0.00205583546, 6.56547207e-06, -5.5290696e-09, 1.78282605e-12, -30295.0066, -0.860610906]
    - [2.73117512, 0.00295136995, -8.35359785e-07, 1.26088593e-10, -8.40531676e-15, -29916.9082, 6.55183]
  transport: {model: gas, geometry: nonlinear, well-depth: 572.4, diameter: 2.605, dipole: 1.844, rotational-relaxation: 4.0}
- name: H2O2
  composition: {H: 2, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.2385416, -0.000249610911, 1.59857901e-05, -2.06919945e-08, 8.2976632e-12, -17648.6003, 3.58850097]
    - [4.5401748, 0.00415970971, -1.30876777e-06, 2.00823615e-10, -1.15509243e-14, -17951.4029, 0.855881745]
  transport: {model: gas, geometry: nonlinear, well-depth: 107.4, diameter: 3.458, rotational-relaxation: 3.8}
- name: CO
  composition: {C: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.59508377, -0.000721196937, 1.28238234e-06, 6.52429293e-10, -8.21714806e-13, -14344.8968, 3.44355598]
    - [3.03397274, 0.00137328118, -4.96445087e-07, 8.10281447e-11, -4.85331749e-15, -14258.6044, 6.10076092]
  transport: {model: gas, geometry: linear, well-depth: 98.1, diameter: 3.65, polarizability: 1.95, rotational-relaxation: 1.8}
- name: CO2
  composition: {C: 1, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [2.20664321, 0.0100970086, -9.96338809e-06, 5.47155623e-09, -1.27733965e-12, -48352.9864, 10.5261943]
    - [4.6353747, 0.00274559459, -9.98282389e-07, 1.61013606e-10, -9.22018642e-15, -49020.3677, -1.9288763]
  transport: {model: gas, geometry: linear, well-depth: 244.0, diameter: 3.763, polarizability: 2.65, rotational-relaxation: 2.1}
- name: HOCO
  composition: {C: 1, O: 2, H: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 998.402, 3000.0]
    data:
    - [2.82191157, 0.00966218175, -2.78560177e-06, -4.12692493e-09, 2.61472072e-12, -23546.5218, 11.4284719]
    - [4.63988707, 0.00566362726, -2.67855311e-06, 6.17048884e-10, -5.60953531e-14, -24052.7335, 1.90175132]
  transport: {model: gas, geometry: nonlinear, well-depth: 498.0, diameter: 3.59, rotational-relaxation: 2.0}
- name: CH2O
  composition: {C: 1, H: 2, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.77187231, -0.00976266155, 3.70121918e-05, -3.76921617e-08, 1.31326646e-11, -14379.8106, 0.696585679]
    - [2.91332516, 0.00670039926, -2.55520684e-06, 4.27795142e-10, -2.44072521e-14, -14462.2358, 7.43822875]
  transport: {model: gas, geometry: nonlinear, well-depth: 498.0, diameter: 3.59, rotational-relaxation: 2.0}
- name: HCO
  composition: {C: 1, H: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.97074749, -0.00149121608, 9.54041776e-06, -8.82720349e-09, 2.67645129e-12, 3842.03291, 4.44660361]
    - [3.85781113, 0.0026411395, -7.44177294e-07, 1.2331323e-10, -8.88958718e-15, 3616.42883, 3.92451197]
  transport: {model: gas, geometry: nonlinear, well-depth: 498.0, diameter: 3.59}
- name: NH2
  composition: {H: 2, N: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 3000.0]
    data:
    - [4.06463329, -0.00110021454, 4.25849068e-06, -2.68223583e-09, 5.89267407e-13, 21176.8668, 0.43985077]
    - [2.62499312, 0.00339841177, -1.01630968e-06, 1.25510796e-10, -2.66500843e-15, 21541.9104, 7.73537416]
  transport: {model: gas, geometry: nonlinear, well-depth: 80.0, diameter: 2.65, polarizability: 2.26, rotational-relaxation: 4.0}
- name: NH
  composition: {H: 1, N: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.45887003, 0.000493904408, -1.8786256e-06, 2.85542239e-09, -1.16864671e-12, 42108.8372, 2.00373292]
    - [2.79498941, 0.00129259567, -3.85559094e-07, 6.26027608e-11, -3.70421913e-15, 42340.8998, 5.68413752]
  transport: {model: gas, geometry: linear, well-depth: 80.0, diameter: 2.65, rotational-relaxation: 4.0}
- name: N
  composition: {N: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [2.49976643, 5.02149594e-07, 1.93091211e-09, -4.94632629e-12, 2.74089506e-15, 56076.071, 4.19499326]
    - [2.41604245, 0.000174663766, -1.18864562e-07, 3.01850054e-11, -2.03260159e-15, 56105.1512, 4.64905706]
  transport: {model: gas, geometry: atom, well-depth: 71.4, diameter: 3.298}
- name: NNH
  composition: {N: 2, H: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.25474632, -0.00345098298, 1.37788699e-05, -1.33263744e-08, 4.41023397e-12, 28832.3793, 3.28551762]
    - [3.42744423, 0.00323295234, -1.17296299e-06, 1.90508356e-10, -1.14491506e-14, 28806.774, 6.39209233]
  transport: {model: gas, geometry: nonlinear, well-depth: 71.4, diameter: 3.798, rotational-relaxation: 1.0}
- name: N2H4
  composition: {N: 2, H: 4}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.83472149, -0.000649129555, 3.76848463e-05, -5.00709182e-08, 2.03362064e-11, 10089.3925, 5.7527203]
    - [4.93957357, 0.00875017187, -2.99399058e-06, 4.67278418e-10, -2.73068599e-14, 9282.65548, -2.69439772]
  transport: {model: gas, geometry: nonlinear, well-depth: 205.0, diameter: 4.23, polarizability: 4.26, rotational-relaxation: 1.5}
- name: N2H3
  composition: {N: 2, H: 3}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.42125505, 0.0013490159, 2.23459071e-05, -2.99727732e-08, 1.2097897e-11, 25819.8956, 7.83176309]
    - [4.04483566, 0.00731130186, -2.47625799e-06, 3.83733021e-10, -2.23107573e-14, 25324.142, 2.88423392]
  transport: {model: gas, geometry: nonlinear, well-depth: 200.0, diameter: 3.9, rotational-relaxation: 1.0}
- name: tHNNH
  composition: {H: 2, N: 2}
  thermo:
    model: NASA7
    temperature-ranges: [298.0, 1000.0, 3000.0]
    data:
    - [3.88929213, -0.0032100086, 1.9439051e-05, -1.85473031e-08, 5.73712849e-12, 22894.0896, 4.30388193]
    - [1.90331153, 0.00856115359, -3.95855194e-06, 8.78338614e-10, -7.60918709e-14, 23099.9238, 12.9282804]
  transport: {model: gas, geometry: nonlinear, well-depth: 71.4, diameter: 3.798, rotational-relaxation: 1.0}
- name: cHNNH
  composition: {H: 2, N: 2}
  thermo:
    model: NASA7
    temperature-ranges: [298.0, 1000.0, 3000.0]
    data:
    - [3.99834419, -0.00385016242, 2.0168314e-05, -1.88422179e-08, 5.76266192e-12, 25495.8664, 3.86368201]
    - [1.79734239, 0.00859099031, -3.9491334e-06, 8.73225938e-10, -7.54854178e-14, 25754.2095, 13.572957]
  transport: {model: gas, geometry: nonlinear, well-depth: 71.4, diameter: 3.798, rotational-relaxation: 1.0}
- name: H2NN
  composition: {N: 2, H: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.53204001, -0.00732418578, 3.00803713e-05, -3.04000551e-08, 1.04700639e-11, 34958.0003, 1.51074195]
    - [3.0590367, 0.00618382347, -2.22171165e-06, 3.58539206e-10, -2.14532905e-14, 34853.0149, 6.69893515]
  transport: {model: gas, geometry: nonlinear, well-depth: 71.4, diameter: 3.798, rotational-relaxation: 1.0}
- name: NH2OH
  composition: {N: 1, H: 3, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.21016092, 0.00619671676, 1.10594948e-05, -1.96668262e-08, 8.8251659e-12, -6581.48481, 7.93293571]
    - [3.88112502, 0.00815708448, -2.82615576e-06, 4.37930933e-10, -2.52724604e-14, -6860.18419, 3.79156136]
  transport: {model: gas, geometry: nonlinear, well-depth: 116.7, diameter: 3.492, rotational-relaxation: 1.0}
- name: H2NO
  composition: {N: 1, H: 2, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.93201139, -0.000164028165, 1.39161409e-05, -1.62747853e-08, 6.00352834e-12, 6711.78975, 4.58837038]
    - [3.75555914, 0.00516219354, -1.76387387e-06, 2.75052692e-10, -1.60643143e-14, 6518.26177, 4.30933053]
  transport: {model: gas, geometry: nonlinear, well-depth: 116.7, diameter: 3.492, rotational-relaxation: 1.0}
- name: HNOH
  composition: {H: 2, N: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.95608248, -0.0030261102, 2.56874396e-05, -3.1564512e-08, 1.24084574e-11, 10919.979, 5.55950983]
    - [3.98321933, 0.00488846374, -1.65086637e-06, 2.55371446e-10, -1.48308561e-14, 10578.0106, 3.62582838]
  transport: {model: gas, geometry: nonlinear, well-depth: 116.7, diameter: 3.492, rotational-relaxation: 1.0}
- name: HNO
  composition: {H: 1, N: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.5532616, -0.00584531688, 1.88853744e-05, -1.76039893e-08, 5.72889621e-12, 11631.5603, 1.66850841]
    - [3.24129053, 0.00272377193, -1.60633296e-07, -9.79134982e-11, 1.17103944e-14, 11774.5744, 7.27913637]
  transport: {model: gas, geometry: nonlinear, well-depth: 170.0, diameter: 3.43, dipole: 1.62, rotational-relaxation: 1.0}
- name: HON
  composition: {H: 1, N: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.1527245, -0.00387826402, 2.05476031e-05, -2.49049483e-08, 9.87365462e-12, 24603.7098, 4.56636321]
    - [4.12044656, 0.00228738122, -7.14685362e-07, 1.03332384e-10, -5.704841e-15, 24364.3963, 3.38857665]
  transport: {model: gas, geometry: nonlinear, well-depth: 116.7, diameter: 3.492, rotational-relaxation: 1.0}
- name: HONO
  composition: {H: 1, N: 1, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.16416438, 0.00850517773, 5.48561573e-07, -8.27656474e-09, 4.39957151e-12, -10774.4086, 10.0231941]
    - [5.79144641, 0.00364630732, -1.29112765e-06, 2.06498233e-10, -1.22138679e-14, -11597.4343, -4.07145349]
  transport: {model: gas, geometry: nonlinear, well-depth: 350.0, diameter: 3.95, dipole: 1.639, rotational-relaxation: 1.0}
- name: HNO2
  composition: {H: 1, N: 1, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [4.03779347, -0.00446123109, 3.19440815e-05, -3.7935949e-08, 1.44570885e-11, -6530.88236, 5.90620097]
    - [4.66358504, 0.00489854351, -1.79694193e-06, 2.94420361e-10, -1.78235577e-14, -7252.16334, -0.030605364]
  transport: {model: gas, geometry: nonlinear, well-depth: 350.0, diameter: 3.95, dipole: 1.639, rotational-relaxation: 1.0}
- name: NO3
  composition: {N: 1, O: 3}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.3558685, 0.0106545436, -2.86690494e-06, -5.14711611e-09, 3.08532286e-12, 7475.34931, 8.94786516]
    - [7.37569146, 0.00221733003, -5.75695789e-07, 6.69775424e-11, -2.589347e-15, 6224.45577, -12.4945323]
  transport: {model: gas, geometry: nonlinear, well-depth: 400.0, diameter: 4.2, dipole: 0.2, rotational-relaxation: 1.0}
- name: HONO2
  composition: {H: 1, N: 1, O: 3}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [1.55975056, 0.0201502169, -1.15217296e-05, -2.3189123e-09, 3.17580552e-12, -17395.5871, 17.7294677]
    - [8.03061257, 0.00446368336, -1.72272779e-06, 2.91611606e-10, -1.80487362e-14, -19303.3764, -16.2543421]
  transport: {model: gas, geometry: nonlinear, well-depth: 400.0, diameter: 4.2, dipole: 0.2, rotational-relaxation: 1.0}
- name: H2NCO
  composition: {C: 1, H: 2, N: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.53640094, 0.00973407134, -3.87292847e-07, -5.90128176e-09, 3.01181866e-12, -3096.23872, 8.47952204]
    - [5.69169331, 0.00608717989, -2.09433522e-06, 3.28448737e-10, -1.9270389e-14, -3810.28606, -3.22710215]
  transport: {model: gas, geometry: nonlinear, well-depth: 307.8, diameter: 4.14, rotational-relaxation: 1.0}
- name: HNCO
  composition: {H: 1, N: 1, C: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [2.24009031, 0.0145600497, -1.5435233e-05, 8.55535028e-09, -1.79631611e-12, -15458.9951, 12.1663775]
    - [5.30045051, 0.00402250821, -1.4096228e-06, 2.23855342e-10, -1.32499966e-14, -16199.5274, -3.11770684]
  transport: {model: gas, geometry: nonlinear, well-depth: 232.4, diameter: 3.828, rotational-relaxation: 1.0}
- name: NCO
  composition: {N: 1, C: 1, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [2.77405177, 0.00924523481, -9.91773586e-06, 6.68461303e-09, -2.09520542e-12, 14236.957, 9.7545867]
    - [5.08064474, 0.00237443587, -9.07098904e-07, 1.52286713e-10, -9.31009234e-15, 13578.1204, -2.15734434]
  transport: {model: gas, geometry: linear, well-depth: 232.4, diameter: 3.828, rotational-relaxation: 1.0}
- name: AR
  composition: {Ar: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [2.49988611, 2.1303796e-07, 8.97320772e-10, -2.31395752e-12, 1.30201393e-15, -745.354481, 4.38024367]
    - [2.49989176, 1.56134837e-07, -7.76108557e-11, 1.52928085e-14, -1.05304493e-18, -745.328403, 4.38029835]
  transport: {model: gas, geometry: atom, well-depth: 136.5, diameter: 3.33}
- name: HE
  composition: {He: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [2.49976293, 1.01013432e-06, -8.24578465e-10, -6.85983306e-13, 7.24751856e-16, -745.340917, 0.929800315]
    - [2.49985609, 2.19365392e-07, -1.07525085e-10, 2.07198041e-14, -1.39358612e-18, -745.309155, 0.929535014]
  transport: {model: gas, geometry: atom, well-depth: 10.2, diameter: 2.576}
- name: N2
  composition: {N: 2}
  thermo:
    model: NASA7
    temperature-ranges: [200.0, 1000.0, 6000.0]
    data:
    - [3.53603521, -0.000158270944, -4.26984251e-07, 2.3754259e-09, -1.39708206e-12, -1047.49645, 2.94603724]
    - [2.9380297, 0.0014183803, -5.03281045e-07, 8.07555464e-11, -4.76064275e-15, -917.18099, 5.95521985]
  transport: {model: gas, geometry: linear, well-depth: 97.53, diameter: 3.621, polarizability: 1.76, rotational-relaxation: 4.0}

reactions:
- equation: H + O2 <=> O + OH
  rate-constant: {A: 1e+14, b: 0.0, Ea: 15286.0}
- equation: O + H2 <=> OH + H
  duplicate: true
  rate-constant: {A: 3.8e+12, b: 0.0, Ea: 7948.0}
- equation: O + H2 <=> OH + H
  duplicate: true
  rate-constant: {A: 8.8e+14, b: 0.0, Ea: 19175.0}
- equation: OH + H2 <=> H + H2O
  rate-constant: {A: 2.2e+08, b: 1.51, Ea: 3430.0}
- equation: OH + OH <=> O + H2O
  duplicate: true
  rate-constant: {A: 2e+07, b: 1.651, Ea: 631.0}
- equation: OH + OH <=> O + H2O
  duplicate: true
  rate-constant: {A: 2.6e+11, b: -0.057, Ea: -827.0}
- equation: H2 + M <=> H + H + M
  type: three-body
  rate-constant: {A: 4.6e+19, b: -1.4, Ea: 104380.0}
  efficiencies: {H2: 2.5, H2O: 12.0, AR: 0.0, O2: 0.0}
- equation: H2 + AR <=> H + H + AR
  rate-constant: {A: 5.8e+18, b: -1.1, Ea: 104380.0}
- equation: H + O + M <=> OH + M
  type: three-body
  rate-constant: {A: 4.7e+18, b: -1.0, Ea: 0.0}
  efficiencies: {H2: 2.5, H2O: 12.0, AR: 0.75, CO: 1.9, CO2: 3.8, O2: 0.0}
- equation: O + O + M <=> O2 + M
  type: three-body
  rate-constant: {A: 1.9e+13, b: 0.0, Ea: -1788.0}
  efficiencies: {H2: 2.5, H2O: 12.0, AR: 0.0, CO: 1.9, CO2: 3.8}
- equation: H2O + H2O <=> H + OH + H2O
  rate-constant: {A: 1e+26, b: -2.44, Ea: 120180.0}
- equation: HO2 + H <=> H2 + O2
  rate-constant: {A: 2.8e+06, b: 2.09, Ea: -1451.0}
- equation: HO2 + H <=> OH + OH
  rate-constant: {A: 7.1e+13, b: 0.0, Ea: 295.0}
- equation: HO2 + H <=> H2O + O
  rate-constant: {A: 1.4e+12, b: 0.0, Ea: 0.0}
- equation: HO2 + O <=> O2 + OH
  rate-constant: {A: 2.9e+10, b: 1.0, Ea: -724.0}
- equation: HO2 + OH <=> H2O + O2
  duplicate: true
  rate-constant: {A: 1.9e+20, b: -2.49, Ea: 584.0}
- equation: HO2 + OH <=> H2O + O2
  duplicate: true
  rate-constant: {A: 1.2e+09, b: 1.24, Ea: -1310.0}
- equation: HO2 + HO2 <=> H2O2 + O2
  rate-constant: {A: 0.019, b: 4.12, Ea: -4960.0}
- equation: HO2 + HO2 <=> O2 + OH + OH
  rate-constant: {A: 6.4e+17, b: -1.54, Ea: 8540.0}
- equation: H2O2 + H <=> H2O + OH
  rate-constant: {A: 2.4e+13, b: 0.0, Ea: 3970.0}
- equation: H2O2 + H <=> HO2 + H2
  rate-constant: {A: 4.8e+13, b: 0.0, Ea: 7950.0}
- equation: H2O2 + O <=> HO2 + OH
  rate-constant: {A: 9.6e+06, b: 2.0, Ea: 3970.0}
- equation: H2O2 + OH <=> HO2 + H2O
  duplicate: true
  rate-constant: {A: 1.7e+12, b: 0.0, Ea: 318.0}
- equation: H2O2 + OH <=> HO2 + H2O
  duplicate: true
  rate-constant: {A: 7.6e+13, b: 0.0, Ea: 7270.0}
- equation: H + O2 + H <=> H2 + O2
  rate-constant: {A: 8.8e+22, b: -1.835, Ea: 800.0}
- equation: H + O2 + H <=> OH + OH
  rate-constant: {A: 4e+22, b: -1.835, Ea: 800.0}
- equation: H + O2 + O <=> OH + O2
  rate-constant: {A: 7.4e+22, b: -1.835, Ea: 800.0}
- equation: H + O2 + OH <=> H2O + O2
  rate-constant: {A: 2.6e+22, b: -1.835, Ea: 800.0}
- equation: CO + O (+M) <=> CO2 (+M)
  type: falloff
  low-P-rate-constant: {A: 1.4e+24, b: -2.79, Ea: 4191.0}
  high-P-rate-constant: {A: 1.8e+10, b: 0.0, Ea: 2384.0}
  Troe: {A: 1.0, T3: 1e-30, T1: 1e+30, T2: 1e+30}
  efficiencies: {H2: 2.5, H2O: 12.0, CO: 1.9, CO2: 3.8}
- equation: CO + OH <=> CO2 + H
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.01315 atm, A: 210000.0, b: 1.9, Ea: -1064.0}
  - {P: 0.1315 atm, A: 250000.0, b: 1.88, Ea: -1043.0}
  - {P: 1.315 atm, A: 870000.0, b: 1.73, Ea: -685.0}
  - {P: 13.158 atm, A: 6.8e+06, b: 1.48, Ea: 48.0}
  - {P: 131.58 atm, A: 2.3e+07, b: 1.35, Ea: 974.0}
- equation: CO + OH <=> HOCO
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.013158 atm, A: 1.7e+15, b: -2.68, Ea: 859.0}
  - {P: 0.13158 atm, A: 5.9e+18, b: -3.35, Ea: 887.0}
  - {P: 1.3158 atm, A: 2.6e+20, b: -3.5, Ea: 1309.0}
  - {P: 13.158 atm, A: 7.1e+20, b: -3.32, Ea: 1763.0}
  - {P: 131.58 atm, A: 1.1e+20, b: -2.78, Ea: 2056.0}
- equation: CO + HO2 <=> CO2 + OH
  rate-constant: {A: 160000.0, b: 2.18, Ea: 17943.0}
- equation: CO + O2 <=> CO2 + O
  rate-constant: {A: 4.7e+12, b: 0.0, Ea: 60500.0}
- equation: CO + H2O2 <=> HOCO + OH
  rate-constant: {A: 36000.0, b: 2.5, Ea: 28660.0}
- equation: HOCO (+M) <=> CO2 + H (+M)
  type: falloff
  low-P-rate-constant: {A: 6e+26, b: -3.148, Ea: 37116.0}
  high-P-rate-constant: {A: 8.2e+11, b: 0.413, Ea: 35335.0}
  Troe: {A: 0.39, T3: 1e-30, T1: 1e+30}
- equation: HOCO + H <=> CO2 + H2
  rate-constant: {A: 3.1e+17, b: -1.3475, Ea: 555.0}
- equation: HOCO + H <=> CO + H2O
  rate-constant: {A: 6e+15, b: -0.525, Ea: 2125.0}
- equation: HOCO + O <=> CO2 + OH
  rate-constant: {A: 9e+12, b: 0.0, Ea: 0.0}
- equation: HOCO + OH <=> CO2 + H2O
  duplicate: true
  rate-constant: {A: 4.6e+12, b: 0.0, Ea: -89.0}
- equation: HOCO + OH <=> CO2 + H2O
  duplicate: true
  rate-constant: {A: 9.5e+06, b: 2.0, Ea: -89.0}
- equation: HOCO + HO2 <=> CO2 + H2O2
  rate-constant: {A: 4e+13, b: 0.0, Ea: 0.0}
- equation: HOCO + O2 <=> CO2 + HO2
  rate-constant: {A: 4e+09, b: 1.0, Ea: 0.0}
- equation: CH2O (+M) <=> HCO + H (+M)
  type: falloff
  low-P-rate-constant: {A: 1.3e+36, b: -5.5, Ea: 93932.0}
  high-P-rate-constant: {A: 8e+15, b: 0.0, Ea: 87726.0}
- equation: CH2O (+M) <=> CO + H2 (+M)
  type: falloff
  low-P-rate-constant: {A: 4.4e+38, b: -6.1, Ea: 93932.0}
  high-P-rate-constant: {A: 3.7e+13, b: 0.0, Ea: 71969.0}
- equation: CH2O + H <=> HCO + H2
  duplicate: true
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.04 atm, A: 7.4e+23, b: -2.732, Ea: 16379.0}
  - {P: 1.0 atm, A: 1.4e+23, b: -2.355, Ea: 17519.0}
  - {P: 10.0 atm, A: 7.3e+23, b: -2.665, Ea: 17634.0}
- equation: CH2O + H <=> HCO + H2
  duplicate: true
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.04 atm, A: 2.1e+10, b: 1.057, Ea: 3720.0}
  - {P: 1.0 atm, A: 1.6e+15, b: -0.444, Ea: 5682.0}
  - {P: 10.0 atm, A: 4.2e+09, b: 1.294, Ea: 3591.0}
- equation: CH2O + H <=> H + CO + H2
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.04 atm, A: 7.2e+08, b: 1.903, Ea: 11733.0}
  - {P: 1.0 atm, A: 5.1e+07, b: 2.182, Ea: 11524.0}
  - {P: 10.0 atm, A: 1.1e+09, b: 1.812, Ea: 13163.0}
- equation: CH2O + O <=> HCO + OH
  duplicate: true
  rate-constant: {A: 5.6e+31, b: -5.189, Ea: 19968.0}
- equation: CH2O + O <=> HCO + OH
  duplicate: true
  rate-constant: {A: 1.4e+15, b: -0.53, Ea: 4011.0}
- equation: CH2O + O <=> H + CO + OH
  rate-constant: {A: 2.5e+21, b: -1.903, Ea: 22674.0}
- equation: CH2O + OH <=> HCO + H2O
  rate-constant: {A: 1.9e+09, b: 1.256, Ea: -302.0}
- equation: CH2O + OH <=> H + CO + H2O
  rate-constant: {A: 7.2e+10, b: 0.892, Ea: 9310.0}
- equation: CH2O + HO2 <=> HCO + H2O2
  rate-constant: {A: 4.4e+08, b: 1.298, Ea: 12129.0}
- equation: CH2O + HO2 <=> H + CO + H2O2
  rate-constant: {A: 2.5e+14, b: 0.027, Ea: 30120.0}
- equation: CH2O + O2 <=> HCO + HO2
  duplicate: true
  rate-constant: {A: 1.8e+16, b: -0.639, Ea: 45400.0}
- equation: CH2O + O2 <=> HCO + HO2
  duplicate: true
  rate-constant: {A: 6.6e+08, b: 1.36, Ea: 37324.0}
- equation: CH2O + O2 <=> H + CO + HO2
  rate-constant: {A: 1.4e+15, b: 0.027, Ea: 56388.0}
- equation: HCO (+M) <=> H + CO (+M)
  type: falloff
  low-P-rate-constant: {A: 7.4e+21, b: -2.36, Ea: 19383.0}
  high-P-rate-constant: {A: 4.9e+16, b: -0.93, Ea: 19724.0}
  Troe: {A: 0.103, T3: 139.0, T1: 10900.0, T2: 4550.0}
  efficiencies: {N2: 1.5, HE: 1.3, O2: 1.5, CO: 1.5, H2: 2.0, CO2: 3.0, H2O: 15.0}
- equation: HCO + H <=> CO + H2
  rate-constant: {A: 1.1e+14, b: 0.0, Ea: 0.0}
- equation: HCO + O <=> CO + OH
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: HCO + O <=> CO2 + H
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: HCO + OH <=> CO + H2O
  rate-constant: {A: 1.1e+14, b: 0.0, Ea: 0.0}
- equation: HCO + O2 <=> CO + HO2
  rate-constant: {A: 6.9e+06, b: 1.9, Ea: -1369.0}
- equation: HCO + HO2 <=> CO2 + OH + H
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: HCO + HCO <=> CO + CH2O
  rate-constant: {A: 2.7e+13, b: 0.0, Ea: 0.0}
- equation: NH3 + H <=> NH2 + H2
  rate-constant: {A: 540000.0, b: 2.4, Ea: 9916.0}
- equation: NH3 + O <=> NH2 + OH
  rate-constant: {A: 9.4e+06, b: 1.94, Ea: 6460.0}
- equation: NH3 + OH <=> NH2 + H2O
  rate-constant: {A: 2e+06, b: 2.04, Ea: 566.0}
- equation: NH3 + HO2 <=> NH2 + H2O2
  rate-constant: {A: 1.2, b: 3.839, Ea: 17260.0}
- equation: NH + H + M <=> NH2 + M
  type: three-body
  rate-constant: {A: 1.2e+25, b: -2.71, Ea: 0.0}
- equation: NH2 + H <=> NH + H2
  rate-constant: {A: 5.1e+08, b: 1.5, Ea: 3700.0}
- equation: NH2 + O <=> HNO + H
  rate-constant: {A: 6.6e+14, b: -0.5, Ea: 0.0}
- equation: NH2 + O <=> NH + OH
  duplicate: true
  rate-constant: {A: 7e+12, b: 0.0, Ea: 0.0}
- equation: NH2 + O <=> NH + OH
  duplicate: true
  rate-constant: {A: 0.86, b: 4.01, Ea: 1673.0}
- equation: NH2 + OH <=> NH + H2O
  rate-constant: {A: 3.3e+06, b: 1.949, Ea: -217.0}
- equation: NH2 + HO2 <=> NH3 + O2
  duplicate: true
  rate-constant: {A: 6e+18, b: -1.9135, Ea: 306.0}
- equation: NH2 + HO2 <=> NH3 + O2
  duplicate: true
  rate-constant: {A: 5.9e+07, b: 1.592, Ea: -1373.0}
- equation: NH2 + HO2 <=> H2NO + OH
  rate-constant: {A: 1e+12, b: 0.1662, Ea: -938.0}
- equation: NH2 + HO2 <=> HNO + H2O
  rate-constant: {A: 2.2e+09, b: 0.7906, Ea: -1428.0}
- equation: NH2 + O2 <=> H2NO + O
  rate-constant: {A: 2.6e+11, b: 0.4872, Ea: 29050.0}
- equation: NH2 + O2 <=> HNO + OH
  rate-constant: {A: 0.029, b: 3.764, Ea: 18185.0}
- equation: NH2 + NH2 <=> NH3 + NH
  rate-constant: {A: 5.6, b: 3.53, Ea: 552.0}
- equation: NH2 + NH2 <=> tHNNH + H2
  rate-constant: {A: 1.7e+08, b: 1.02, Ea: 11783.0}
- equation: NH2 + NH2 <=> H2NN + H2
  rate-constant: {A: 72000.0, b: 1.88, Ea: 8802.0}
- equation: NH2 + NH <=> tHNNH + H
  rate-constant: {A: 1.2e+15, b: -0.5, Ea: 0.0}
- equation: NH2 + NH <=> cHNNH + H
  rate-constant: {A: 3e+14, b: -0.5, Ea: 0.0}
- equation: NH2 + NH <=> NH3 + N
  rate-constant: {A: 9600.0, b: 2.46, Ea: 107.0}
- equation: NH2 + N <=> N2 + H + H
  rate-constant: {A: 7e+13, b: 0.0, Ea: 0.0}
- equation: NH2 + HNO <=> NH3 + NO
  rate-constant: {A: 590.0, b: 2.95, Ea: -3469.0}
- equation: NH2 + NO <=> N2 + H2O
  rate-constant: {A: 2.6e+19, b: -2.369, Ea: 870.0}
- equation: NH2 + NO <=> NNH + OH
  rate-constant: {A: 4.3e+10, b: 0.294, Ea: -866.0}
- equation: NH2 + HONO <=> NH3 + NO2
  rate-constant: {A: 6400.0, b: 2.34, Ea: -3200.0}
- equation: NH2 + HONO <=> NH2OH + NO
  rate-constant: {A: 5300.0, b: 2.28, Ea: 7983.0}
- equation: NH2 + HNO2 <=> NH3 + NO2
  rate-constant: {A: 2.8e+10, b: 0.0, Ea: -5760.0}
- equation: NH2 + NO2 <=> H2NO + NO
  duplicate: true
  rate-constant: {A: 1.1e+12, b: 0.11, Ea: -1186.0}
- equation: NH2 + NO2 <=> H2NO + NO
  duplicate: true
  rate-constant: {A: -4.3e+17, b: -1.874, Ea: 588.0}
  negative-A: true
- equation: NH2 + NO2 <=> N2O + H2O
  rate-constant: {A: 4.3e+17, b: -1.874, Ea: 588.0}
- equation: NH + M <=> N + H + M
  type: three-body
  rate-constant: {A: 1.8e+14, b: 0.0, Ea: 74800.0}
- equation: NH + H <=> N + H2
  rate-constant: {A: 3.5e+13, b: 0.0, Ea: 0.0}
- equation: NH + O <=> NO + H
  rate-constant: {A: 9.2e+13, b: 0.0, Ea: 0.0}
- equation: NH + OH <=> HNO + H
  rate-constant: {A: 3.2e+14, b: -0.376, Ea: -46.0}
- equation: NH + OH <=> N + H2O
  rate-constant: {A: 1.6e+07, b: 1.733, Ea: -576.0}
- equation: NH + O2 <=> HNO + O
  rate-constant: {A: 2.4e+13, b: 0.0, Ea: 13850.0}
- equation: NH + O2 <=> NO + OH
  rate-constant: {A: 9.9e+10, b: 0.0, Ea: 1530.0}
- equation: NH + NH <=> NNH + H
  rate-constant: {A: 6.2e+13, b: -0.036, Ea: -161.0}
- equation: NH + NH <=> NH2 + N
  rate-constant: {A: 0.57, b: 3.88, Ea: 342.0}
- equation: NH + N <=> N2 + H
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: NH + NO <=> N2O + H
  rate-constant: {A: 2.7e+15, b: -0.78, Ea: 20.0}
- equation: NH + NO <=> N2 + OH
  rate-constant: {A: 6.8e+14, b: -0.78, Ea: 20.0}
- equation: NH + NO2 <=> N2O + OH
  rate-constant: {A: 4.1e+12, b: 0.0, Ea: 0.0}
- equation: NH + NO2 <=> HNO + NO
  rate-constant: {A: 5.9e+12, b: 0.0, Ea: 0.0}
- equation: N + OH <=> NO + H
  rate-constant: {A: 3.8e+13, b: 0.0, Ea: 0.0}
- equation: N + O2 <=> NO + O
  rate-constant: {A: 5.9e+09, b: 1.0, Ea: 6280.0}
- equation: N + NO <=> N2 + O
  rate-constant: {A: 9.4e+12, b: 0.14, Ea: 0.0}
- equation: NNH <=> N2 + H
  rate-constant: {A: 1e+09, b: 0.0, Ea: 0.0}
- equation: NNH + H <=> N2 + H2
  rate-constant: {A: 1e+14, b: 0.0, Ea: 0.0}
- equation: NNH + O <=> N2O + H
  rate-constant: {A: 1.9e+14, b: -0.274, Ea: -22.0}
- equation: NNH + O <=> N2 + OH
  rate-constant: {A: 1.2e+13, b: 0.145, Ea: -217.0}
- equation: NNH + O <=> NH + NO
  rate-constant: {A: 5.2e+11, b: 0.381, Ea: -409.0}
- equation: NNH + OH <=> N2 + H2O
  rate-constant: {A: 5e+13, b: 0.0, Ea: 0.0}
- equation: NNH + O2 <=> N2 + HO2
  rate-constant: {A: 5.6e+14, b: -0.385, Ea: -13.0}
- equation: NNH + NH <=> N2 + NH2
  rate-constant: {A: 5e+13, b: 0.0, Ea: 0.0}
- equation: NNH + NH2 <=> N2 + NH3
  rate-constant: {A: 5e+13, b: 0.0, Ea: 0.0}
- equation: NNH + NO <=> N2 + HNO
  rate-constant: {A: 5e+13, b: 0.0, Ea: 0.0}
- equation: NH2OH (+M) <=> NH2 + OH (+M)
  type: falloff
  low-P-rate-constant: {A: 5.4e+37, b: -5.96, Ea: 66783.0}
  high-P-rate-constant: {A: 1.4e+20, b: -1.31, Ea: 64080.0}
  Troe: {A: 0.31, T3: 1e-30, T1: 1e+30, T2: 1e+30}
- equation: NH2OH + H <=> HNOH + H2
  rate-constant: {A: 4.8e+08, b: 1.5, Ea: 6249.0}
- equation: NH2OH + H <=> H2NO + H2
  rate-constant: {A: 2.4e+08, b: 1.5, Ea: 5067.0}
- equation: NH2OH + O <=> HNOH + OH
  rate-constant: {A: 3.3e+08, b: 1.5, Ea: 3865.0}
- equation: NH2OH + O <=> H2NO + OH
  rate-constant: {A: 1.7e+08, b: 1.5, Ea: 3010.0}
- equation: NH2OH + OH <=> HNOH + H2O
  rate-constant: {A: 15000.0, b: 2.61, Ea: -3537.0}
- equation: NH2OH + OH <=> H2NO + H2O
  rate-constant: {A: 150000.0, b: 2.28, Ea: -1296.0}
- equation: NH2OH + NH2 <=> HNOH + NH3
  rate-constant: {A: 0.11, b: 4.0, Ea: -97.0}
- equation: NH2OH + NH2 <=> H2NO + NH3
  rate-constant: {A: 9.5, b: 3.42, Ea: -1013.0}
- equation: NH2OH + NH <=> HNOH + NH2
  rate-constant: {A: 0.0029, b: 4.4, Ea: 1564.0}
- equation: NH2OH + NH <=> H2NO + NH2
  rate-constant: {A: 0.0015, b: 4.6, Ea: 2424.0}
- equation: NH2OH + HO2 <=> HNOH + H2O2
  rate-constant: {A: 29000.0, b: 2.69, Ea: 9557.0}
- equation: NH2OH + HO2 <=> H2NO + H2O2
  rate-constant: {A: 14000.0, b: 2.69, Ea: 6418.0}
- equation: HNO + H (+M) <=> H2NO (+M)
  type: falloff
  low-P-rate-constant: {A: 1.5e+19, b: -1.632, Ea: 0.0}
  high-P-rate-constant: {A: 5.5e+13, b: 0.0, Ea: 3250.0}
  efficiencies: {H2O: 10.0}
- equation: H2NO <=> HNOH
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.1 atm, A: 8.2e+25, b: -4.94, Ea: 43794.0}
  - {P: 1.0 atm, A: 1.3e+27, b: -4.99, Ea: 43982.0}
  - {P: 10.0 atm, A: 2.6e+28, b: -5.06, Ea: 44767.0}
- equation: H2NO + H <=> HNO + H2
  rate-constant: {A: 3e+07, b: 2.0, Ea: 2000.0}
- equation: H2NO + H <=> NH2 + OH
  rate-constant: {A: 5e+13, b: 0.0, Ea: 0.0}
- equation: H2NO + O <=> HNO + OH
  rate-constant: {A: 3e+07, b: 2.0, Ea: 2000.0}
- equation: H2NO + OH <=> HNO + H2O
  rate-constant: {A: 2.1e+15, b: -0.751, Ea: -464.0}
- equation: H2NO + HO2 <=> HNO + H2O2
  rate-constant: {A: 340000.0, b: 2.0, Ea: -1434.0}
- equation: H2NO + O2 <=> HNO + HO2
  rate-constant: {A: 230.0, b: 2.994, Ea: 18900.0}
- equation: H2NO + NH2 <=> HNO + NH3
  rate-constant: {A: 1.8e+06, b: 1.94, Ea: -580.0}
- equation: H2NO + NO2 <=> HONO + HNO
  rate-constant: {A: 8e+11, b: 0.0, Ea: 6000.0}
- equation: HNOH + M <=> HNO + H + M
  type: three-body
  rate-constant: {A: 2e+24, b: -2.84, Ea: 58934.0}
  efficiencies: {H2O: 10.0}
- equation: HNOH + H <=> NH2 + OH
  rate-constant: {A: 4e+13, b: 0.0, Ea: 0.0}
- equation: HNOH + H <=> HNO + H2
  rate-constant: {A: 4.8e+08, b: 1.5, Ea: 378.0}
- equation: HNOH + O <=> HNO + OH
  duplicate: true
  rate-constant: {A: 7e+13, b: 0.0, Ea: 0.0}
- equation: HNOH + O <=> HNO + OH
  duplicate: true
  rate-constant: {A: 3.3e+08, b: 1.5, Ea: -358.0}
- equation: HNOH + OH <=> HNO + H2O
  rate-constant: {A: 2.4e+06, b: 2.0, Ea: -1192.0}
- equation: HNOH + HO2 <=> HNO + H2O2
  rate-constant: {A: 29000.0, b: 2.69, Ea: -1600.0}
- equation: HNOH + HO2 <=> NH2OH + O2
  rate-constant: {A: 29000.0, b: 2.69, Ea: -1600.0}
- equation: HNOH + O2 <=> HNO + HO2
  rate-constant: {A: 3e+12, b: 0.0, Ea: 25000.0}
- equation: HNOH + NH2 <=> NH3 + HNO
  rate-constant: {A: 1.8e+06, b: 1.94, Ea: -1152.0}
- equation: HNOH + NO2 <=> HONO + HNO
  rate-constant: {A: 8e+11, b: 0.0, Ea: 6000.0}
- equation: HNO + H <=> NO + H2
  rate-constant: {A: 6.6e+10, b: 0.94, Ea: 495.0}
- equation: HNO + O <=> NO + OH
  rate-constant: {A: 2.3e+13, b: 0.0, Ea: 0.0}
- equation: HNO + OH <=> H + HONO
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.01 atm, A: 1100.0, b: 2.76, Ea: 4439.0}
  - {P: 0.1 atm, A: 1100.0, b: 2.75, Ea: 4450.0}
  - {P: 0.316 atm, A: 1200.0, b: 2.74, Ea: 4476.0}
  - {P: 1.0 atm, A: 1500.0, b: 2.72, Ea: 4554.0}
  - {P: 3.16 atm, A: 2700.0, b: 2.64, Ea: 4768.0}
  - {P: 10.0 atm, A: 9700.0, b: 2.49, Ea: 5253.0}
  - {P: 31.6 atm, A: 53000.0, b: 2.29, Ea: 6063.0}
  - {P: 100.0 atm, A: 100000.0, b: 2.24, Ea: 6951.0}
- equation: HNO + OH <=> NO + H2O
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.01 atm, A: 5.8e+10, b: 0.4, Ea: 3762.0}
  - {P: 0.1 atm, A: 5.8e+10, b: 0.4, Ea: 3763.0}
  - {P: 0.316 atm, A: 5.9e+10, b: 0.4, Ea: 3764.0}
  - {P: 1.0 atm, A: 6.3e+10, b: 0.39, Ea: 3782.0}
  - {P: 3.16 atm, A: 9.5e+10, b: 0.34, Ea: 3931.0}
  - {P: 10.0 atm, A: 2.6e+11, b: 0.23, Ea: 4413.0}
  - {P: 31.6 atm, A: 3.8e+11, b: 0.2, Ea: 5099.0}
  - {P: 100.0 atm, A: 4.2e+10, b: 0.51, Ea: 5532.0}
- equation: HNO + HO2 <=> HNO2 + OH
  rate-constant: {A: 2000.0, b: 2.36, Ea: 8980.0}
- equation: HNO + O2 <=> HO2 + NO
  rate-constant: {A: 400000.0, b: 2.3, Ea: 14605.0}
- equation: HNO + HNO <=> N2O + H2O
  rate-constant: {A: 9e+08, b: 0.0, Ea: 3100.0}
- equation: HNO + NO2 <=> HONO + NO
  rate-constant: {A: 790.0, b: 3.06, Ea: 3882.0}
- equation: NO + HO2 <=> NO2 + OH
  rate-constant: {A: 2.1e+12, b: 0.0, Ea: -497.0}
- equation: NO + O (+M) <=> NO2 (+M)
  type: falloff
  low-P-rate-constant: {A: 4.72e+24, b: -2.87, Ea: 1550.0}
  high-P-rate-constant: {A: 1.3e+15, b: -0.75, Ea: 0.0}
  Troe: {A: 0.75, T3: 1000.0, T1: 100000.0, T2: 1e+30}
- equation: NO2 + H <=> NO + OH
  rate-constant: {A: 1.4e+13, b: 0.29, Ea: 25.0}
- equation: NO2 + O <=> NO + O2
  rate-constant: {A: 1.1e+14, b: -0.52, Ea: 0.0}
- equation: NO2 + HO2 <=> HONO + O2
  rate-constant: {A: 1.9, b: 3.32, Ea: 3044.0}
- equation: NO2 + HO2 <=> HNO2 + O2
  rate-constant: {A: 19.0, b: 3.26, Ea: 4983.0}
- equation: NO2 + NO2 <=> NO + NO + O2
  rate-constant: {A: 4.5e+12, b: 0.0, Ea: 27599.0}
- equation: NO2 + NO2 <=> NO3 + NO
  rate-constant: {A: 9.6e+09, b: 0.73, Ea: 20900.0}
- equation: NO + OH (+M) <=> HONO (+M)
  type: falloff
  low-P-rate-constant: {A: 3.392e+23, b: -2.5, Ea: 0.0}
  high-P-rate-constant: {A: 1.1e+14, b: -0.3, Ea: 0.0}
  Troe: {A: 0.75, T3: 1e-30, T1: 1e+30, T2: 1e+30}
  efficiencies: {N2: 2.0, AR: 1.1, NH3: 6.0, NO2: 4.0, NO: 2.0}
- equation: HONO + H <=> H2 + NO2
  rate-constant: {A: 1900.0, b: 2.83, Ea: 1423.0}
- equation: HONO + H <=> NO + H2O
  rate-constant: {A: 4.3e+09, b: 0.98, Ea: 4070.0}
- equation: HONO + O <=> NO2 + OH
  rate-constant: {A: 1.2e+13, b: 0.0, Ea: 5960.0}
- equation: HONO + OH <=> NO2 + H2O
  rate-constant: {A: 1.7e+12, b: 0.0, Ea: -520.0}
- equation: HONO + NO2 <=> HONO2 + NO
  rate-constant: {A: 2e+11, b: 0.0, Ea: 32700.0}
- equation: HONO + HONO <=> NO + NO2 + H2O
  rate-constant: {A: 0.35, b: 3.64, Ea: 12140.0}
- equation: HNO2 <=> HONO
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.1 atm, A: 1.1e+47, b: -11.48, Ea: 52140.0}
  - {P: 0.2154 atm, A: 1.6e+44, b: -10.63, Ea: 50780.0}
  - {P: 0.4641 atm, A: 2e+41, b: -9.74, Ea: 49460.0}
  - {P: 1.0 atm, A: 1.7e+38, b: -8.79, Ea: 48160.0}
  - {P: 2.154 atm, A: 7.5e+34, b: -7.73, Ea: 46880.0}
  - {P: 4.641 atm, A: 2.3e+31, b: -6.6, Ea: 45680.0}
  - {P: 10.0 atm, A: 9.1e+27, b: -5.47, Ea: 44660.0}
  - {P: 21.54 atm, A: 8.5e+24, b: -4.44, Ea: 43880.0}
  - {P: 46.41 atm, A: 2.7e+22, b: -3.55, Ea: 43380.0}
  - {P: 100.0 atm, A: 2.7e+20, b: -2.8, Ea: 43120.0}
- equation: NO + OH <=> HNO2
  rate-constant: {A: 3.1e+15, b: -2.17, Ea: 2775.0}
- equation: HNO2 + H <=> NO + H2O
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.01 atm, A: 3.4e+09, b: 1.07, Ea: 5568.0}
  - {P: 0.1 atm, A: 3.4e+09, b: 1.07, Ea: 5567.0}
  - {P: 0.316 atm, A: 3.4e+09, b: 1.07, Ea: 5567.0}
  - {P: 1.0 atm, A: 3.4e+09, b: 1.07, Ea: 5565.0}
  - {P: 3.16 atm, A: 3.4e+09, b: 1.07, Ea: 5560.0}
  - {P: 10.0 atm, A: 3.4e+09, b: 1.07, Ea: 5546.0}
  - {P: 31.6 atm, A: 4.3e+09, b: 1.04, Ea: 5591.0}
  - {P: 100.0 atm, A: 1.3e+10, b: 0.91, Ea: 5968.0}
- equation: HNO2 + H <=> HNO + OH
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.01 atm, A: 3.6e+07, b: 1.78, Ea: 5565.0}
  - {P: 0.1 atm, A: 3.6e+07, b: 1.78, Ea: 5566.0}
  - {P: 0.316 atm, A: 3.6e+07, b: 1.78, Ea: 5567.0}
  - {P: 1.0 atm, A: 3.7e+07, b: 1.78, Ea: 5570.0}
  - {P: 3.16 atm, A: 3.7e+07, b: 1.77, Ea: 5580.0}
  - {P: 10.0 atm, A: 4.1e+07, b: 1.76, Ea: 5617.0}
  - {P: 31.6 atm, A: 6.2e+07, b: 1.71, Ea: 5770.0}
  - {P: 100.0 atm, A: 1.8e+08, b: 1.59, Ea: 6233.0}
- equation: HNO2 + H <=> NO2 + H2
  rate-constant: {A: 23000.0, b: 2.77, Ea: -2022.0}
- equation: HNO2 + O <=> NO2 + OH
  rate-constant: {A: 1.7e+08, b: 1.5, Ea: 2000.0}
- equation: HNO2 + OH <=> NO2 + H2O
  rate-constant: {A: 4e+13, b: 0.0, Ea: 0.0}
- equation: NO2 + O (+M) <=> NO3 (+M)
  type: falloff
  low-P-rate-constant: {A: 2.5e+20, b: -1.5, Ea: 0.0}
  high-P-rate-constant: {A: 3.5e+12, b: 0.24, Ea: 0.0}
  Troe: {A: 0.71, T3: 1e-30, T1: 1700.0, T2: 1e+30}
- equation: NO3 + H <=> NO2 + OH
  rate-constant: {A: 6e+13, b: 0.0, Ea: 0.0}
- equation: NO3 + O <=> NO2 + O2
  rate-constant: {A: 1e+13, b: 0.0, Ea: 0.0}
- equation: NO3 + OH <=> NO2 + HO2
  rate-constant: {A: 1.4e+13, b: 0.0, Ea: 0.0}
- equation: NO3 + HO2 <=> NO2 + O2 + OH
  rate-constant: {A: 1.5e+12, b: 0.0, Ea: 0.0}
- equation: NO3 + NO2 <=> NO + NO2 + O2
  rate-constant: {A: 5e+10, b: 0.0, Ea: 2940.0}
- equation: NO2 + OH (+M) <=> HONO2 (+M)
  type: falloff
  low-P-rate-constant: {A: 2.938e+25, b: -3.0, Ea: 0.0}
  high-P-rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
  Troe: {A: 0.4, T3: 1e-30, T1: 1e+30, T2: 1e+30}
- equation: HONO2 + H <=> H2 + NO3
  rate-constant: {A: 5.6e+08, b: 1.5, Ea: 16400.0}
- equation: HONO2 + H <=> H2O + NO2
  rate-constant: {A: 61.0, b: 3.3, Ea: 6285.0}
- equation: HONO2 + H <=> OH + HONO
  rate-constant: {A: 380000.0, b: 2.3, Ea: 6976.0}
- equation: HONO2 + OH <=> H2O + NO3
  rate-constant: {A: 1e+10, b: 0.0, Ea: -1240.0}
- equation: N2O (+M) <=> N2 + O (+M)
  type: falloff
  low-P-rate-constant: {A: 6e+14, b: 0.0, Ea: 57444.0}
  high-P-rate-constant: {A: 9.9e+10, b: 0.0, Ea: 57901.0}
  efficiencies: {N2: 1.7, O2: 1.4, H2O: 12.0}
- equation: N2O + H <=> N2 + OH
  rate-constant: {A: 6.4e+07, b: 1.835, Ea: 13492.0}
- equation: N2O + O <=> NO + NO
  rate-constant: {A: 9.2e+13, b: 0.0, Ea: 27679.0}
- equation: N2O + O <=> N2 + O2
  rate-constant: {A: 9.2e+13, b: 0.0, Ea: 27679.0}
- equation: N2O + OH <=> N2 + HO2
  rate-constant: {A: 0.013, b: 4.72, Ea: 36560.0}
- equation: N2O + OH <=> HNO + NO
  rate-constant: {A: 0.00012, b: 4.33, Ea: 25080.0}
- equation: N2O + NO <=> NO2 + N2
  rate-constant: {A: 530000.0, b: 2.23, Ea: 46280.0}
- equation: HNOH + NH2 <=> N2H3 + OH
  rate-constant: {A: 10.0, b: 3.46, Ea: -467.0}
- equation: HNOH + NH2 <=> H2NN + H2O
  rate-constant: {A: 8.8e+16, b: -1.08, Ea: 1113.0}
- equation: N2H4 + H <=> N2H3 + H2
  rate-constant: {A: 270000.0, b: 2.56, Ea: 1218.0}
- equation: N2H4 + H <=> NH3 + NH2
  rate-constant: {A: 3e+06, b: 2.07, Ea: 8012.0}
- equation: N2H4 + O <=> N2H3 + OH
  rate-constant: {A: 1.5e+11, b: 0.0, Ea: -1270.0}
- equation: N2H4 + O <=> tHNNH + H2O
  rate-constant: {A: 2.9e+11, b: 0.0, Ea: -1270.0}
- equation: N2H4 + OH <=> N2H3 + H2O
  rate-constant: {A: 1.3e+13, b: 0.0, Ea: -318.0}
- equation: N2H4 + NH2 <=> N2H3 + NH3
  rate-constant: {A: 20.0, b: 3.62, Ea: -397.0}
- equation: N2H4 + NO <=> N2H3 + HNO
  rate-constant: {A: 60.0, b: 3.16, Ea: 30845.0}
- equation: N2H4 + NO2 <=> N2H3 + HONO
  rate-constant: {A: 82.0, b: 3.13, Ea: 8860.0}
- equation: N2H4 + NO2 <=> N2H3 + HNO2
  rate-constant: {A: 0.024, b: 4.14, Ea: 7946.0}
- equation: N2H3 (+M) <=> tHNNH + H (+M)
  type: falloff
  low-P-rate-constant: {A: 3.8e+40, b: -6.88, Ea: 54460.0}
  high-P-rate-constant: {A: 1.3e+11, b: 0.819, Ea: 48060.0}
  Troe: {A: 0.168, T3: 80000.0, T1: 28.0, T2: 7298.0}
  efficiencies: {N2: 2.0, AR: 1.0}
- equation: N2H3 + H <=> tHNNH + H2
  rate-constant: {A: 46.0, b: 3.53, Ea: 3750.0}
- equation: N2H3 + H <=> cHNNH + H2
  rate-constant: {A: 270.0, b: 3.18, Ea: 6620.0}
- equation: N2H3 + H <=> H2NN + H2
  rate-constant: {A: 3.1e+06, b: 2.11, Ea: 288.0}
- equation: N2H3 + H <=> NH2 + NH2
  rate-constant: {A: 1e+14, b: 0.0, Ea: 0.0}
- equation: N2H3 + O <=> tHNNH + OH
  rate-constant: {A: 1.7e+08, b: 1.5, Ea: -646.0}
- equation: N2H3 + O <=> NH2 + HNO
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: N2H3 + O => NH2 + NO + H
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: N2H3 + OH <=> tHNNH + H2O
  rate-constant: {A: 1.2e+06, b: 2.0, Ea: -1192.0}
- equation: N2H3 + OH <=> H2NN + H2O
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: N2H3 + OH <=> NH3 + HNO
  rate-constant: {A: 1e+12, b: 0.0, Ea: 15000.0}
- equation: N2H3 + HO2 <=> tHNNH + H2O2
  rate-constant: {A: 14000.0, b: 2.69, Ea: -1600.0}
- equation: N2H3 + HO2 <=> N2H4 + O2
  rate-constant: {A: 920000.0, b: 1.94, Ea: 2126.0}
- equation: N2H3 + NH2 <=> tHNNH + NH3
  rate-constant: {A: 0.61, b: 3.574, Ea: 1194.0}
- equation: N2H3 + NH2 <=> H2NN + NH3
  rate-constant: {A: 11.0, b: 3.08, Ea: 211.0}
- equation: N2H3 + NH <=> tHNNH + NH2
  rate-constant: {A: 2e+13, b: 0.0, Ea: 0.0}
- equation: tHNNH (+M) <=> cHNNH (+M)
  duplicate: true
  type: falloff
  low-P-rate-constant: {A: 3e+28, b: -3.56, Ea: 56100.0}
  high-P-rate-constant: {A: 4.9e+09, b: 1.18, Ea: 47700.0}
  Troe: {A: 0.35, T3: 650.0, T1: 10600.0}
- equation: tHNNH (+M) <=> cHNNH (+M)
  duplicate: true
  type: falloff
  low-P-rate-constant: {A: 2.3e+29, b: -4.0, Ea: 60100.0}
  high-P-rate-constant: {A: 1.5e+14, b: 0.0, Ea: 55000.0}
  Troe: {A: 0.35, T3: 650.0, T1: 10600.0}
- equation: tHNNH (+M) <=> NNH + H (+M)
  type: falloff
  low-P-rate-constant: {A: 8.7e+39, b: -6.91, Ea: 70400.0}
  high-P-rate-constant: {A: 6.3e+16, b: 0.0, Ea: 63980.0}
  Troe: {A: 0.44, T3: 520.0, T1: 6150.0}
- equation: tHNNH + H <=> NNH + H2
  rate-constant: {A: 9.6e+07, b: 1.8, Ea: 900.0}
- equation: tHNNH + O <=> NNH + OH
  rate-constant: {A: 3.3e+08, b: 1.5, Ea: 497.0}
- equation: tHNNH + O <=> NH2 + NO
  rate-constant: {A: 1e+13, b: 0.0, Ea: 0.0}
- equation: tHNNH + OH <=> NNH + H2O
  rate-constant: {A: 59.0, b: 3.4, Ea: 1360.0}
- equation: tHNNH + NH2 <=> NNH + NH3
  rate-constant: {A: 270000.0, b: 2.226, Ea: -1034.0}
- equation: tHNNH + NH <=> NNH + NH2
  rate-constant: {A: 2.4e+06, b: 2.0, Ea: -1192.0}
- equation: cHNNH (+M) <=> NNH + H (+M)
  type: falloff
  low-P-rate-constant: {A: 9.6e+35, b: -5.44, Ea: 63900.0}
  high-P-rate-constant: {A: 5.7e+16, b: 0.0, Ea: 58700.0}
  Troe: {A: 0.44, T3: 520.0, T1: 6150.0}
- equation: cHNNH + H <=> NNH + H2
  rate-constant: {A: 2.8e+08, b: 1.72, Ea: 470.0}
- equation: cHNNH + H <=> tHNNH + H
  rate-constant: {A: 7.8e+08, b: 1.58, Ea: 2180.0}
- equation: H2NN <=> NNH + H
  rate-constant: {A: 3.4e+26, b: -4.83, Ea: 46228.0}
- equation: H2NN <=> N2 + H2
  rate-constant: {A: 2.5e+14, b: 0.0, Ea: 52785.0}
- equation: H2NN <=> tHNNH
  rate-constant: {A: 1.3e+14, b: 0.0, Ea: 46931.0}
- equation: H2NN + H <=> NNH + H2
  rate-constant: {A: 4.8e+08, b: 1.5, Ea: -894.0}
- equation: H2NN + H <=> tHNNH + H
  rate-constant: {A: 7e+13, b: 0.0, Ea: 0.0}
- equation: H2NN + O <=> NNH + OH
  rate-constant: {A: 3.3e+08, b: 1.5, Ea: -894.0}
- equation: H2NN + O <=> NH2 + NO
  rate-constant: {A: 7e+13, b: 0.0, Ea: 0.0}
- equation: H2NN + OH <=> NNH + H2O
  rate-constant: {A: 2.4e+06, b: 2.0, Ea: -1192.0}
- equation: H2NN + OH => NH2 + NO + H
  rate-constant: {A: 2e+12, b: 0.0, Ea: 0.0}
- equation: H2NN + HO2 => NH2 + NO + OH
  rate-constant: {A: 9e+12, b: 0.0, Ea: 0.0}
- equation: H2NN + HO2 <=> NNH + H2O2
  rate-constant: {A: 29000.0, b: 2.69, Ea: -1600.0}
- equation: H2NN + O2 <=> NH2 + NO2
  rate-constant: {A: 1.5e+12, b: 0.0, Ea: 5961.0}
- equation: H2NN + NH2 <=> NNH + NH3
  rate-constant: {A: 1.8e+06, b: 1.94, Ea: -1152.0}
- equation: HOCO + NO <=> CO2 + HNO
  rate-constant: {A: 5e+09, b: 1.0, Ea: 0.0}
- equation: HOCO + NH2 <=> CO2 + NH3
  rate-constant: {A: 2e+13, b: 0.0, Ea: 0.0}
- equation: H2NCO (+M) <=> CO + NH2 (+M)
  type: falloff
  low-P-rate-constant: {A: 1e+14, b: 0.0, Ea: 21700.0}
  high-P-rate-constant: {A: 5.9e+12, b: 0.0, Ea: 25000.0}
- equation: H2NCO + H <=> HNCO + H2
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: H2NCO + O <=> HNCO + OH
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: H2NCO + OH <=> HNCO + H2O
  rate-constant: {A: 3e+13, b: 0.0, Ea: 0.0}
- equation: HNCO + M <=> CO + NH + M
  type: three-body
  rate-constant: {A: 1.1e+16, b: 0.0, Ea: 86000.0}
  efficiencies: {N2: 1.5}
- equation: HNCO + H <=> NH2 + CO
  rate-constant: {A: 36000.0, b: 2.49, Ea: 2345.0}
- equation: HNCO + H <=> NCO + H2
  rate-constant: {A: 9e+07, b: 1.66, Ea: 13900.0}
- equation: HNCO + O <=> NCO + OH
  rate-constant: {A: 2.2e+06, b: 2.11, Ea: 11430.0}
- equation: HNCO + O <=> NH + CO2
  rate-constant: {A: 9.6e+07, b: 1.41, Ea: 8520.0}
- equation: HNCO + O <=> HNO + CO
  rate-constant: {A: 1.5e+08, b: 1.57, Ea: 44012.0}
- equation: HNCO + OH <=> NCO + H2O
  rate-constant: {A: 3.5e+07, b: 1.5, Ea: 3600.0}
- equation: HNCO + HO2 <=> NCO + H2O2
  rate-constant: {A: 3e+11, b: 0.0, Ea: 22000.0}
- equation: HNCO + O2 <=> HNO + CO2
  rate-constant: {A: 2e+13, b: 0.0, Ea: 58900.0}
- equation: HNCO + H2O <=> NH3 + CO2
  rate-constant: {A: 2e+13, b: 0.0, Ea: 48500.0}
- equation: HNCO + NH <=> NH2 + NCO
  rate-constant: {A: 3e+13, b: 0.0, Ea: 23700.0}
- equation: H2O + M <=> H + OH + M
  type: three-body
  rate-constant: {A: 6.1e+27, b: -3.322, Ea: 120790.0}
  efficiencies: {H2: 3.0, H2O: 0.0, N2: 2.0, O2: 0.0, CO: 1.9, CO2: 3.8}
- equation: H + O2 (+M) <=> HO2 (+M)
  type: falloff
  low-P-rate-constant: {A: 6.366e+20, b: -1.72, Ea: 524.8}
  high-P-rate-constant: {A: 4.7e+12, b: 0.44, Ea: 0.0}
  Troe: {A: 0.5, T3: 1e-30, T1: 1e+30}
  efficiencies: {H2: 2.0, H2O: 14.0, O2: 0.78, CO: 1.9, CO2: 3.8, AR: 0.67}
- equation: H2O2 (+M) <=> OH + OH (+M)
  type: falloff
  low-P-rate-constant: {A: 2.5e+24, b: -2.3, Ea: 48749.0}
  high-P-rate-constant: {A: 2e+12, b: 0.9, Ea: 48749.0}
  Troe: {A: 0.43, T3: 1e-30, T1: 1e+30}
  efficiencies: {AR: 1.0, H2O: 7.5, CO2: 1.6, N2: 1.5, O2: 1.2, H2O2: 7.7, H2: 3.7, CO: 2.8}
- equation: NH2 + H (+M) <=> NH3 (+M)
  type: falloff
  low-P-rate-constant: {A: 2.6e+23, b: -2.083, Ea: 0.0}
  high-P-rate-constant: {A: 1.5e+14, b: 0.167, Ea: 0.0}
  Troe: {A: 0.5, T3: 1e-30, T1: 1e+30, T2: 1e+30}
  efficiencies: {N2: 2.5, AR: 1.0}
- equation: NH2 + NH2 (+M) <=> N2H4 (+M)
  type: falloff
  low-P-rate-constant: {A: 1.6e+34, b: -5.49, Ea: 1987.0}
  high-P-rate-constant: {A: 5.6e+14, b: -0.414, Ea: 66.0}
  Troe: {A: 0.31, T3: 1e-30, T1: 1e+30, T2: 1e+30}
- equation: NO + H (+M) <=> HNO (+M)
  type: falloff
  low-P-rate-constant: {A: 2.4e+14, b: 0.206, Ea: -1550.0}
  high-P-rate-constant: {A: 1.5e+15, b: -0.41, Ea: 0.0}
  Troe: {A: 0.82, T3: 1e-30, T1: 1e+30, T2: 1e+30}
  efficiencies: {N2: 1.6}

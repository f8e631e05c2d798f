/* The coefficients of Radau IIA with four stages, which has order 7 (Hairer and
 * Wanner, 1996, section IV.8).
 *
 * Newton's method needs solves with I - h A x J, where x is the Kronecker
 * product. A has complex eigenvalues, so it is approximated by a matrix
 * S G^-1 S^-1 with a real, triangular G. Each solve then splits into four with
 * the usual matrices g I - J. The idea is van der Houwen and de Swart's (1997).
 *
 * Our S and G minimise the error that two and three refined solves leave, over
 * h J from -1e6 to 2.5 and at 3i and 6i. For a decaying mode, two solves leave
 * at most 0.03 of it. They affect only how fast Newton's method converges. */
#pragma once

#include "kernels/lanes/dialect.h"

enum { KF_NODES = 4 };

typedef struct kf_radau_tableau {
  double c[KF_NODES], A[KF_NODES][KF_NODES];
} kf_radau_tableau;

KF_INLINE kf_radau_tableau kf_radau_coefficients(void) {
  const kf_radau_tableau tableau = {
      {0.08858795951270394, 0.4094668644407347, 0.787659461760847, 1.0},
      {{0.11299947932315618, -0.04030922072352221, 0.025802377420336392,
        -0.009904676507266424},
       {0.23438399574740026, 0.2068925739353589, -0.04785712804854072,
        0.016047422806516273},
       {0.21668178462325033, 0.4061232638673733, 0.18903651817005634,
        -0.02418210489983294},
       {0.22046221117676837, 0.3881934688431719, 0.32884431998005975, 0.0625}}};
  return tableau;
}

typedef struct kf_splitting {
  double S[KF_NODES][KF_NODES], G[KF_NODES][KF_NODES];
  double transform[KF_NODES][KF_NODES]; /* G S^-1 */
  double transformed_A[KF_NODES]
                      [KF_NODES]; /* G S^-1 A S, which is close to I */
} kf_splitting;

/* G has one value all along its diagonal, so one LU factorisation serves the
 * four solves, which follow each other. */
KF_INLINE kf_splitting kf_triangular_splitting(void) {
  const kf_splitting splitting = {
      {{1, -0.3981, -0.0135, 0.0707},
       {0, 1, 0.1442, -0.0919},
       {0, 0, 1, 0.2349},
       {0, 0, 0, 1}},
      {{5.5578, 0, 0, 0},
       {-6.6433, 5.5578, 0, 0},
       {6.7431, -9.581, 5.5578, 0},
       {-7.9583, 10.5784, -12.9851, 5.5578}},
      {{5.5578, 2.21256018, -0.244020877956, -0.132281675226},
       {-6.6433, 2.91310227, -0.509753897334, 0.857136599097},
       {6.7431, -6.89657189, 6.64331751654, -2.67104741133},
       {-7.9583, 7.41020077, -14.161088001, 10.1278888322}},
      {{1.064579212, -0.3405307384, -0.05447435359, 0.03346255652},
       {0.0106069548, 0.9919747572, 0.01818522708, 0.05820642328},
       {-0.00385841067, -0.03599994995, 0.8761483778, -0.2948070673},
       {0.001915655695, 0.03357877837, 0.09848812796, 1.192134146}}};
  return splitting;
}

#if KF_HAS(STAGE_LANES)
/* G is diagonal, so the four solves can run at once, each in its own lane. */
KF_INLINE kf_splitting kf_diagonal_splitting(void) {
  const kf_splitting splitting = {
      {{1, -0.731171, 0.224764, 0.067487},
       {-1.480877, 1, -0.272997, -0.067478},
       {2.90517, -2.55946, 1, 0.359049},
       {15.72897, -10.502045, 3.233578, 1}},
      {{6.880122, 0, 0, 0},
       {0, 5.962056, 0, 0},
       {0, 0, 5.085243, 0},
       {0, 0, 0, 4.499166}},
      {{-116.417812769, -25.7786783368, 4.0456165155, 4.66462070925},
       {-428.675128034, -144.226060105, 31.6775274191, 7.82412773954},
       {-1285.10968481, -600.923947713, 120.750305837, 2.82377459448},
       {1476.69049702, 841.320978026, -136.017025685, 10.4491884383}},
      {{-5.24580879, 4.304393915, -1.10883252, -0.2339469234},
       {-39.79304026, 28.55445382, -7.715394054, -1.961196457},
       {-164.516945, 114.05991, -31.70422139, -8.696042743},
       {216.3838621, -150.007748, 43.09694372, 12.50353123}}};
  return splitting;
}
#endif

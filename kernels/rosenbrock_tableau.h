/* Rosenbrock methods, as their coefficients. */
#pragma once

#include "dialect.h"

enum { KF_MOST_STAGES = 6 };

/* The new state is y + sum m_j K_j, and its error sum e_j K_j. */
typedef struct kf_rosenbrock {
  int stages;
  int error_order; /* the estimate shrinks as this power of the step */
  kf_real gamma;
  kf_real a[KF_MOST_STAGES][KF_MOST_STAGES];
  kf_real c[KF_MOST_STAGES][KF_MOST_STAGES];
  kf_real m[KF_MOST_STAGES], e[KF_MOST_STAGES];
} kf_rosenbrock;

/* Order 4, L-stable and stiffly accurate. Hairer and Wanner, Solving Ordinary
 * Differential Equations II, section VI.4. */
KF_INLINE kf_rosenbrock kf_rodas4(void) {
  const kf_rosenbrock method = {
      6,
      4,
      0.25,
      {{0},
       {1.544},
       {0.9466785280815826, 0.2557011698983284},
       {3.314825187068521, 2.896124015972201, 0.9986419139977817},
       {1.221224509226641, 6.019134481288629, 12.53708332932087,
        -0.6878860361058950},
       {1.221224509226641, 6.019134481288629, 12.53708332932087,
        -0.6878860361058950, 1}},
      {{0},
       {-5.6688},
       {-2.430093356833875, -0.2063599157091915},
       {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
       {7.496443313967647, -10.24680431464352, -33.99990352819905,
        11.70890893206160},
       {8.083246795921522, -7.981132988064893, -31.52159432874371,
        16.31930543123136, -6.058818238834054}},
      {1.221224509226641, 6.019134481288629, 12.53708332932087,
       -0.6878860361058950, 1, 1},
      {0, 0, 0, 0, 0, 1}};
  return method;
}

/* The integrators, as their coefficients. */
#pragma once

#include "kernels/integrators/settings.h"
#include "kernels/integrators/tableau.h"

#if KF_HAS(EXPRB4)
#include "kernels/integrators/exprb4.h"
#endif

#if KF_HAS(RADAU7)
/* Order 7. Its stages are coupled, so radau_tableau.h has its coefficients. */
KF_INLINE kf_method kf_radau7(void) {
  const kf_method method = {KF_COLLOCATION, 4, KF_EMBEDDED, 5,     0,   0,
                            false,          0, {{0}},       {{0}}, {0}, {0}};
  return method;
}
#endif

#if KF_HAS(RK4)
/* Order 4: Kutta's classical method. */
KF_INLINE kf_method kf_rk4(void) {
  const kf_method method = {KF_EXPLICIT,
                            4,
                            KF_BY_DOUBLING,
                            5,
                            0,
                            0,
                            false,
                            0,
                            {{0}, {0.5}, {0, 0.5}, {0, 0, 1}},
                            {{0}},
                            {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6},
                            {0}};
  return method;
}
#endif

#if KF_HAS(BACKWARD_EULER)
/* Order 1. */
KF_INLINE kf_method kf_backward_euler(void) {
  const kf_method method = {KF_SDIRK, 1, KF_BY_DOUBLING, 2,     0,   0,
                            false,    1, {{0}},          {{0}}, {1}, {0}};
  return method;
}
#endif

#if KF_HAS(SDIRK2)
/* Order 2 and L-stable, with gamma = 1 - sqrt(2) / 2. Alexander (1977). */
KF_INLINE kf_method kf_sdirk2(void) {
  const double gamma = 0.2928932188134524756;
  const kf_method method = {KF_SDIRK,
                            2,
                            KF_EMBEDDED,
                            2,
                            0,
                            0,
                            false,
                            gamma,
                            {{0}, {1 - gamma}},
                            {{0}},
                            {1 - gamma, gamma},
                            {-gamma, gamma}};
  return method;
}
#endif

#if KF_HAS(SDIRK4)
/* Order 4 and L-stable. Hairer and Wanner, Solving Ordinary Differential
 * Equations II, section IV.6. */
KF_INLINE kf_method kf_sdirk4(void) {
  const double gamma = 4.0 / 15;
  const double b[] = {2.100115700566932778, -0.7677800284445976813,
                      2.399816361080026398, -2.998818699869028161};
  const kf_method method = {
      KF_SDIRK,
      5,
      KF_EMBEDDED,
      4,
      0,
      0,
      false,
      gamma,
      {{0},
       {0.5},
       {0.3541539528432732316, -0.05415395284327323162},
       {0.08515494131138652076, -0.06484332287891555172,
        0.07915325296404206392},
       {b[0], b[1], b[2], b[3]}},
      {{0}},
      {b[0], b[1], b[2], b[3], gamma},
      {b[0] - 2.885264204387193942, b[1] + 0.1458793482962771337,
       b[2] - 2.390008682465139866, b[3] + 4.129393538556056675, gamma}};
  return method;
}
#endif

#if KF_HAS(ROS2)
/* Order 2 and L-stable, with gamma = 1 + sqrt(2) / 2. Verwer and others (1999).
 */
KF_INLINE kf_method kf_ros2(void) {
  const double gamma = 1.7071067811865475244;
  const kf_method method = {KF_ROSENBROCK,
                            2,
                            KF_EMBEDDED,
                            2,
                            0,
                            0,
                            true,
                            gamma,
                            {{0}, {1 / gamma}},
                            {{0}, {-2 / gamma}},
                            {1.5 / gamma, 0.5 / gamma},
                            {0.5 / gamma, 0.5 / gamma}};
  return method;
}
#endif

#if KF_HAS(YASS)
/* Order 1: one Newton iteration of backward Euler. */
KF_INLINE kf_method kf_yass(void) {
  const kf_method method = {KF_ROSENBROCK, 1, KF_BY_CHANGE, 1,     0,   0,
                            false,         1, {{0}},        {{0}}, {1}, {1}};
  return method;
}
#endif

#if KF_HAS(ROS3)
/* Order 3 and L-stable. Sandu and others (1997). */
KF_INLINE kf_method kf_ros3(void) {
  const kf_method method = {
      KF_ROSENBROCK,
      3,
      KF_EMBEDDED,
      3,
      2,
      0,
      true,
      0.435866521508459,
      {{0}, {1}, {1, 0}},
      {{0}, {-1.0156171083877702}, {4.07599564525377, 9.20767942983308}},
      {1, 6.1697947043828245, -0.42772256543218573},
      {0.5, -2.907955871680547, 0.2235406989781157}};
  return method;
}
#endif

#if KF_HAS(RODAS4)
/* Order 4, L-stable and stiffly accurate. Hairer and Wanner, Solving Ordinary
 * Differential Equations II, section VI.4. */
KF_INLINE kf_method kf_rodas4(void) {
  const double b[] = {1.221224509226641, 6.019134481288629, 12.53708332932087,
                      -0.6878860361058950};
  const kf_method method = {
      KF_ROSENBROCK,
      6,
      KF_EMBEDDED,
      4,
      0,
      0,
      false,
      0.25,
      {{0},
       {1.544},
       {0.9466785280815826, 0.2557011698983284},
       {3.314825187068521, 2.896124015972201, 0.9986419139977817},
       {b[0], b[1], b[2], b[3]},
       {b[0], b[1], b[2], b[3], 1}},
      {{0},
       {-5.6688},
       {-2.430093356833875, -0.2063599157091915},
       {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
       {7.496443313967647, -10.24680431464352, -33.99990352819905,
        11.70890893206160},
       {8.083246795921522, -7.981132988064893, -31.52159432874371,
        16.31930543123136, -6.058818238834054}},
      {b[0], b[1], b[2], b[3], 1, 1},
      {0, 0, 0, 0, 0, 1}};
  return method;
}
#endif

#if KF_HAS(RODAS5P)
/* Order 5, L-stable and stiffly accurate. Steinebach (2023). */
KF_INLINE kf_method kf_rodas5p(void) {
  const double b[] = {-7.502846399306121, 2.561846144803919,
                      -11.627539656261098, -0.18268767659942256,
                      0.030198172008377946};
  const kf_method method = {
      KF_ROSENBROCK,
      8,
      KF_EMBEDDED,
      5,
      0,
      0,
      true,
      0.21193756319429014,
      {{0},
       {3},
       {2.849394379747939, 0.45842242204463923},
       {-6.954028509809101, 2.489845061869568, -10.358996098473584},
       {2.8029986275628964, 0.5072464736228206, -0.3988312541770524,
        -0.04721187230404641},
       {b[0], b[1], b[2], b[3], b[4]},
       {b[0], b[1], b[2], b[3], b[4], 1},
       {b[0], b[1], b[2], b[3], b[4], 1, 1}},
      {{0},
       {-14.155112264123755},
       {-17.97296035885952, -2.859693295451294},
       {147.12150275711716, -1.41221402718213, 71.68940251302358},
       {165.43517024871676, -0.4592823456491126, 42.90938336958603,
        -5.961986721573306},
       {24.854864614690072, -3.0009227002832186, 47.4931110020768,
        5.5814197821558125, -0.6610691825249471},
       {30.91273214028599, -3.1208243349937974, 77.79954646070892,
        34.28646028294783, -19.097331116725623, -28.087943162872662},
       {37.80277123390563, -3.2571969029072276, 112.26918849496327,
        66.9347231244047, -40.06618937091002, -54.66780262877968,
        -9.48861652309627}},
      {b[0], b[1], b[2], b[3], b[4], 1, 1, 1},
      {0, 0, 0, 0, 0, 0, 0, 1}};
  return method;
}
#endif

/* Its family is KF_ABSENT if there is no such method here. */
KF_KERNEL kf_method kf_method_of(int code) {
  const kf_method absent = {KF_ABSENT, 0, 0,     0,     0,   0,
                            false,     0, {{0}}, {{0}}, {0}, {0}};
  switch (code) {
#if KF_HAS(RK4)
  case KF_RK4:
    return kf_rk4();
#endif
#if KF_HAS(BACKWARD_EULER)
  case KF_BACKWARD_EULER:
    return kf_backward_euler();
#endif
#if KF_HAS(SDIRK2)
  case KF_SDIRK2:
    return kf_sdirk2();
#endif
#if KF_HAS(SDIRK4)
  case KF_SDIRK4:
    return kf_sdirk4();
#endif
#if KF_HAS(ROS2)
  case KF_ROS2:
    return kf_ros2();
#endif
#if KF_HAS(YASS)
  case KF_YASS:
    return kf_yass();
#endif
#if KF_HAS(ROS3)
  case KF_ROS3:
    return kf_ros3();
#endif
#if KF_HAS(RODAS4)
  case KF_RODAS4:
    return kf_rodas4();
#endif
#if KF_HAS(RODAS5P)
  case KF_RODAS5P:
    return kf_rodas5p();
#endif
#if KF_HAS(RADAU7)
  case KF_RADAU7:
    return kf_radau7();
#endif
#if KF_HAS(EXPRB4)
  case KF_EXPRB4:
    return kf_exprb4();
#endif
  default:
    return absent;
  }
}

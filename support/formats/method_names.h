/* What configs call the methods and linear solvers of
 * kernels/integrators/settings.h. */
#pragma once

#include "kernels/integrators/settings.h"
#include "support/names.h"

/* Indexed by method. With `or_none`, the list includes KF_NO_METHOD. */
static inline kf_names kf_method_names(bool or_none) {
  static const char *const names[] = {
      [KF_RK4] = "rk4",         [KF_BACKWARD_EULER] = "backward-euler",
      [KF_SDIRK2] = "sdirk2",   [KF_SDIRK4] = "sdirk4",
      [KF_ROS2] = "ros2",       [KF_YASS] = "yass",
      [KF_ROS3] = "ros3",       [KF_RODAS4] = "rodas4",
      [KF_RODAS5P] = "rodas5p", [KF_EXPRB4] = "exprb4",
      [KF_RADAU7] = "radau7",   [KF_NO_METHOD] = "none"};
  return (kf_names){names, KF_NO_METHOD + or_none};
}

/* Only SUNDIALS and PETSc offer KLU. */
enum { KF_KLU = KF_GMRES + 1 };

static inline kf_names kf_linear_solver_names(bool or_klu) {
  static const char *const names[] = {[KF_SPARSE] = "sparse",
                                      [KF_DENSE] = "dense",
                                      [KF_GMRES] = "gmres",
                                      [KF_KLU] = "klu"};
  return (kf_names){names, KF_KLU + or_klu};
}

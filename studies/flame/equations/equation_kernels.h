/* The parts of a flame's equations that run along the grid on vector lanes. */
#pragma once

#include "studies/flame/equations/discretisation.h"

typedef struct kf_equation_kernels {
  size_t (*work_size)(const kf_flame_equations *e); /* in doubles */

  /* From the table u, these fill the species' and the energy's equations, and
   * the transport in the radial momentum's. */
  void (*residual)(const kf_flame_equations *e, bool unsteady);
  void (*jacobian)(const kf_flame_equations *e);

} kf_equation_kernels;

/* Each is named for its number of lanes. */
extern const kf_equation_kernels kf_equation_kernels_1, kf_equation_kernels_2,
    kf_equation_kernels_4, kf_equation_kernels_8;

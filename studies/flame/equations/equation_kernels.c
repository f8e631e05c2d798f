/* Built once per instruction set, whose width names the table. */
#include "studies/flame/equations/equation_kernels.h"

#include "studies/flame/equations/face_derivatives.h"
#include "studies/flame/equations/points.h"

#include "support/processor.h"

static size_t work_size(const kf_flame_equations *e) {
  return lay_out(e, true).size;
}

static void residual(const kf_flame_equations *e, bool unsteady) {
  workspace w = lay_out(e, false);
  for (int j = -1; j <= e->matrix.points; j += KF_WIDTH) {
    const point p = evaluate_point(&w, j, false);
    start_residual(&w, &p);
    if (unsteady)
      add_rates_of_change(&w, &p);
  }
  for (int j = -1; j < e->matrix.points; j += KF_WIDTH) {
    face f = start_face(&w, j);
    find_fluxes(&w, &f, false);
    add_fluxes(&w, &f);
  }
}

static void jacobian(const kf_flame_equations *e) {
  workspace w = lay_out(e, false);
  for (int j = -1; j <= e->matrix.points; j += KF_WIDTH) {
    const point p = evaluate_point(&w, j, true);
    start_jacobian(&w, &p);
  }
  for (int j = -1; j < e->matrix.points; j += KF_WIDTH) {
    face f = start_face(&w, j);
    find_fluxes(&w, &f, true);
    add_flux_derivatives(&w, &f);
  }
}

const kf_equation_kernels KF_NAMED_FOR_WIDTH(kf_equation_kernels_) = {
    work_size, residual, jacobian};

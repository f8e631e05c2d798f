/* Built once per instruction set, whose width names the table. */
#include "library/block/kernels.h"

#include "support/processor.h"

#include "kernels/lanes/lanes_vector.h"

#include "kernels/reactor/bordered_transpose.h"
#include "kernels/reactor/jacobian_forms.h"
#include "kernels/reactor/state_list.h"

static void multiply(const double *factors, size_t length, kf_stored *lanes) {
  for (size_t i = 0; factors && i < length; i++)
    lanes[i] *= factors[i];
}

static void gather(const double *rows, size_t count, size_t length,
                   const double *factors, void *lanes) {
  kf_gather_rows(rows, count, length, lanes);
  multiply(factors, length, lanes);
}

static void scatter(void *lanes, size_t count, size_t length,
                    const double *factors, double *rows) {
  multiply(factors, length, lanes);
  kf_scatter_rows(lanes, count, length, rows);
}

static void csr_jacobian(void *call, void *values) {
  kf_csr_jacobian(call, values);
}

static void jacobian_times(void *call, const void *v, void *Jv) {
  kf_jacobian_times(call, v, Jv);
}

static void solve_transposed(void *call, void *x) {
  kf_solve_transposed(call, x);
}

/* The border is found by solves with the species' factors, so a lost pivot or
 * a Jacobian that is not finite shows in its inverse. */
static bool factors_are_finite(const kf_call *call) {
  const kf_work w = kf_work_in(kf_tables_of(call->tables), call->work);
  const kf_lane sum = kf_sum(w.border->inverse[1], 3);
  return !kf_any(kf_not(kf_less(kf_abs(sum), kf_splat(HUGE_VAL))));
}

const kf_block_kernels KF_NAMED_FOR_WIDTH(kf_block_kernels_) = {
    gather,         scatter,          csr_jacobian,
    jacobian_times, solve_transposed, factors_are_finite};

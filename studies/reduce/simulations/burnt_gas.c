#include "studies/reduce/simulations/burnt_gas.h"

#include "studies/reduce/simulations/closed_reactor.h"

#include <math.h>

int kf_count_burnt_gas_values(const kf_simulation *simulation) {
  return 1 + kf_errors_per_point(simulation);
}

bool kf_fill_in_delays(const kf_simulation_call *s, kf_points points,
                       double *values) {
  double *delays = KF_NEW(s->arena, double, points.count);
  const bool is_parent = !points.items[0]->expected;
  if (is_parent && !kf_predict_delays(s, points, delays))
    return false;
  for (int i = 0; i < points.count; i++, values += s->simulation->value_count)
    values[0] = is_parent ? delays[i] : points.items[i]->expected[0];
  return true;
}

bool kf_run_has_apparatus(const kf_run *run) {
  return run->volume_points || run->pressure_rise != 0 || run->heat_loss != 0;
}

kf_run kf_run_to_sample(const kf_simulation *simulation, double delay,
                        int sample) {
  static const double in_delays[KF_SAMPLES] = {2, 10, HUGE_VAL};
  return kf_run_until(simulation, delay * in_delays[sample]);
}

/* An apparatus follows the clock, so with one the run starts again. */
void kf_run_on(kf_sampled_reactor *h, kf_run run) {
  const double end = run.end;
  if (h->start == 0 || kf_run_has_apparatus(&run)) {
    kf_candidate_state(h->s, h->point, h->y);
    h->start = 0;
  }
  run.end -= h->start;
  if (run.end > 0)
    h->status = kf_solver_integrate(h->solver, h->y, &run, h->s->error);
  h->start = end;
}

bool kf_trace_to_the_end(const kf_simulation_call *s, const kf_point *point,
                         kf_observer observer) {
  return kf_trace_until(s, point, HUGE_VAL, observer);
}

#include "tests/soak/paths.h"

#include "tests/soak/soak.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { H2 = 1, H, O2 = 4, N2 = 10, SIZE };

static int faults_with_undershoot(path *advance, double T, double X_H,
                                  int calls, double dt, double expected,
                                  double tolerance) {
  const double total = 101325 / (KF_GAS_CONSTANT * T);
  double y[SIZE] = {T, [H2] = 2 / 6.76 * total, [H] = X_H * total,
                    [O2] = 1 / 6.76 * total, [N2] = 3.76 / 6.76 * total};
  int remedies = 0;
  int status = KF_CELL_OK;
  for (int call = 0; call < calls && status == KF_CELL_OK; call++) {
    path_cell cell = {KF_CONSTANT_VOLUME, y, dt};
    status = advance(&cell);
    remedies |= cell.remedies;
  }
  if (status == KF_CELL_OK && fabs(y[0] - expected) < tolerance &&
      remedies == (KF_CELL_RETRIED | KF_CELL_CLIPPED | KF_CELL_ATOMS_RESTORED))
    return 0;
  printf("from %g K in %d calls: status %d, remedies %d, %.3f K for %.3f K\n",
         T, calls, status, remedies, y[0], expected);
  return 1;
}

/* The second ends in mid-ignition, where 1 K is 2e-5 of the time. */
int faults_with_undershoots(path *advance) {
  return faults_with_undershoot(advance, 1200, -1e-8, 1, 1e-3, 2947.652, 0.01) +
         faults_with_undershoot(advance, 1200, -1e-8, 44, 1e-6, 1558.053, 1) +
         faults_with_undershoot(advance, 1000, -1e-9, 1, 5e-4, 2908.624, 0.01);
}

static void compare_cell(soak *k, const batch *b, trial *t, path *advance) {
  double energy = energy_of(&k->subject, b->kind, t->before);
  path_cell cell = {(int)b->kind,
                    memcpy(t->after, t->before, SIZE * sizeof *t->after),
                    t->dt,
                    t->step,
                    b->by_energy ? &energy : NULL,
                    b->clocked ? t->forcing : NULL};
  const int status = advance(&cell);
  if (status == PATH_DOES_NOT_APPLY)
    return;
  k->cells++;
  if (status != t->status)
    note_fault(k, b, t, kf_cell_status_text(status));
  if (status != KF_CELL_OK || t->status != KF_CELL_OK)
    return;
  audit_trial(k, b, t);
  compare_with_second_solver(k, b, t);
}

int faults_on_soak_cells(path *advance, long long cells) {
  soak k = {.rtol = 1e-6, .atol = 1e-12, .seed = 17};
  kf_error error;
  study_mechanism("h2.yaml", &k.subject);
  for (int kind = 0; kind < 4; kind++) {
    require(kf_solver_create(k.subject.model, (kf_reactor_kind)kind, NULL,
                             &k.solvers[kind], &error),
            &error);
    k.second_solvers[kind] = k.solvers[kind];
  }
  burn_gases(&k.subject, &k.seed);
  static double states[BATCH_CELLS][3][SIZE];
  batch b;
  for (int c = 0; c < BATCH_CELLS; c++)
    b.trials[c] = (trial){
        .before = states[c][0], .after = states[c][1], .forcing = states[c][2]};
  while (k.cells < (getenv("KINFORGE_LONG") ? 100 * cells : cells)) {
    draw_batch(&k.subject, &k.seed, &b);
    advance_batch(&k.subject, k.solvers[b.kind], &b);
    for (int c = 0; c < BATCH_CELLS; c++)
      compare_cell(&k, &b, &b.trials[c], advance);
  }
  printf("%lld cells; the worst disagreement is %.2g of its limit\n", k.cells,
         k.worst[AGREEMENT]);
  for (int kind = 0; kind < 4; kind++)
    kf_solver_free(k.solvers[kind]);
  free_subject(&k.subject);
  return (int)k.faults;
}

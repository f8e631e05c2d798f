/* The soak's cells get the CPU's status, agree with it, and pass the audit. */
#include "tests/gpu/groups.h"
#include "tests/gpu/mesh.h"
#include "tests/soak/soak.h"

static void check_batch(soak *k, batch *b) {
  int statuses[BATCH_CELLS];
  draw_batch(&k->subject, &k->seed, b);
  batch on_cpu = *b;
  advance_batch(&k->subject, k->second_solvers[b->kind], &on_cpu);
  for (int c = 0; c < BATCH_CELLS; c++)
    statuses[c] = on_cpu.trials[c].status;
  advance_batch(&k->subject, k->solvers[b->kind], b);
  for (int c = 0; c < BATCH_CELLS; c++, k->cells++) {
    const trial *t = &b->trials[c];
    if (t->status != statuses[c])
      note_fault(k, b, t, "its status is not the CPU's");
    audit_trial(k, b, t);
    if (t->status == KF_CELL_OK)
      compare_with_second_solver(k, b, t);
  }
}

static void check_mechanism(const char *path, size_t batches) {
  soak k = {.rtol = 1e-6, .atol = 1e-12, .seed = 21};
  study_mechanism(path, &k.subject);
  for (int kind = 0; kind < 4; kind++) {
    k.solvers[kind] = gpu_solver(k.subject.model, kind, DEFAULTS);
    k.second_solvers[kind] = solver_of(k.subject.model, kind, DEFAULTS);
  }
  burn_gases(&k.subject, &k.seed);
  const size_t size = (size_t)k.subject.species + 1;
  double *states = doubles(3 * size * BATCH_CELLS);
  batch b;
  for (size_t c = 0; c < BATCH_CELLS; c++)
    b.trials[c] = (trial){.before = states + 3 * c * size,
                          .after = states + (3 * c + 1) * size,
                          .forcing = states + (3 * c + 2) * size};
  for (size_t i = 0; i < batches; i++)
    check_batch(&k, &b);
  print_message("%lld cells; the worst disagreement is %.2g of its limit\n",
                k.cells, k.worst[AGREEMENT]);
  free(states);
  for (int kind = 0; kind < 4; kind++) {
    kf_solver_free(k.solvers[kind]);
    kf_solver_free(k.second_solvers[kind]);
  }
  free_subject(&k.subject);
  assert_true(k.compared > 0);
  assert_int_equal(k.faults, 0);
}

/* Emulated, the block kernel is by far the slower. On a GPU it is the thread
 * kernel, since so small a batch waits for its hardest cell. */
static size_t batch_count(size_t for_blocks) {
  if (!strcmp(gpu_kernel, "block"))
    return cell_count(for_blocks);
#ifdef EMULATED
  return cell_count(5 * for_blocks);
#else
  return 10 * for_blocks;
#endif
}

static void soak_of_hydrogen_passes(void **state) {
  check_mechanism("mechanisms/h2.yaml", batch_count(2));
}

static void soak_of_air_passes(void **state) {
  check_mechanism("mechanisms/air.yaml", batch_count(1));
}

int test_soak(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(soak_of_hydrogen_passes),
                                     cmocka_unit_test(soak_of_air_passes)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

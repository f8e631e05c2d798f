/* Usage: soak MECH CELLS COMPARED [KEY=VALUE ...]
 *
 * COMPARED of the cells are also solved by another family. The keys are a
 * solver config's, `seed`, `may-fail`: the share of cells that may, and `save`:
 * a folder for the cells at fault, as CELL-REACTOR.csv. */
#include "tests/soak/soak.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void set(kf_config *config, const char *key, const char *value) {
  kf_error error;
  require(kf_config_set(config, key, value, &error), &error);
}

static kf_config *new_config(void) {
  kf_error error;
  kf_config *config = NULL;
  require(kf_config_create(&config, &error), &error);
  return config;
}

static kf_status make_solvers(const soak *k, const kf_config *config,
                              kf_solver **solvers, kf_error *error) {
  kf_status status = KF_OK;
  for (int kind = 0; kind < 4 && status == KF_OK; kind++)
    status = kf_solver_create(k->subject.model, (kf_reactor_kind)kind, config,
                              &solvers[kind], error);
  return status;
}

/* A build without CVODES makes do with another native method. */
static void make_second_solvers(soak *k, const char *type) {
  kf_error error;
  kf_config *config = new_config();
  const bool native = !strstr("cvodes arkode petsc", type);
  set(config, "rtol", "1e-10");
  set(config, "atol", "1e-20");
  set(config, "max-steps", "20000");
  set(config, "type", native ? "cvodes" : "rodas5p");
  if (make_solvers(k, config, k->second_solvers, &error) == KF_UNAVAILABLE) {
    set(config, "type", "sdirk4");
    require(make_solvers(k, config, k->second_solvers, &error), &error);
  }
  kf_config_free(config);
}

static void set_up(soak *k, char **settings) {
  kf_error error;
  kf_config *config = new_config();
  const char *type = "auto";
  for (; *settings; settings++) {
    char *value = *settings;
    const char *key = strsep(&value, "=");
    if (!value)
      abort();
    if (!strcmp(key, "seed"))
      k->seed = strtoull(value, NULL, 10);
    else if (!strcmp(key, "may-fail"))
      k->may_fail = strtod(value, NULL);
    else if (!strcmp(key, "save"))
      k->folder = value;
    else
      set(config, key, value);
    type = !strcmp(key, "type") ? value : type;
    k->rtol = !strcmp(key, "rtol") ? strtod(value, NULL) : k->rtol;
    k->atol = !strcmp(key, "atol") ? strtod(value, NULL) : k->atol;
  }
  require(make_solvers(k, config, k->solvers, &error), &error);
  kf_config_free(config);
  make_second_solvers(k, type);
}

static void run(soak *k, long long cells, long long compared) {
  const size_t size = (size_t)k->subject.species + 1;
  double *states = doubles(3 * size * BATCH_CELLS);
  batch b;
  for (size_t c = 0; c < BATCH_CELLS; c++)
    b.trials[c] = (trial){.before = states + 3 * c * size,
                          .after = states + (3 * c + 1) * size,
                          .forcing = states + (3 * c + 2) * size};
  while (k->cells < cells) {
    draw_batch(&k->subject, &k->seed, &b);
    advance_batch(&k->subject, k->solvers[b.kind], &b);
    for (const trial *t = b.trials; t < b.trials + BATCH_CELLS; t++) {
      audit_trial(k, &b, t);
      if (t->status == KF_CELL_OK && k->cells * compared % cells < compared)
        compare_with_second_solver(k, &b, t);
      k->statuses[t->status & 31]++;
      k->most_cost = fmax(k->most_cost, t->cost);
      k->cells++;
    }
  }
  free(states);
}

static void report(const soak *k) {
  printf("%lld cells, %lld compared, %lld faults, "
         "costliest %.0f\n",
         k->cells, k->compared, k->faults, k->most_cost);
  for (int status = 0; status < 32; status++)
    if (k->statuses[status])
      printf("%10lld %s\n", k->statuses[status], kf_cell_status_text(status));
  printf("worst shares of the limits: conservation %.2g, given energy %.2g, "
         "integrated energy %.2g, negatives %.2g, agreement %.2g\n",
         k->worst[CONSERVATION], k->worst[GIVEN_ENERGY],
         k->worst[INTEGRATED_ENERGY], k->worst[NEGATIVES], k->worst[AGREEMENT]);
}

int main(int count, char **words) {
  if (count < 4) {
    fputs("Usage: soak MECH CELLS COMPARED [KEY=VALUE ...]\n", stderr);
    return 2;
  }
  soak k = {.rtol = 1e-6, .atol = 1e-12, .seed = 1};
  study_mechanism(words[1], &k.subject);
  set_up(&k, words + 4);
  burn_gases(&k.subject, &k.seed);
  run(&k, strtoll(words[2], NULL, 10), strtoll(words[3], NULL, 10));
  report(&k);
  for (int kind = 0; kind < 4; kind++) {
    kf_solver_free(k.solvers[kind]);
    kf_solver_free(k.second_solvers[kind]);
  }
  free_subject(&k.subject);
  const long long failed = k.cells - k.statuses[KF_CELL_OK] -
                           k.statuses[KF_CELL_NEGATIVE_HEAT_CAPACITY];
  return k.faults > 0 || (double)failed > k.may_fail * (double)k.cells;
}

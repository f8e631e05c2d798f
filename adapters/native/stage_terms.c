/* Built for AVX2 alone. */
#include "adapters/native/stage_terms.h"

#include "kernels/lanes/lanes_vector.h"

#include "kernels/reactor/apparatus_term.h"

#include <string.h>

static void source(void *terms, const void *y, void *dydt) {
  kf_source_with_terms(terms, y, dydt);
}

static void linearise(void *terms, const void *y, void *dydt) {
  kf_linearise_with_terms(terms, y, dydt);
}

static void factor(void *terms, const void *shift) {
  kf_factor_with_terms(terms, *(const kf_lane *)shift);
}

static void solve(void *terms, void *x) {
  kf_call factors = *((kf_terms *)terms)->base;
  kf_solve_with_terms(terms, &factors, x);
}

static void determinant_sign(void *terms, void *sign) {
  kf_call factors = *((kf_terms *)terms)->base;
  *(kf_lane *)sign = kf_determinant_sign_with_terms(terms, &factors);
}

static void set_time(void *terms, const void *t) {
  memcpy(&((kf_terms *)terms)->t, t, sizeof(kf_lane));
}

size_t kf_stage_terms_size(int unknowns) {
  return sizeof(kf_terms) / sizeof(double) + KF_WIDTH * kf_terms_size(unknowns);
}

const kf_operations *kf_start_stage_terms(void *block,
                                          const kf_operations *model,
                                          const kf_call *base,
                                          kf_apparatus *apparatus) {
  static const kf_operations operations = {.width = KF_WIDTH,
                                           .source = source,
                                           .linearise = linearise,
                                           .factor = factor,
                                           .solve = solve,
                                           .determinant_sign = determinant_sign,
                                           .set_time = set_time};
  kf_terms *terms = block;
  kf_start_terms(terms, model, base, apparatus->size, (kf_stored *)(terms + 1));
  kf_set_term(terms, kf_apparatus_term(apparatus));
  return &operations;
}

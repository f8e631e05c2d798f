/* The mechanism's sizes, names, weights and constants. */
#include <kinforge/chemkin.h>

#include "adapters/chemkin/handle.h"
#include "adapters/chemkin/query.h"
#include "support/floating_point.h"

#include <math.h>
#include <string.h>

void ckindx_(const void *ickwrk, const double *rckwrk, void *mm, void *kk,
             void *ii, void *nfit) {
  enum { NASA_COEFFICIENTS = 7 };
  const kf_ck_sizes sizes = kf_ck_read_handle(ickwrk).sizes;
  (void)rckwrk;
  kf_ck_put_integer(sizes.integer_bytes, mm, 0, sizes.elements);
  kf_ck_put_integer(sizes.integer_bytes, kk, 0, sizes.species);
  kf_ck_put_integer(sizes.integer_bytes, ii, 0, sizes.reactions);
  kf_ck_put_integer(sizes.integer_bytes, nfit, 0, NASA_COEFFICIENTS);
}

/* An integer cannot be NaN, so this stands for a count that cannot be given. */
enum { NO_COUNT = -INT32_MAX };

static int32_t atoms_in(const kf_ck_gas *gas, int species, int element) {
  const double atoms = kf_mechanism_atoms(
      gas->mechanism, species, kf_mechanism_element(gas->mechanism, element));
  return atoms == floor(atoms) && fabs(atoms) < INT32_MAX ? (int32_t)atoms
                                                          : NO_COUNT;
}

void ckncf_(const void *mdim, const void *ickwrk, const double *rckwrk,
            void *ncf) {
  const kf_ck_handle handle = kf_ck_read_handle(ickwrk);
  const int bytes = handle.sizes.integer_bytes;
  const int64_t rows = kf_ck_get_integer(bytes, mdim, 0);
  const bool known = handle.gas && rows >= handle.sizes.elements;
  const kf_environment host = kf_hold_environment();
  (void)rckwrk;
  kf_ck_put_integer(bytes, ncf, 0, NO_COUNT);
  for (int k = 0; k < handle.sizes.species; k++)
    for (int m = 0; m < handle.sizes.elements && m < rows; m++)
      kf_ck_put_integer(bytes, ncf, (size_t)(m + k * rows),
                        known ? atoms_in(handle.gas, k, m) : NO_COUNT);
  kf_restore_environment(host);
}

void ckrp_(const void *ickwrk, const double *rckwrk, double *ru, double *ruc,
           double *pa) {
  const double one = kf_ck_read_handle(ickwrk).gas ? 1 : (double)NAN;
  (void)rckwrk;
  *ru = one * KF_CGS_GAS_CONSTANT;
  *ruc = one * (KF_CGS_GAS_CONSTANT / KF_CGS_CALORIE);
  *pa = one * KF_CGS_ATMOSPHERE;
}

static bool find_atomic_weights(const kf_ck_query *q, double *weights) {
  for (int m = 0; m < q->gas->elements; m++)
    weights[m] = kf_mechanism_atomic_weight(q->gas->mechanism, m);
  return true;
}

static bool find_molar_masses(const kf_ck_query *q, double *weights) {
  kf_ck_scale(1, q->gas->molar_masses, q->gas->species, weights);
  return true;
}

void ckawt_(const void *ickwrk, const double *rckwrk, double *weights) {
  (void)rckwrk;
  kf_ck_answer(ickwrk, (kf_ck_formula){find_atomic_weights, KF_CK_EACH_ELEMENT},
               0, (kf_ck_state){0}, weights);
}

void ckwt_(const void *ickwrk, const double *rckwrk, double *weights) {
  (void)rckwrk;
  kf_ck_answer(ickwrk, (kf_ck_formula){find_molar_masses, KF_CK_EACH_SPECIES},
               0, (kf_ck_state){0}, weights);
}

/* In capitals, which is how CHEMKIN's hosts look for them. */
static bool put_element(const kf_ck_gas *gas, int m, char *name,
                        size_t length) {
  const bool fits =
      kf_ck_put_text(name, length, kf_mechanism_element(gas->mechanism, m));
  for (size_t i = 0; i < length; i++)
    if (name[i] >= 'a' && name[i] <= 'z')
      name[i] = (char)(name[i] - 'a' + 'A');
  return fits;
}

static bool put_species(const kf_ck_gas *gas, int k, char *name,
                        size_t length) {
  return kf_ck_put_text(name, length, kf_model_species_name(gas->model, k));
}

static void put_names(const char *cckwrk, bool elements, char *names,
                      size_t length, void *kerr) {
  const kf_ck_handle handle = kf_ck_read_handle(cckwrk);
  const int count = elements ? handle.sizes.elements : handle.sizes.species;
  bool done = handle.gas;
  memset(names, ' ', (size_t)count * length);
  for (int i = 0; handle.gas && i < count; i++, names += length)
    done &=
        (elements ? put_element : put_species)(handle.gas, i, names, length);
  kf_ck_put_integer(handle.sizes.integer_bytes, kerr, 0, !done);
}

void cksyme_(const char *cckwrk, const void *lout, char *names, void *kerr,
             size_t cckwrk_length, size_t name_length) {
  (void)lout, (void)cckwrk_length;
  put_names(cckwrk, true, names, name_length, kerr);
}

void cksyms_(const char *cckwrk, const void *lout, char *names, void *kerr,
             size_t cckwrk_length, size_t name_length) {
  (void)lout, (void)cckwrk_length;
  put_names(cckwrk, false, names, name_length, kerr);
}

/* Without blanks, as CHEMKIN writes it. The forward half of a reaction with REV
 * has =>, which becomes <=>. Returns the length that the whole equation needs.
 */
static size_t put_equation(const kf_ck_gas *gas, int reaction, char *text,
                           size_t length) {
  const char *rest =
      kf_mechanism_equation(gas->mechanism, gas->model_indices[reaction]);
  const char *before_arrow =
      kf_ck_has_reverse(gas, reaction) ? strstr(rest, " => ") : NULL;
  size_t needed = 0;
  for (; *rest; rest++) {
    const char c = (char)(rest == before_arrow ? '<' : *rest);
    if (c != ' ' && needed < length)
      text[needed] = c;
    needed += c != ' ';
  }
  return needed;
}

void cksymr_(const void *i, const void *lout, const void *ickwrk,
             const double *rckwrk, const char *cckwrk, void *lt, char *istr,
             void *kerr, size_t cckwrk_length, size_t istr_length) {
  const kf_ck_handle handle = kf_ck_read_handle(ickwrk);
  const int bytes = handle.sizes.integer_bytes;
  const int64_t reaction = kf_ck_get_integer(bytes, i, 0);
  const bool exists =
      handle.gas && reaction >= 1 && reaction <= handle.sizes.reactions;
  (void)lout, (void)rckwrk, (void)cckwrk, (void)cckwrk_length;
  memset(istr, ' ', istr_length);
  const size_t needed =
      exists ? put_equation(handle.gas, (int)reaction - 1, istr, istr_length)
             : 0;
  const bool fits = needed <= istr_length;
  kf_ck_put_integer(bytes, lt, 0, (int32_t)(fits ? needed : istr_length));
  kf_ck_put_integer(bytes, kerr, 0, !exists || !fits);
}

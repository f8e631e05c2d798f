/* KFINIT and KFFREE. */
#include <kinforge/chemkin.h>

#include "adapters/chemkin/handle.h"
#include "support/floating_point.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ICKWRK, RCKWRK, CCKWRK, RMCWRK, ARRAYS };

typedef struct work_array {
  const char *name;
  void *start;
  size_t element_bytes;
  size_t needed_bytes;
  int64_t length;
} work_array;

/* The second of four 4-byte lengths is not 0, so they cannot be read as two
 * small 8-byte ones. Lengths that were left at 0 are taken to have 4 bytes,
 * which is safe to read and write in either case. */
static int integer_bytes_in(const void *lengths) {
  uint64_t wide[2];
  memcpy(wide, lengths, sizeof wide);
  const bool is_wide = wide[0] && (wide[0] | wide[1]) <= INT32_MAX;
  return is_wide ? sizeof(int64_t) : sizeof(int32_t);
}

static bool is_long_enough(const work_array *a) {
  return a->length > 0 &&
         (size_t)a->length * a->element_bytes >= a->needed_bytes;
}

static bool check_lengths(const work_array *arrays, kf_error *error) {
  for (int i = 0; i < ARRAYS; i++)
    if (!is_long_enough(arrays + i) && (i != RMCWRK || arrays[i].length))
      return kf_fail(error, KF_BAD_INPUT,
                     "%s needs %zu bytes, but has %lld elements of %zu",
                     arrays[i].name, arrays[i].needed_bytes,
                     (long long)arrays[i].length, arrays[i].element_bytes);
  return true;
}

/* A host that reads CHEMKIN's own entries from a real array gets NaN. After a
 * failure, no array keeps the handle of an earlier mechanism. */
static void clear(const work_array *arrays) {
  for (int i = 0; i < ARRAYS; i++) {
    const work_array *a = arrays + i;
    if (i == RCKWRK || i == RMCWRK)
      for (int64_t j = 0; j < a->length; j++)
        ((double *)a->start)[j] = (double)NAN;
    else if (is_long_enough(a))
      memset(a->start, 0, a->needed_bytes);
  }
}

typedef struct fortran_text {
  const char *start;
  size_t length;
} fortran_text;

/* Without its trailing blanks. The caller frees it. */
static char *copy_of(fortran_text text) {
  while (text.length && text.start[text.length - 1] == ' ')
    text.length--;
  return strndup(text.start, text.length);
}

static bool load(const fortran_text files[3], bool needs_transport,
                 kf_ck_gas **gas, kf_error *error) {
  char *chem = copy_of(files[0]);
  char *therm = copy_of(files[1]);
  char *tran = copy_of(files[2]);
  bool done = (chem && therm && tran) || kf_out_of_memory(error);
  if (done) {
    const kf_read_options options = {sizeof options,
                                     .thermo_file = *therm ? therm : NULL,
                                     .transport_file = *tran ? tran : NULL};
    done = kf_ck_load_gas(chem, &options, needs_transport, gas, error);
  }
  free(chem);
  free(therm);
  free(tran);
  return done;
}

/* Returns the message for the host: the error, or else the first warning. */
static const char *set_up(const fortran_text files[3], const work_array *arrays,
                          kf_error *error) {
  kf_ck_gas *gas = NULL;
  if (!check_lengths(arrays, error) ||
      !load(files, arrays[RMCWRK].length > 0, &gas, error)) {
    kf_ck_free_gas(gas);
    return error->message;
  }
  for (int i = 0; i < ARRAYS; i++)
    if (i != RCKWRK && arrays[i].length)
      kf_ck_write_handle(arrays[i].start, gas,
                         (int)arrays[ICKWRK].element_bytes);
  const char *warning = kf_mechanism_warning(gas->mechanism, 0);
  return warning ? warning : "";
}

void kfinit_(const char *chem, const char *therm, const char *tran,
             const void *lengths, void *ickwrk, double *rckwrk, char *cckwrk,
             double *rmcwrk, void *ierr, char *message, size_t chem_length,
             size_t therm_length, size_t tran_length, size_t cckwrk_length,
             size_t message_length) {
  const int bytes = integer_bytes_in(lengths);
  const fortran_text files[] = {
      {chem, chem_length}, {therm, therm_length}, {tran, tran_length}};
  work_array arrays[ARRAYS] = {
      {"ICKWRK", ickwrk, (size_t)bytes, sizeof(kf_ck_handle), 0},
      {"RCKWRK", rckwrk, sizeof *rckwrk, sizeof *rckwrk, 0},
      {"CCKWRK", cckwrk, cckwrk_length, sizeof(kf_ck_handle), 0},
      {"RMCWRK", rmcwrk, sizeof *rmcwrk, sizeof(kf_ck_handle), 0}};
  for (size_t i = 0; i < ARRAYS; i++)
    arrays[i].length = kf_ck_get_integer(bytes, lengths, i);
  kf_error error = {.status = KF_OK};
  const kf_environment host = kf_hold_environment();
  clear(arrays);
  kf_ck_put_text(message, message_length, set_up(files, arrays, &error));
  kf_ck_put_integer(bytes, ierr, 0, (int32_t)error.status);
  kf_restore_environment(host);
}

void kffree_(void *ickwrk) {
  kf_ck_handle handle = kf_ck_read_handle(ickwrk);
  if (!handle.gas)
    return;
  kf_ck_free_gas(handle.gas);
  handle.gas = NULL;
  memcpy(ickwrk, &handle, sizeof handle);
}

/* What the work arrays hold. A host may copy them anywhere, so nothing that
 * they point to is read until they are known to be this process's own. */
#pragma once

#include "adapters/chemkin/gas.h"

#include <stdint.h>

typedef struct kf_ck_sizes {
  int32_t integer_bytes; /* of the host's INTEGER and LOGICAL */
  int32_t elements, species, reactions;
} kf_ck_sizes;

typedef struct kf_ck_handle {
  kf_ck_sizes sizes;
  kf_ck_gas *gas;
  uint64_t sizes_check, process_check;
} kf_ck_handle;

void kf_ck_write_handle(void *array, kf_ck_gas *gas, int integer_bytes);

/* The gas is NULL unless KFINIT filled the array in this process. The counts
 * are 0 unless it did so in some process. */
kf_ck_handle kf_ck_read_handle(const void *array);

/* These take element i of an array of the host's integers or logicals. */
int64_t kf_ck_get_integer(int bytes, const void *array, size_t i);
void kf_ck_put_integer(int bytes, void *array, size_t i, int32_t value);

/* Pads the text with blanks, and returns whether it fits. */
bool kf_ck_put_text(char *string, size_t length, const char *text);

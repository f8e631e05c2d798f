#include "adapters/chemkin/handle.h"

#include "adapters/chemkin/hash.h"

#include <string.h>
#include <sys/auxv.h>

static uint64_t hash_of_16_bytes(uint64_t hash, const void *bytes) {
  uint64_t words[2];
  memcpy(words, bytes, sizeof words);
  return kf_ck_hash(kf_ck_hash(hash, words[0]), words[1]);
}

static uint64_t sizes_check(const kf_ck_handle *handle) {
  _Static_assert(sizeof handle->sizes == 16, "the check covers every size");
  return hash_of_16_bytes(0, &handle->sizes);
}

/* Linux gives each program that it starts 16 random bytes. Unlike a process ID,
 * they differ between nodes and containers, cost no system call, and stay the
 * same in a forked child, where the gas is still valid. */
static uint64_t process_check(const kf_ck_handle *handle) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  const void *random_bytes = (const void *)getauxval(AT_RANDOM);
  return hash_of_16_bytes(handle->sizes_check ^ (uintptr_t)handle->gas,
                          random_bytes);
}

void kf_ck_write_handle(void *array, kf_ck_gas *gas, int integer_bytes) {
  kf_ck_handle handle = {
      .sizes = {integer_bytes, gas->elements, gas->species, gas->reactions},
      .gas = gas};
  handle.sizes_check = sizes_check(&handle);
  handle.process_check = process_check(&handle);
  memcpy(array, &handle, sizeof handle);
}

kf_ck_handle kf_ck_read_handle(const void *array) {
  kf_ck_handle handle;
  memcpy(&handle, array, sizeof handle);
  if (handle.sizes_check != sizes_check(&handle))
    return (kf_ck_handle){.sizes.integer_bytes = sizeof(int32_t)};
  if (handle.process_check != process_check(&handle))
    handle.gas = NULL;
  return handle;
}

int64_t kf_ck_get_integer(int bytes, const void *array, size_t i) {
  return bytes == sizeof(int64_t) ? ((const int64_t *)array)[i]
                                  : ((const int32_t *)array)[i];
}

void kf_ck_put_integer(int bytes, void *array, size_t i, int32_t value) {
  if (bytes == sizeof(int64_t))
    ((int64_t *)array)[i] = value;
  else
    ((int32_t *)array)[i] = value;
}

bool kf_ck_put_text(char *string, size_t length, const char *text) {
  const size_t used = strnlen(text, length);
  memcpy(string, text, used);
  memset(string + used, ' ', length - used);
  return !text[used];
}

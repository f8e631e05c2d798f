#include "support/dictionary.h"

#include <string.h>

typedef struct kf_dictionary_entry {
  const char *key;
  size_t size;
  int index;
} entry;

uint64_t kf_hash(uint64_t hash, const void *bytes, size_t size) {
  const unsigned char *byte = bytes;
  for (size_t i = 0; i < size; i++)
    hash = (hash ^ byte[i]) * UINT64_C(1099511628211);
  return hash;
}

/* The key's entry, or the empty one where it belongs. */
static entry *probe(const kf_dictionary *dictionary, const void *key,
                    size_t size) {
  for (size_t i = kf_hash(KF_HASH_START, key, size) >> 16;; i++) {
    entry *found = &dictionary->entries[i & (dictionary->capacity - 1)];
    if (!found->key ||
        (found->size == size && memcmp(found->key, key, size) == 0))
      return found;
  }
}

static void grow(kf_dictionary *dictionary) {
  const kf_dictionary old = *dictionary;
  dictionary->capacity = old.capacity ? 2 * old.capacity : 64;
  dictionary->entries = KF_NEW(old.arena, entry, dictionary->capacity);
  for (size_t i = 0; i < old.capacity; i++)
    if (old.entries[i].key)
      *probe(dictionary, old.entries[i].key, old.entries[i].size) =
          old.entries[i];
}

int kf_look_up(const kf_dictionary *dictionary, const void *key, size_t size) {
  if (!dictionary->count)
    return -1;
  const entry *found = probe(dictionary, key, size);
  return found->key ? found->index : -1;
}

int *kf_enter(kf_dictionary *dictionary, const void *key, size_t size) {
  if (2 * dictionary->count >= dictionary->capacity)
    grow(dictionary);
  entry *found = probe(dictionary, key, size);
  if (!found->key) {
    *found = (entry){kf_copy_span(dictionary->arena, key, size), size, -1};
    dictionary->count++;
  }
  return &found->index;
}

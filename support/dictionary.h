/* A hash table from bytes to an index. */
#pragma once

#include "support/arena.h"

#include <stdint.h>

/* Start one as {.arena = arena}. */
typedef struct kf_dictionary {
  kf_arena *arena;
  struct kf_dictionary_entry *entries;
  size_t count, capacity;
} kf_dictionary;

/* The key's index, or -1. */
int kf_look_up(const kf_dictionary *dictionary, const void *key, size_t size);

/* Returns a pointer to the key's index, valid until the next call. A new key is
 * copied, and its index starts as -1. */
int *kf_enter(kf_dictionary *dictionary, const void *key, size_t size);

#define KF_HASH_START UINT64_C(14695981039346656037)

/* Continues a 64-bit FNV-1a hash. */
uint64_t kf_hash(uint64_t hash, const void *bytes, size_t size);

/* The reader of tables of states. */
#include "input.h"

#include "cli/input/states.h"

static bool read_table(kf_arena *arena, void *path, kf_error *error) {
  static const char *const species[] = {"H2", "O2",     "AR",   "N2",
                                        "E",  "CH2(S)", "a,\"b"};
  kf_states states;
  bool found = kf_open_states(arena, path, KF_NAMES(species), &states, error);
  while (found)
    if (!kf_next_state(&states, &found, error))
      return false;
  return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  input in = open_input(bytes, size);
  kf_error error;
  kf_arena_run(read_table, in.path, NULL, &error);
  close(in.descriptor);
  return 0;
}

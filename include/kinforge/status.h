/* How calls report failure. */
#ifndef KINFORGE_STATUS_H
#define KINFORGE_STATUS_H

#ifdef __cplusplus
#define KF_API extern "C" __attribute__((visibility("default")))
#else
#define KF_API __attribute__((visibility("default")))
#endif

/* A struct that opens with struct_size, with that set and all else zero:
 *
 *   kf_cells cells = KF_INIT(kf_cells);
 *
 * C may write {sizeof cells, .count = n} instead, which C++ forbids. */
#ifdef __cplusplus
#define KF_INIT(type)                                                          \
  ([] {                                                                        \
    type kf_empty{};                                                           \
    kf_empty.struct_size = sizeof kf_empty;                                    \
    return kf_empty;                                                           \
  }())
#else
#define KF_INIT(type) ((type){.struct_size = sizeof(type)})
#endif

typedef enum kf_status {
  KF_OK = 0,
  KF_BAD_INPUT,    /* a file, setting or argument is wrong */
  KF_UNAVAILABLE,  /* this build or processor lacks what was asked for */
  KF_NO_MEMORY,    /* an allocation failed */
  KF_WRITE_FAILED, /* an output could not be written */
  KF_SOLVE_FAILED, /* an integration or a factorisation failed */
  KF_CELLS_FAILED, /* some cells failed; the others advanced */
  KF_INTERRUPTED   /* the host stopped the call: see kf_solver_set_interrupt */
} kf_status;

/* The input that a call refused, where a caller may want to say where it came
 * from. */
typedef enum kf_input {
  KF_INPUT_UNSPECIFIED = 0,
  KF_INPUT_STATE,   /* the initial state of a run */
  KF_INPUT_IGNITION /* a run's ignition criterion */
} kf_input;

/* Filled in when a call fails. The message is one line of UTF-8, and opens
 * with "file:line: " where a file is at fault. */
typedef struct kf_error {
  kf_status status;
  char message[1020];
  kf_input input;
  int place_length; /* bytes of the opening "file:line: "; 0 without one */
} kf_error;

/* The library's version, as "major.minor.patch". */
KF_API const char *kf_version(void);

#endif

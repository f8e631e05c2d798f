/* Runs Python's signal handlers during a long call, so that Ctrl-C stops it. */
#pragma once

#include <kinforge/solver.h>

typedef struct kfpy_signals {
  /* PyGILState_Ensure, PyGILState_Release, PyErr_CheckSignals and PyErr_Fetch.
   * They come as pointers, so that this library suits any Python. */
  int (*take_gil)(void);
  void (*release_gil)(int state);
  int (*run_handlers)(void);
  void (*fetch_exception)(void **type, void **value, void **traceback);

  /* The package sets these two before each call. */
  int on_main_thread; /* no other thread runs handlers */
  double due;         /* when to run them next, or 0 at the start of a call */

  void *type, *value, *traceback; /* of an exception that a handler raised */
} kfpy_signals;

/* Runs the handlers of a kfpy_signals if that is due, and returns whether one
 * raised an exception. */
int kfpy_is_interrupted(void *data);

/* The solver's calls then stop if a handler raises an exception. The signals
 * must outlive the solver's last call. */
KF_API void kfpy_watch_signals(kf_solver *solver, kfpy_signals *signals);

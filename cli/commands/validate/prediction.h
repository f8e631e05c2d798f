/* One shot as one mechanism simulates it. */
#pragma once

#include "cli/commands/validate/trace.h"

typedef enum kf_point_verdict {
  KF_PENDING,   /* it is ready to be simulated */
  KF_PREDICTED, /* it has a delay, and is scored */
  KF_NO_DELAY,  /* it was simulated, but gave none */
  KF_SUSPECT,   /* its data are not believed */
  KF_NOT_SIMULATED,
  KF_VERDICTS
} kf_point_verdict;

/* For a point that is run alone, for one whose signal is recorded, and for
 * points that share a sweep. */
typedef struct kf_configs {
  const kf_config *alone, *recorded, *in_sweep;
  bool sweep_is_loose; /* its rtol is looser than that of a point alone */
} kf_configs;

typedef struct kf_prediction {
  const kf_data_set *set;
  const kf_shot *shot;
  int point; /* in its set, from 1 */

  const kf_model *model;
  kf_reactor_kind kind;
  kf_configs configs;
  double *y;
  kf_run run;       /* its end and history and, without a signal, criterion */
  kf_signal signal; /* has no targets if the run has the criterion */
  double compression_end;

  kf_point_verdict verdict;
  kf_error reason; /* for any verdict but KF_PREDICTED */
  kf_text_list notes;
  double delay, first_stage; /* 0 for none */
  bool is_cool_flame; /* that met the criterion, and not the hot ignition */
  double compressed_T, compressed_P; /* 0 without a compression */

  /* The solver's. A sweep's first point holds those of the whole sweep. */
  long long counts[KF_OUT_OF_RANGE_CELLS + 1];
} kf_prediction;

/* Runs a pending prediction alone, and judges it. Any thread may call it. */
void kf_simulate(kf_prediction *p);

/* The prediction's run, which ends once the gas has burnt. If it has a signal,
 * the steepest rise of T stands in for that. */
kf_run kf_run_to_ignition(const kf_prediction *p);

/* The arena frees the solver. */
bool kf_solver_for(kf_arena *arena, const kf_prediction *p,
                   const kf_config *config, kf_solver **solver,
                   kf_error *error);

void kf_add_counts(kf_prediction *p, const kf_solver *solver);

typedef struct kf_event_times {
  double time, first_stage; /* from t = 0, or -1 */
  int ignition;             /* a kf_ignition */
} kf_event_times;

/* Gives a prediction its delay and its verdict. */
void kf_judge(kf_prediction *p, kf_event_times found);

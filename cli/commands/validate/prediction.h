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

typedef struct kf_prediction {
  const kf_data_set *set;
  const kf_shot *shot;
  int point; /* in its set, from 1 */

  const kf_model *model;
  kf_reactor_kind kind;
  const kf_config *config;
  double *y;
  kf_run run;       /* its end and history and, without a signal, criterion */
  kf_signal signal; /* has no targets if the run has the criterion */
  double compression_end;

  kf_point_verdict verdict;
  kf_error reason; /* for any verdict but KF_PREDICTED */
  kf_text_list notes;
  double delay, first_stage;         /* 0 for none */
  double compressed_T, compressed_P; /* 0 without a compression */
  long long counts[KF_RESTORED_CELLS + 1];
} kf_prediction;

/* Gives a pending prediction its verdict. Any thread may call it. */
void kf_simulate(kf_prediction *p);

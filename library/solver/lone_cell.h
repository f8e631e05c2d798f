/* The pipeline's stages round a back end that has only `integrate`. */
#pragma once

#include "library/solver/worker.h"

/* The IVP of a task's present try. It starts from y, which this fills. */
kf_ivp kf_pose_cell(kf_worker *worker, const kf_cell_task *task, double *y);

/* Adds an integration's counts to the task's cost and the worker's totals. */
void kf_charge_cell(kf_worker *worker, kf_cell_task *task,
                    const long long *counts);

/* Takes an admitted cell through all its tries, and puts it in the queue. */
void kf_finish_lone_cell(kf_worker *worker, kf_cell_task *task);

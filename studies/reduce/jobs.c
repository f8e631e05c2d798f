#include "studies/reduce/jobs.h"

#include "studies/cases/tasks.h"

#include <pthread.h>

typedef struct shared_jobs {
  const kf_reduction *r;
  kf_numbered_job *job;
  const void *data;
  pthread_mutex_t lock;
  size_t first_failure;
} shared_jobs;

typedef struct one_job {
  const shared_jobs *jobs;
  int task;
} one_job;

static bool run_job(kf_arena *arena, void *data, kf_error *error) {
  const one_job *one = data;
  return one->jobs->job(arena, one->jobs->data, one->task, error);
}

static void take_job(void *data, int thread, size_t task) {
  shared_jobs *jobs = data;
  kf_error error;
  if (thread == 0)
    kf_show_stage(jobs->r);
  if (kf_arena_run(run_job, &(one_job){jobs, (int)task}, NULL, &error))
    return;
  pthread_mutex_lock(&jobs->lock);
  if (task < jobs->first_failure) {
    jobs->first_failure = task;
    *jobs->r->error = error;
  }
  pthread_mutex_unlock(&jobs->lock);
}

bool kf_share_jobs(const kf_reduction *r, kf_numbered_job *job,
                   const void *data, int count) {
  shared_jobs jobs = {r, job, data, PTHREAD_MUTEX_INITIALIZER, (size_t)count};
  kf_share_tasks((size_t)count, r->threads, take_job, &jobs);
  return jobs.first_failure == (size_t)count;
}

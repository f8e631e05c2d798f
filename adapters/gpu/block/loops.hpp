/* How a block of threads shares the work on one cell.
 *
 * One thread, the leader, runs the cell pipeline. It hands each loop over
 * species or reactions to the others, the workers, as a job. Every thread
 * passes a barrier before a job, one after it, and any that the job itself has.
 * The leader has a warp to itself, since the threads of a warp cannot all be
 * made to wait at different barriers. */
#pragma once

#include <new>
#include <utility>

#define KF_LACKS_SHARED_CELL 0
#include "adapters/gpu/block/memory.hpp"
#include "kernels/integrators/tableau.h"

/* These pragmas could only precede a plain loop. */
#undef KF_UNROLL_LONG
#define KF_UNROLL_LONG

/* Code that is short stays in the instruction cache, which a step would
 * otherwise overflow. */
#if defined(__CUDACC__) || defined(__HIP__)
#define KF_ROLLED _Pragma("unroll 1")
#define KF_UNROLL_BY_FOUR _Pragma("unroll 4")
#else
#define KF_ROLLED
#define KF_UNROLL_BY_FOUR
#endif

/* The jobs that change the matrix's registers have names. Each other job has a
 * number from 0 up. */
enum {
  KF_LAST_JOB = -7,
  KF_SOURCE_JOB,
  KF_LINEARISE_JOB,
  KF_LOAD_JOB,
  KF_SUM_COLUMNS_JOB,
  KF_INVERT_JOB,
  KF_SOLVE_JOB
};

struct kf_job_board {
  alignas(16) char arguments[192];
  int job;
  int workers;
  double *exchange; /* where a job's threads leave values for each other */
};

static_assert(sizeof(kf_job_board) <= KF_REACTOR_AT, "it fits");
#define kf_board kf_shared_part<kf_job_board>(KF_BOARD_AT)

KF_INLINE double *kf_exchange() {
  return (double *)__builtin_assume_aligned(kf_in_shared(kf_board.exchange),
                                            16);
}

KF_INLINE void kf_barrier_of_block() { __syncthreads(); }

KF_INLINE void kf_pass_barriers(int count) {
  KF_ROLLED
  for (int i = 0; i < count; i++)
    kf_barrier_of_block();
}

template <class Arguments> KF_INLINE const Arguments &kf_job_arguments() {
  return *reinterpret_cast<const Arguments *>(kf_board.arguments);
}

/* The leader must then pass the job's own barriers, and the one after it. */
template <class Arguments>
KF_INLINE void kf_start_job(int job, const Arguments &arguments) {
  static_assert(sizeof arguments <= sizeof kf_board.arguments, "they fit");
  new (kf_board.arguments) Arguments(arguments);
  kf_board.job = job;
  kf_barrier_of_block();
}

/* Workers find a job by its number, in one search. A call through a pointer
 * would make each job save and restore the registers that hold the matrix.
 *
 * A job is a lambda inside some function, which the search cannot name. So the
 * search calls kf_do_job, which is declared here for each number, and defined
 * as a friend wherever that job is started. */
#ifdef __CUDACC__
#pragma nv_diag_suppress 1301 /* the friend is not meant to be a template */
#endif
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wnon-template-friend"
#endif
template <int number> struct kf_job_number {
  friend __device__ void kf_do_job(kf_job_number, int worker);
};

template <int number, class Work> struct kf_job_definition {
  friend __device__ __attribute__((always_inline)) void
  kf_do_job(kf_job_number<number>, int worker) {
    const Work work = kf_job_arguments<Work>();
    work(worker);
  }
};

/* Has each worker call work(worker). Here and below, `auto` makes the compiler
 * define the job at once, and so before the search. */
template <int number, class Work>
KF_INLINE auto kf_start_work(kf_job_number<number>, const Work &work) {
  static_assert(sizeof(kf_job_definition<number, Work>) > 0, "it is defined");
  kf_start_job(number, work);
}

/* Does the job, which is one of those from `first` to before `end`, and passes
 * the barrier after it. */
template <int first, int end>
KF_INLINE void kf_do_numbered_job(int job, int worker) {
  constexpr int middle = (first + end) / 2;
  if constexpr (middle == first) {
    kf_do_job(kf_job_number<first>(), worker);
    kf_barrier_of_block();
  } else if (job < middle) {
    kf_do_numbered_job<first, middle>(job, worker);
  } else {
    kf_do_numbered_job<middle, end>(job, worker);
  }
}

/* A worker's turns of a loop. */
#define KF_OWN_TURNS(i, worker, first, end)                                    \
  KF_ROLLED                                                                    \
  for (int i = (first) + (worker), stop = (end), stride = kf_board.workers;    \
       i < stop; i += stride)

template <int number> struct kf_loop { int first, end; };

template <int number, class Body>
KF_INLINE auto operator<<(kf_loop<number> loop, const Body &body) {
  kf_start_work(kf_job_number<number>(), [=](int worker) {
    KF_OWN_TURNS (i, worker, loop.first, loop.end)
      body(i);
  });
  kf_barrier_of_block();
}

enum kf_operation { KF_SUM, KF_GREATEST, KF_LEAST };

KF_INLINE double kf_apply(kf_operation operation, double value, double total) {
  if (operation == KF_SUM)
    return total + value;
  return (operation == KF_GREATEST ? total < value : value < total) ? value
                                                                    : total;
}

/* Folds go through this many partial totals. The workers are a multiple of 32.
 */
enum { KF_PARTIALS = 8 };

/* In doubles, for the most totals that any loop has. */
KF_INLINE int kf_exchange_for_folds(int workers) {
  return 3 * (workers + KF_PARTIALS);
}

/* Folds four values that lie `stride` apart. */
KF_INLINE double kf_fold_four(kf_operation how, const double *v, int stride) {
  return kf_apply(how, kf_apply(how, v[0], v[stride]),
                  kf_apply(how, v[2 * stride], v[3 * stride]));
}

KF_INLINE double kf_fold_partials(kf_operation how, const double *partials) {
  return kf_apply(how, kf_fold_four(how, partials, 1),
                  kf_fold_four(how, partials + 4, 1));
}

/* Folds every eighth worker's result, from `own` on. */
KF_INLINE double kf_fold_workers(kf_operation how, const double *own,
                                 int workers) {
  double total = kf_fold_four(how, own, KF_PARTIALS);
  KF_ROLLED
  for (int i = 4 * KF_PARTIALS; i < workers; i += 4 * KF_PARTIALS)
    total = kf_apply(how, kf_fold_four(how, own + i, KF_PARTIALS), total);
  return total;
}

template <int number, class Value, kf_operation... operations> struct kf_fold {
  kf_loop<number> loop;
  Value *totals[sizeof...(operations)];
};

/* Each worker folds its own turns, a few fold those results, and the leader
 * folds theirs. The order is fixed, so the totals repeat to the last bit. */
template <int number, class Value, kf_operation... operations, class Body,
          size_t... k>
KF_INLINE auto kf_run_fold(const kf_fold<number, Value, operations...> &fold,
                           const Body &body, std::index_sequence<k...>) {
  const kf_loop<number> loop = fold.loop;
  const Value starts[] = {
      (operations == KF_SUM ? Value(0) : *fold.totals[k])...};
  kf_start_work(kf_job_number<number>(), [=](int worker) {
    const int workers = kf_board.workers;
    double *partials = kf_exchange();
    double *own = partials + sizeof...(k) * KF_PARTIALS + worker;
    Value totals[] = {starts[k]...};
    KF_OWN_TURNS (i, worker, loop.first, loop.end)
      body(i, totals[k]...);
    ((own[k * workers] = totals[k]), ...);
    kf_barrier_of_block();
    if (worker < KF_PARTIALS)
      ((partials[k * KF_PARTIALS + worker] =
            kf_fold_workers(operations, own + k * workers, workers)),
       ...);
  });
  kf_pass_barriers(2);
  const double *partials = kf_exchange();
  ((*fold.totals[k] = (Value)kf_apply(
        operations, kf_fold_partials(operations, partials + k * KF_PARTIALS),
        *fold.totals[k])),
   ...);
}

template <int number, class Value, kf_operation... operations, class Body>
KF_INLINE auto operator<<(const kf_fold<number, Value, operations...> &fold,
                          const Body &body) {
  kf_run_fold(fold, body, std::make_index_sequence<sizeof...(operations)>());
}

/* The loops of kernels/lanes/shared_loops.h. A fold's body gets its own totals,
 * under the names of the leader's. */
#define KF_SHARED_FOR(i, first, end)                                           \
  kf_loop<__COUNTER__>{first, end} << [=](int i)
#define KF_SHARED_FOLD(i, first, end, how, a)                                  \
  kf_fold<__COUNTER__, decltype(a), how>{{first, end}, {&a}}                   \
      << [=](int i, decltype(a) &a)
#define KF_SHARED_FOLDS(i, first, end, how_a, a, how_b, b)                     \
  kf_fold<__COUNTER__, double, how_a, how_b>{{first, end}, {&a, &b}}           \
      << [=](int i, double &a, double &b)

/* Weights on the leader's stack are copied to where the workers can read them.
 */
KF_INLINE const double *kf_visible_weights(const double *weights, int count) {
#ifdef __CUDA_ARCH__
  if (!__isLocal(weights))
    return weights;
#endif
  double *copy = kf_exchange();
  KF_ROLLED
  for (int j = 0; j < count; j++)
    copy[j] = weights[j];
  return copy;
}

/* As kf_combine. */
KF_INLINE void kf_combine_on_block(const double *stages, int size,
                                   const double *base, double factor,
                                   const double *weights, int count,
                                   double *out) {
  const double *visible = kf_visible_weights(weights, count);
  KF_SHARED_FOR (i, 0, size) {
    const double *K = kf_in_shared(stages) + i;
    double sum = 0;
    KF_UNROLL_BY_FOUR
    for (int j = 0; j < count; j++, K += size)
      sum += visible[j] * *K;
    out[i] = base[i] + factor * sum;
  };
}

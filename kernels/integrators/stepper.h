/* A system of equations, and all that its steps work in. Steppers know no
 * chemistry. They reach the system through a kf_link, so one of the link_
 * headers comes first.
 *
 * A lane's result never depends on its neighbours: where a loop runs on for
 * them, it changes that lane only through a mask. */
#pragma once

#include "kernels/integrators/induction.h"
#include "kernels/integrators/methods.h"
#include "kernels/integrators/rules.h"
#include "kernels/lanes/arrays.h"

#if KF_HAS(RADAU7)
#include "kernels/integrators/radau_state.h"
#endif

/* In auto's float try, y and the result have a second part: what rounding has
 * left out of each value, as in Kahan's sum. A slow change would otherwise be
 * lost in every call. */
#if KF_HAS(FLOAT_STAGE)
enum { KF_PARTS = 2 };
#else
enum { KF_PARTS = 1 };
#endif

/* Either way, it reads as a pointer. The GPU's back end has a table of all the
 * methods, since a copy for each cell would cost more than a step. */
#if KF_HAS(OWN_METHODS)
typedef kf_method kf_held_method[1];
#define KF_HOLD_METHOD(held, system, code) (*(held) = kf_method_of(code))
#else
typedef const kf_method *kf_held_method;
#define KF_HOLD_METHOD(held, system, code)                                     \
  ((held) = KF_METHODS_OF(system) + (code))
#endif

/* Arrays for GMRES, which keeps `depth` directions between restarts. */
typedef struct kf_krylov {
  int depth;
  kf_stored *solution, *direction;
  kf_stored *basis;    /* depth + 1 vectors */
  kf_stored *triangle; /* the rotated Hessenberg matrix, by columns */
  kf_stored *cosines, *sines, *target;
} kf_krylov;

typedef struct kf_stepper {
  kf_lane atol;
  kf_lane reacted;    /* the most in any one step so far: see induction.h */
  kf_lane atol_share; /* as in kf_share_in_long_step, for the present step */
  kf_lane shift;      /* g, in the matrix g I - J */
  kf_lane sources, jacobians; /* counts of evaluations */

#if KF_HAS(TIME)
  /* See time_dependence.h. The origin is t, or later in a step's second half.
   */
  kf_lane t, origin, time_scale;
#endif

  /* What has gone wrong in the step that is being tried. The first is for a
   * step that would damp a mode which should grow: see kf_solve_linear. */
  kf_mask damps_growth, newton_failed, gmres_failed;

  kf_link system;
  const kf_settings *settings;
  const kf_stored *forcing; /* laid out as y, or NULL */
#if KF_HAS(TIME)
  kf_real longest_step;
#endif
  int size;
  bool depends_on_time; /* f does */
  bool is_compressed;   /* a term changes the volume */
  bool is_gas;          /* y is T and concentrations */
  bool smooth;          /* the Jacobian at a state holds near that state too */
  bool moved;           /* the system's Jacobian is no longer the one at y */
  bool expanded;        /* J holds the system's Jacobian */

  kf_stored *y, *dydt; /* where the step starts, and f there */
  kf_stored *dfdt;     /* there too, if f depends on time */
  kf_stored *result, *error;
  kf_stored *stages, *stage_dydt;
  kf_stored *base, *anchor;                 /* Newton's method */
  kf_stored *coarse, *middle, *middle_dydt; /* step doubling */
  kf_stored *J, *factors, *pivots;          /* dense matrices, by columns */
  kf_stored *scale;                         /* what their rows are divided by */
  kf_krylov krylov;
#if KF_HAS(RADAU7)
  kf_radau radau;
#endif

  kf_held_method method;
#if KF_HAS(YASS)
  kf_held_method fallback; /* set only if the method is YASS */
#endif
  const kf_method
      *last_step; /* NULL except for auto's cells: see last_step.h */
} kf_stepper;

KF_INLINE void kf_lay_out_krylov(kf_krylov *k, int n, kf_arrays *arrays,
                                 bool measuring) {

  k->solution = kf_take(arrays, measuring, n);
  k->direction = kf_take(arrays, measuring, n);
  k->basis = kf_take(arrays, measuring, (k->depth + 1) * n);
  k->triangle = kf_take(arrays, measuring, k->depth * k->depth);
  k->cosines = kf_take(arrays, measuring, k->depth);
  k->sines = kf_take(arrays, measuring, k->depth);
  k->target = kf_take(arrays, measuring, k->depth + 1);
}

/* Gives the stepper its arrays, and returns their length in lanes. */
KF_INLINE size_t kf_lay_out_stepper(kf_stepper *s, const kf_settings *settings,
                                    int n, kf_stored *block, bool measuring) {
  const bool dense = settings->linear_solver == KF_DENSE;
  const bool gmres = settings->linear_solver == KF_GMRES;
  kf_arrays arrays = {block, 0};
  s->stages = kf_take(&arrays, measuring, KF_MOST_STAGES * n);
#if KF_HAS(RADAU7)
  /* These take the place of `stages`, and keep the block's alignment. */
  arrays.used = 0;
  kf_lay_out_radau(&s->radau, n, &arrays, measuring);
#endif
  s->y = kf_take(&arrays, measuring, KF_PARTS * n);
  s->dydt = kf_take(&arrays, measuring, n);
  s->result = kf_take(&arrays, measuring, KF_PARTS * n);
  s->error = kf_take(&arrays, measuring, n);
  s->stage_dydt = kf_take(&arrays, measuring, n);
#if KF_HAS(TIME)
  s->dfdt = kf_take(&arrays, measuring, n);
#endif
  s->base = kf_take(&arrays, measuring, n);
  s->anchor = kf_take(&arrays, measuring, n);
  s->coarse = kf_take(&arrays, measuring, KF_PARTS * n);
  s->middle = kf_take(&arrays, measuring, n);
  s->middle_dydt = kf_take(&arrays, measuring, n);
  s->J = kf_take(&arrays, measuring, dense || gmres ? n * n : 0);
  s->scale = kf_take(&arrays, measuring, n);
  s->factors = kf_take(&arrays, measuring, dense ? n * n : 0);
  s->pivots = kf_take(&arrays, measuring, dense ? n : 0);
  s->krylov.depth = !gmres                        ? 0
                    : settings->gmres_restart < n ? settings->gmres_restart
                                                  : n;
  kf_lay_out_krylov(&s->krylov, gmres ? n : 0, &arrays, measuring);
  return arrays.used;
}

/* In lanes. */
KF_KERNEL size_t kf_stepper_size(const kf_settings *settings, int size) {
  kf_stepper unused;
  return kf_lay_out_stepper(&unused, settings, size, NULL, true);
}

KF_KERNEL void kf_start_stepper(kf_stepper *s, const kf_settings *settings,
                                int goal, kf_link system, int size,
                                kf_stored *block) {
  s->atol = s->reacted = s->shift = s->sources = s->jacobians =
      kf_splat(KF_C(0));
  s->damps_growth = s->newton_failed = s->gmres_failed = kf_no_lanes();
  s->atol_share = kf_splat(KF_C(1));
  s->system = system;
  s->settings = settings;
  s->size = size;
  s->is_gas = s->smooth = true;
  s->depends_on_time = s->is_compressed = false;
#if KF_HAS(TIME)
  s->t = s->origin = s->time_scale = s->atol;
  s->longest_step = KF_HUGE;
#endif
  s->moved = s->expanded = false;
  s->forcing = NULL;
  s->last_step = NULL;
  KF_HOLD_METHOD(s->method, system, settings->method);
#if KF_HAS(YASS)
  if (s->method->estimate == KF_BY_CHANGE)
    KF_HOLD_METHOD(s->fallback, system, settings->fallback);
#endif
#if KF_HAS(RADAU7)
  if (s->method->family == KF_COLLOCATION)
    kf_start_radau(&s->radau, settings, goal);
#else
  (void)goal;
#endif
  kf_lay_out_stepper(s, settings, size, block, false);
}

KF_INLINE void kf_find_dydt(kf_stepper *s, const kf_stored *y,
                            kf_stored *dydt) {
  KF_ASK(s->system, source, y, dydt);
  s->sources += KF_C(1);
}

/* The derivative that a step from y needs, and the Jacobian if it needs one. */
KF_INLINE void kf_prepare_start(kf_stepper *s, const kf_method *method,
                                const kf_stored *y, kf_stored *dydt) {
  if (method->family == KF_EXPLICIT) {
    kf_find_dydt(s, y, dydt);
    return;
  }
  KF_ASK(s->system, linearise, y, dydt);
  s->sources += KF_C(1);
  s->jacobians += KF_C(1);
  s->expanded = false;
  s->moved = y != s->y;
}

#if KF_HAS(MATRICES)
/* Dividing each row by g times its unknown's tolerance makes T and the scarcest
 * radical comparable, both as pivots and in a residual. */
KF_INLINE void kf_find_scales(const kf_stepper *s) {
  for (int i = 0; i < s->size; i++)
    s->scale[i] =
        s->shift * (s->atol + (kf_real)s->settings->rtol * kf_abs(s->y[i]));
}

KF_INLINE void kf_scale_rows(const kf_stepper *s, kf_stored *column) {
  for (int i = 0; i < s->size; i++)
    column[i] /= s->scale[i];
}
#endif

enum { KF_SIDE_BY_SIDE = 5 };

/* As kf_combine, for `width` unknowns from `first`, which share each weight. */
KF_INLINE void kf_combine_some(const kf_stepper *s, const kf_stored *base,
                               KF_IN(kf_lane) factor, const double *weights,
                               int count, kf_stored *out, int first,
                               int width) {
  const int n = s->size;
  const kf_stored *K = s->stages + first;
  kf_lane sums[KF_SIDE_BY_SIDE];
  KF_UNROLL
  for (int i = 0; i < width; i++)
    sums[i] = (kf_real)weights[0] * K[i];
  for (int j = 1; j < count; j++) {
    K += n;
    KF_UNROLL
    for (int i = 0; i < width; i++)
      sums[i] += (kf_real)weights[j] * K[i];
  }
  KF_UNROLL
  for (int i = 0; i < width; i++)
    out[first + i] = base[first + i] + factor * sums[i];
}

/* base plus a factor times the weighted sum of the first `count` stages. */
KF_KERNEL void kf_combine(const kf_stepper *s, const kf_stored *base,
                          const kf_lane *factor, const double *weights,
                          int count, kf_stored *out) {
#if KF_HAS(SHARED_CELL)
  kf_combine_on_block(s->stages, s->size, base, *factor, weights, count, out);
#else
  int i = 0;
  for (; i + KF_SIDE_BY_SIDE <= s->size; i += KF_SIDE_BY_SIDE)
    kf_combine_some(s, base, *factor, weights, count, out, i, KF_SIDE_BY_SIDE);
  for (; i < s->size; i++)
    kf_combine_some(s, base, *factor, weights, count, out, i, 1);
#endif
}

KF_INLINE void kf_add_stages(const kf_stepper *s, const kf_stored *y,
                             const double *weights, int count, kf_stored *sum) {
  const kf_lane one = kf_splat(KF_C(1));
  kf_combine(s, y, &one, weights, count, sum);
}

/* The larger magnitude of unknown i, before and after the step. */
KF_INLINE kf_lane kf_size_of(const kf_stepper *s, int i) {
  return kf_max(kf_abs(s->y[i]), kf_abs(s->result[i]));
}

/* The largest of `error` over its tolerance, for a step from y to the result.
 * It is infinite if anything is not finite. */
KF_KERNEL kf_lane kf_error_norm(const kf_stepper *s, kf_real rtol,
                                const kf_lane *atol) {
  const kf_lane absolute = *atol;
  kf_lane largest = kf_splat(KF_C(0));
  kf_lane sum = largest; /* keeps any NaN, which a maximum would drop */
  KF_SHARED_FOLDS (i, 0, s->size, KF_GREATEST, largest, KF_SUM, sum) {
    const kf_lane size = kf_size_of(s, i);
    const kf_lane error = kf_abs(s->error[i]) / (absolute + rtol * size);
    largest = kf_max(largest, error);
    sum += error + size;
  };
  const kf_lane infinity = kf_splat((kf_real)INFINITY);
  return kf_select(kf_less(sum, infinity), largest, infinity);
}

KF_INLINE kf_lane kf_step_error(const kf_stepper *s) {
  return kf_error_norm(s, (kf_real)s->settings->rtol, &s->atol);
}

/* atol, for a gas that has reacted by this much. */
KF_INLINE kf_lane kf_atol_after(const kf_stepper *s, KF_IN(kf_lane) reacted) {
  return s->is_gas && KF_RULE(INDUCTION_ATOL)
             ? s->atol_share * kf_induction_atol(
                                   s->atol, (kf_real)s->settings->rtol, reacted)
             : s->atol;
}

KF_INLINE kf_lane kf_moles_at_start(const kf_stepper *s) {
  kf_lane total = kf_splat(KF_C(0));
  KF_SHARED_FOLD (i, 1, s->size, KF_SUM, total) {
    total += s->y[i];
  };
  return total;
}

/* The largest change that counts as reaction, in a step towards `end`. */
KF_KERNEL kf_lane kf_reacted_under_forcing(const kf_stepper *s,
                                           const kf_lane *end) {
  const kf_lane total = kf_moles_at_start(s);
  kf_mask forced = kf_no_lanes();
  for (int i = 0; i < s->size; i++)
    forced = forced | kf_positive(kf_abs(s->forcing[i]));
  kf_lane reacted = kf_splat(KF_C(0));
  for (int i = 1; i < s->size; i++) {
    const kf_lane amount = kf_abs(s->y[i]) + kf_abs(s->forcing[i]) * *end;
    const kf_lane weight = kf_select(
        forced, kf_forced_weight(amount, total, *end), kf_splat(KF_C(1)));
    reacted = kf_max(weight * kf_abs(s->result[i] - s->y[i]), reacted);
  }
  return reacted;
}

#if KF_HAS(TIME)
/* The same where the volume changes, which scales every concentration alike. */
KF_INLINE kf_lane kf_reacted_under_compression(const kf_stepper *s) {
  const kf_lane ratio =
      kf_sum(s->result + 1, s->size - 1) / kf_moles_at_start(s);
  kf_lane reacted = kf_splat(KF_C(0));
  for (int i = 1; i < s->size; i++)
    reacted = kf_max(kf_abs(s->result[i] - ratio * s->y[i]), reacted);
  return reacted;
}
#endif

/* s->reacted, counting the step that is being tried. Once that is large enough
 * to leave atol as it is, it need not be followed any further. */
KF_INLINE kf_lane kf_reacted_by_result(const kf_stepper *s,
                                       KF_IN(kf_lane) end) {
  kf_lane reacted = s->reacted;
  if (!kf_any(kf_less(kf_atol_after(s, reacted), s->atol)))
    return reacted;
  if (s->forcing && KF_RULE(DISCOUNT_FORCED_CHANGE))
    return kf_max(kf_reacted_under_forcing(s, &end), reacted);
#if KF_HAS(TIME)
  if (s->is_compressed)
    return kf_max(kf_reacted_under_compression(s), reacted);
#endif
  KF_SHARED_FOLD (i, 1, s->size, KF_GREATEST, reacted) {
    reacted = kf_max(kf_abs(s->result[i] - s->y[i]), reacted);
  };
  return reacted;
}

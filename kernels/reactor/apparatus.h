/* What an experiment does to a closed vessel: it moves the volume, as a rapid
 * compression machine's piston or a shock tube's boundary layer does, and it
 * cools the gas through a wall. */
#pragma once

#include "kernels/lanes/dialect.h"

enum { KF_ISENTROPE_NODES = 128 };

/* ln(T / T0) of the unreacted gas, at evenly spaced values of the compression,
 * which is ln(P / P0) under a pressure rise and otherwise ln(V0 / V). */
typedef struct kf_isentrope {
  int count;
  double first, spacing; /* of the compression */
  double log_T[KF_ISENTROPE_NODES], slope[KF_ISENTROPE_NODES];
} kf_isentrope;

typedef struct kf_apparatus {
  /* As in kf_run. */
  size_t points;
  const double *times, *volumes;
  double pressure_rise, heat_loss, wall_temperature;

  /* The rest belongs to one state's run. */
  int size; /* of y */
  double first_volume;
  kf_isentrope isentrope;

  /* The volume is linear from point `piece` - 1 to point `piece`. The time
   * alone would not tell on which side of a corner a step lies. */
  size_t piece;
} kf_apparatus;

KF_INLINE bool kf_has_effect(const kf_apparatus *a) {
  return a->points || a->pressure_rise != 0 || a->heat_loss != 0;
}

/* The piece that leads up to t, or with `onwards` the one that follows it. */
KF_INLINE size_t kf_piece_at(const kf_apparatus *a, double t, bool onwards) {
  size_t low = 0;
  size_t high = a->points;
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (a->times[middle] < t || (onwards && a->times[middle] == t))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* The history's volume, and its derivative in *speed. */
KF_INLINE double kf_volume_on_piece(const kf_apparatus *a, size_t piece,
                                    double t, double *speed) {
  *speed = 0;
  if (!a->points)
    return 1;
  if (piece == 0 || piece == a->points)
    return a->volumes[piece ? piece - 1 : 0];
  *speed = (a->volumes[piece] - a->volumes[piece - 1]) /
           (a->times[piece] - a->times[piece - 1]);
  return a->volumes[piece - 1] + *speed * (t - a->times[piece - 1]);
}

/* Hermite's cubic for ln(T / T0), and its derivative in *slope. */
KF_INLINE double kf_follow_isentrope(const kf_isentrope *s, double compression,
                                     double *slope) {
  const double place = (compression - s->first) / s->spacing;
  const int i = (int)fmax(0, fmin(place, s->count - 2));
  const double x = place - i;
  const double chord = (s->log_T[i + 1] - s->log_T[i]) / s->spacing;
  const double square = 3 * chord - 2 * s->slope[i] - s->slope[i + 1];
  const double cube = s->slope[i] + s->slope[i + 1] - 2 * chord;
  *slope = s->slope[i] + x * (2 * square + 3 * x * cube);
  return s->log_T[i] + s->spacing * x * (s->slope[i] + x * (square + x * cube));
}

/* The vessel at one time. */
typedef struct kf_stroke {
  double density_ratio; /* V0 / V */
  double dilution;      /* (dV/dt) / V */
} kf_stroke;

KF_INLINE kf_stroke kf_stroke_at(const kf_apparatus *a, size_t piece,
                                 double t) {
  kf_stroke stroke;
  double slope = 0;
  if (a->pressure_rise != 0) {
    const double P = 1 + a->pressure_rise * t;
    stroke.density_ratio =
        P * exp(-kf_follow_isentrope(&a->isentrope, log(P), &slope));
    stroke.dilution = (slope - 1) * a->pressure_rise / P;
    return stroke;
  }
  const double V = kf_volume_on_piece(a, piece, t, &slope);
  stroke.density_ratio = a->first_volume / V;
  stroke.dilution = slope / V;
  return stroke;
}

/* The factors by which the volume alone has multiplied T and P of gas that
 * neither reacts nor loses heat. */
typedef struct kf_compression {
  double T, P;
} kf_compression;

/* The apparatus may be NULL. */
KF_INLINE kf_compression kf_compression_at(const kf_apparatus *a, double t) {
  kf_compression c = {1, 1};
  double slope = 0;
  if (!a)
    return c;
  const double ratio =
      kf_stroke_at(a, kf_piece_at(a, t, false), t).density_ratio;
  c.T = a->pressure_rise != 0
            ? (1 + a->pressure_rise * t) / ratio
            : exp(kf_follow_isentrope(&a->isentrope, log(ratio), &slope));
  c.P = c.T * ratio;
  return c;
}

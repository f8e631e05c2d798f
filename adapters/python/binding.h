/* What the Python package calls besides the public API. Each call does a whole
 * job, so that the GIL is released throughout. Nothing else may rely on these.
 */
#pragma once

#include <kinforge/kinforge.h>

/* The next four take `count` states that lie one after another. */

/* Each y holds T and the fractions on entry. */
KF_API void kfpy_states(const kf_model *model, size_t count, int by_mass,
                        const double *P, double *y);
KF_API void kfpy_thermo(const kf_model *model, size_t count, const double *y,
                        double *properties);
KF_API kf_status kfpy_rates(kf_reactor *reactor, size_t count, const double *y,
                            double *production, double *progress,
                            double *heat_release);
KF_API kf_status kfpy_jacobians(kf_reactor *reactor, size_t count,
                                const double *y, double *J);

/* The kind of closed reactor that has this name. */
KF_API kf_status kfpy_reactor_kind(const char *name, kf_reactor_kind *kind,
                                   kf_error *error);

/* A run's rows hold t, T, P and the mole fractions, and a sweep's T, P, phi,
 * the delay and the remedies. */
typedef struct kfpy_table {
  size_t rows, columns;
  char *values;                 /* doubles */
  const char *const *labels;    /* a run's species, or each point's outcome */
  double delay;                 /* of a run */
  int remedies;                 /* of a run */
  const char *ignition_warning; /* why a run's delay may mislead, or NULL */
  char *warnings, *faults;      /* one per line */
  void *arena;
} kfpy_table;

/* Free the table even after a failure. The path and the library may be NULL. */
KF_API kf_status kfpy_solve_case(const char *path, const char **settings,
                                 const char *library, int sweep,
                                 kfpy_table *table, kf_error *error);
KF_API void kfpy_free_table(kfpy_table *table);

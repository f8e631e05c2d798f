/* What a model hands to the Kinforge library. Generated code outlives library
 * versions, so these structs only ever grow at the end, and only pointers cross
 * between the two. Before reading a field that is added later, check kf_model's
 * size. */
#pragma once

#include "kernels/tables/call.h"

#include <stdbool.h>
#include <stddef.h>

#define KF_ABI_VERSION 2

/* What a stepper needs. Each function's first argument is a kf_call, and the
 * others are arrays of lanes. */
typedef struct kf_operations {
  int width;
  size_t (*work_size)(const void *tables); /* in doubles */
  void (*source)(void *call, const void *y, void *dydt);

  /* The source, also leaving the Jacobian in the workspace. */
  void (*linearise)(void *call, const void *y, void *dydt);

  /* That Jacobian, by columns. */
  void (*dense_jacobian)(void *call, void *J);

  /* Factors shift * I - J. A lane that fails gives NaN from solve. */
  void (*factor)(void *call, const void *shift);
  void (*solve)(void *call, void *x);
  void (*project)(void *call, const void *before, void *y);

  /* 1 or -1, for the matrix that was last factored. */
  void (*determinant_sign)(void *call, void *sign);

  /* Sets the time of later evaluations. NULL in a model, whose base does not
   * depend on it. */
  void (*set_time)(void *call, const void *t);

  /* The source of states that lie one after another, without forcing. */
  void (*source_list)(void *call, size_t count, const double *y, double *dydt);

  /* Their transport properties, if the model has no transport_fault. */
  void (*transport_list)(void *call, size_t count, const double *y,
                         double *properties);
} kf_operations;

/* The rest, for one cell. */
typedef struct kf_cell_operations {
  /* These three read what linearise left. */
  void (*species_jacobian)(void *call, double *J);
  void (*csr_jacobian)(void *call, double *values);
  void (*jacobian_times)(void *call, const double *v, double *Jv);

  int (*pattern)(const void *tables, kf_base base, int *row_starts,
                 int *columns);
  void (*rates)(void *call, const double *y, double *production,
                double *progress, double *heat_release);
  void (*species_thermo)(const void *tables, double T, double *cp, double *h,
                         double *s);
  void (*mixture_thermo)(const void *tables, const double *y,
                         double *properties);
  bool (*temperature)(const void *tables, bool enthalpy, double energy,
                      const double *C, double *T);

  /* These three read what linearise left, before any other evaluation. */
  void (*rate_derivative)(void *call, int reaction, double *derivative);
  void (*rate_derivatives_transposed)(void *call, const double *v,
                                      double *products);
  void (*jacobian_transposed)(void *call, const double *v, double *product);
} kf_cell_operations;

struct kf_model {
  int abi_version;
  size_t size; /* of this struct */

  /* A hash of the mechanism's numbers and names, to match code to a file. */
  unsigned long long fingerprint;

  int species_count, reaction_count;
  const char *const *species_names;
  const double *molar_masses;

  /* Of the elements that every reaction conserves: a row of atoms for each. */
  int element_count;
  const double *atoms;

  const void *tables;
  const kf_operations *one_lane, *vector;
  const kf_cell_operations *cell;

  /* Of the thermo refit; the order is 0 without one. */
  int thermo_order;
  double thermo_range[2];

  /* The most, in J/kg, that any species' enthalpy jumps over all its midpoints.
   */
  double midpoint_jump;

  /* Some order is below 1, so an old Jacobian can be wrong by any factor. */
  bool has_order_below_one;

  /* Why the model has no transport properties, or NULL if it has. Their data
   * have a hash of their own, since they may come from a file of their own. */
  const char *transport_fault;
  unsigned long long transport_fingerprint;

  void *owner; /* what the library frees with it; NULL in generated code */

  /* The temperatures over which every species' thermo was fitted. */
  double fitted_range[2];
};

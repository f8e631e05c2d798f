/* What a model hands to the Kinforge library. Generated code outlives library
 * versions, so these structs only ever grow at the end, and only pointers cross
 * between the two. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define KF_ABI_VERSION 1

enum kf_reactor_code {
  KF_AT_CONSTANT_VOLUME,
  KF_AT_CONSTANT_PRESSURE,
  KF_AT_CONSTANT_ENTHALPY_DENSITY,
  KF_AT_CONSTANT_TEMPERATURE
};

/* A reactor, as the kernels see it. With several lanes, every array holds each
 * value's lanes side by side, and is aligned as they are. */
typedef struct kf_call {
  const void *tables;
  int kind;
  const double *forcing; /* laid out as y, or NULL */
  double *work;
} kf_call;

/* What a stepper needs. Each function's first argument is a kf_call. */
typedef struct kf_operations {
  int width;
  size_t (*work_size)(const void *tables); /* in doubles */
  void (*source)(void *call, const double *y, double *dydt);

  /* The source, also leaving the Jacobian in the workspace. */
  void (*linearise)(void *call, const double *y, double *dydt);

  /* Factors shift * I - J. A lane that fails gives NaN from solve. */
  void (*factor)(void *call, const double *shift);
  void (*solve)(void *call, double *x);
  void (*project)(void *call, const double *before, double *y);

  /* 1 or -1, for the matrix that was last factored. */
  void (*determinant_sign)(void *call, double *sign);
} kf_operations;

/* The rest, for one cell. */
typedef struct kf_cell_operations {
  /* These three read what linearise left. */
  void (*dense_jacobian)(void *call, double *J);
  void (*csr_jacobian)(void *call, double *values);
  void (*jacobian_times)(void *call, const double *v, double *Jv);

  int (*pattern)(const void *tables, int kind, int *row_starts, int *columns);
  void (*rates)(void *call, const double *y, double *production,
                double *progress, double *heat_release);
  void (*species_thermo)(const void *tables, double T, double *cp, double *h,
                         double *s);
  void (*mixture_thermo)(const void *tables, const double *y,
                         double *properties);
  bool (*temperature)(const void *tables, bool enthalpy, double energy,
                      const double *C, double *T);
} kf_cell_operations;

struct kf_model {
  int abi_version;
  size_t size; /* of this struct */

  /* A hash of the mechanism's numbers and names, to match code to a file. */
  unsigned long long fingerprint;

  int species_count, reaction_count;
  const char *const *species_names;
  const double *molar_masses;
  const void *tables;
  const kf_operations *one_lane, *vector;
  const kf_cell_operations *cell;

  void *owner; /* what the library frees with it; NULL in generated code */
};

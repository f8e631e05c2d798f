/* A species' row of J is full if any of its rates depends on the total
 * concentration, as hundreds of rows do in a mechanism with PLOG reactions.
 * Factoring those rows would cost as much as a dense LU. But such a row is a
 * sparse row plus one value, m, in every species' column. So J = S + m e',
 * where e is 1 for each species and 0 for T, and we add the unknown z = m . x:
 *
 *   (I + gamma S') x + gamma e z = b
 *                      m . x - z = 0
 *
 * A row of J is a column of this matrix, which is stored by columns. */
#include "adapters/cvodes/transposed.h"

#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunmatrix/sunmatrix_sparse.h>

#include <stdlib.h>
#include <string.h>

struct kf_transposed {
  int size; /* of y */
  kf_reactor *reactor;
  kf_sparsity sparsity;
  double *J;       /* in compressed rows */
  SUNMatrix split; /* S' with its border, and no identity or gamma */
  SUNMatrix matrix;
  SUNLinearSolver klu;
  N_Vector b, x;
};

/* The value that over half of the entries share, by Boyer and Moore's vote, or
 * 0 if there is none. */
static double majority_of(const double *values, int count) {
  double leader = 0;
  int lead = 0;
  for (int i = 0; i < count; i++) {
    leader = lead ? leader : values[i];
    lead += values[i] == leader ? 1 : -1;
  }
  int votes = 0;
  for (int i = 0; i < count; i++)
    votes += values[i] == leader;
  return 2 * votes > count ? leader : 0;
}

/* Adds an entry to a column, which must be the last one begun. */
static void append(SUNMatrix A, int column, int row, double value) {
  const sunindextype entry = SM_INDEXPTRS_S(A)[column + 1]++;
  SM_INDEXVALS_S(A)[entry] = row;
  SM_DATA_S(A)[entry] = value;
}

static void begin_column(SUNMatrix A, int column) {
  sunindextype *starts = SM_INDEXPTRS_S(A);
  starts[column + 1] = starts[column];
}

static void split_row(const kf_transposed *t, int row) {
  const int first = t->sparsity.row_starts[row];
  const int length = t->sparsity.row_starts[row + 1] - first;
  const double m =
      length == t->size ? majority_of(t->J + first + 1, length - 1) : 0;
  for (int e = first; e < first + length; e++) {
    const int column = t->sparsity.columns[e];
    const double value = column ? t->J[e] - m : t->J[e];
    if (value != 0 || column == row)
      append(t->split, row, column, value);
  }
  if (m != 0)
    append(t->split, row, t->size, m);
}

static void split_jacobian(const kf_transposed *t) {
  for (int row = 0; row < t->size; row++) {
    begin_column(t->split, row);
    split_row(t, row);
  }
  begin_column(t->split, t->size);
  for (int species = 1; species < t->size; species++)
    append(t->split, t->size, species, 1);
  append(t->split, t->size, t->size, -1);
}

static void form_matrix(const kf_transposed *t, double gamma) {
  const sunindextype *starts = SM_INDEXPTRS_S(t->split);
  const sunindextype *rows = SM_INDEXVALS_S(t->split);
  const double *values = SM_DATA_S(t->split);
  for (int column = 0; column <= t->size; column++) {
    begin_column(t->matrix, column);
    for (sunindextype e = starts[column]; e < starts[column + 1]; e++)
      append(t->matrix, column, (int)rows[e],
             rows[e] == t->size ? values[e]
                                : gamma * values[e] + (rows[e] == column));
  }
}

int kf_transposed_factor(kf_transposed *t, const double *y, double gamma) {
  enum { RECOVERABLE = 1 };
  if (y) {
    if (kf_reactor_jacobian_csr(t->reactor, y, t->J) != KF_OK)
      return RECOVERABLE;
    split_jacobian(t);
    /* Other entries may vanish now, so KLU must analyse the pattern again. */
    SUNLinSolInitialize(t->klu);
  }
  form_matrix(t, gamma);
  return SUNLinSolSetup(t->klu, t->matrix);
}

int kf_transposed_solve(kf_transposed *t, const double *b, double *x) {
  const size_t bytes = (size_t)t->size * sizeof *x;
  memcpy(N_VGetArrayPointer(t->b), b, bytes);
  const int flag = SUNLinSolSolve(t->klu, t->matrix, t->x, t->b, 0);
  memcpy(x, N_VGetArrayPointer(t->x), bytes);
  return flag;
}

/* At constant pressure, the expansion term makes the Jacobian dense. The term
 * is not stiff, so Newton's method uses a Jacobian without it. */
static bool create_reactor(kf_transposed *t, const kf_problem *problem) {
  const kf_reactor_kind kind = problem->form.base.expands
                                   ? KF_CONSTANT_ENTHALPY_DENSITY
                                   : problem->form.kind;
  if (kf_reactor_create(problem->model, kind, &t->reactor, NULL) != KF_OK ||
      !kf_find_sparsity(t->reactor, t->size, &t->sparsity))
    return false;
  t->J = calloc((size_t)t->sparsity.row_starts[t->size], sizeof *t->J);
  return t->J != NULL;
}

static bool create_klu(kf_transposed *t, SUNContext context) {
  const int n = t->size + 1;
  const int most = t->sparsity.row_starts[t->size] + 2 * n;
  t->split = SUNSparseMatrix(n, n, most, CSC_MAT, context);
  t->matrix = SUNSparseMatrix(n, n, most, CSC_MAT, context);
  t->b = N_VNew_Serial(n, context);
  t->x = N_VNew_Serial(n, context);
  if (!t->split || !t->matrix || !t->b || !t->x)
    return false;
  N_VConst(0, t->b);
  t->klu = SUNLinSol_KLU(t->x, t->matrix, context);
  /* AMD ordering, since the few full rows make COLAMD order badly. */
  return t->klu && !SUNLinSol_KLUSetOrdering(t->klu, 0);
}

kf_transposed *kf_transposed_create(const kf_cvodes *cvodes, double trace) {
  kf_transposed *t = calloc(1, sizeof *t);
  if (!t)
    return NULL;
  t->size = cvodes->problem->system.size;
  if (!create_reactor(t, cvodes->problem) || !create_klu(t, cvodes->context)) {
    kf_transposed_free(t);
    return NULL;
  }
  kf_reactor_set_trace(t->reactor, trace);
  return t;
}

void kf_transposed_free(kf_transposed *t) {
  if (!t)
    return;
  SUNLinSolFree(t->klu);
  SUNMatDestroy(t->split);
  SUNMatDestroy(t->matrix);
  N_VDestroy(t->b);
  N_VDestroy(t->x);
  kf_reactor_free(t->reactor);
  free(t->sparsity.row_starts);
  free(t->sparsity.columns);
  free(t->J);
  free(t);
}

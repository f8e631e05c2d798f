/* An integrator asks for the Jacobian J, keeps a copy, and turns copies into
 * I - gamma J. So the matrix here is only the two numbers in a I + b J, and the
 * system holds J itself. One Jacobian callback then serves every integrator,
 * whereas their callbacks for a whole linear system differ. */
#include "adapters/sundials/system_lu.h"

#include "adapters/sundials/conventions.h"

#include <stdlib.h>
#include <string.h>

typedef struct combination {
  kf_system system;
  double of_identity, of_jacobian;
  bool is_new; /* the system has yet to be linearised at y */
  double y[];
} combination;

static combination *content_of(SUNMatrix matrix) { return matrix->content; }

static SUNMatrix make_matrix(const kf_system *system, SUNContext context);

static SUNMatrix_ID custom(SUNMatrix matrix) {
  (void)matrix;
  return SUNMATRIX_CUSTOM;
}

static SUNMatrix clone(SUNMatrix matrix) {
  return make_matrix(&content_of(matrix)->system, matrix->sunctx);
}

static int zero(SUNMatrix matrix) {
  content_of(matrix)->of_identity = content_of(matrix)->of_jacobian = 0;
  return 0;
}

/* A new Jacobian is factored in the matrix that received it, before any copy.
 */
static int copy(SUNMatrix from, SUNMatrix to) {
  content_of(to)->of_identity = content_of(from)->of_identity;
  content_of(to)->of_jacobian = content_of(from)->of_jacobian;
  return 0;
}

static int scale_and_add_identity(sunrealtype factor, SUNMatrix matrix) {
  combination *c = content_of(matrix);
  c->of_identity = factor * c->of_identity + 1;
  c->of_jacobian *= factor;
  return 0;
}

/* SUNMatDestroy's default frees the content too. */
static SUNMatrix make_matrix(const kf_system *system, SUNContext context) {
  combination *c = calloc(1, sizeof *c + (size_t)system->size * sizeof *c->y);
  SUNMatrix matrix = c ? SUNMatNewEmpty(context) : NULL;
  if (!matrix) {
    free(c);
    return NULL;
  }
  c->system = *system;
  matrix->content = c;
  matrix->ops->getid = custom;
  matrix->ops->clone = clone;
  matrix->ops->zero = zero;
  matrix->ops->copy = copy;
  matrix->ops->scaleaddi = scale_and_add_identity;
  return matrix;
}

static bool is_ours(SUNMatrix matrix) {
  return matrix && matrix->ops->clone == clone;
}

bool kf_is_matrix_of(SUNMatrix matrix, const kf_system *system) {
  return is_ours(matrix) && content_of(matrix)->system.data == system->data &&
         content_of(matrix)->system.size == system->size;
}

void kf_set_to_jacobian(SUNMatrix matrix, double multiple, const double *y) {
  combination *c = content_of(matrix);
  c->of_identity = 0;
  c->of_jacobian = multiple;
  c->is_new = true;
  memcpy(c->y, y, (size_t)c->system.size * sizeof *y);
}

/* a I + b J is -b (shift I - J), with a shift of -a / b. */
static int factor(SUNLinearSolver solver, SUNMatrix matrix) {
  (void)solver;
  if (!is_ours(matrix))
    return KF_FATAL;
  combination *c = content_of(matrix);
  const double *y = c->is_new ? c->y : NULL;
  c->is_new = false;
  return c->system.factor(c->system.data, y, -c->of_identity / c->of_jacobian)
             ? SUNLS_LUFACT_FAIL
             : 0;
}

/* As for SUNDIALS's own direct solvers. */
static bool has_array(N_Vector x, int size) {
  const N_Vector_ID kind = N_VGetVectorID(x);
  return (kind == SUNDIALS_NVEC_SERIAL || kind == SUNDIALS_NVEC_OPENMP ||
          kind == SUNDIALS_NVEC_PTHREADS) &&
         N_VGetLength(x) == size;
}

static int solve(SUNLinearSolver solver, SUNMatrix matrix, N_Vector x,
                 N_Vector b, sunrealtype tolerance) {
  (void)solver, (void)tolerance;
  if (!is_ours(matrix) || !has_array(x, content_of(matrix)->system.size))
    return KF_FATAL;
  const combination *c = content_of(matrix);
  N_VScale(-1 / c->of_jacobian, b, x);
  return c->system.solve(c->system.data, N_VGetArrayPointer(x))
             ? SUNLS_CONV_FAIL
             : 0;
}

static SUNLinearSolver_Type direct(SUNLinearSolver solver) {
  (void)solver;
  return SUNLINEARSOLVER_DIRECT;
}

bool kf_make_system_lu(const kf_system *system, SUNContext context,
                       SUNLinearSolver *solver, SUNMatrix *matrix) {
  *matrix = make_matrix(system, context);
  *solver = *matrix ? SUNLinSolNewEmpty(context) : NULL;
  if (!*solver) {
    SUNMatDestroy(*matrix);
    *matrix = NULL;
    return false;
  }
  (*solver)->ops->gettype = direct;
  (*solver)->ops->setup = factor;
  (*solver)->ops->solve = solve;
  return true;
}

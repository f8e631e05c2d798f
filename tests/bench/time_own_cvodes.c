/* Advances cells in a CVODES of its own, through the public callbacks, a lane's
 * width at a time. own_cells.h describes the input and output. */
#include "own_cells.h"

#include <cvodes/cvodes.h>
#include <kinforge/sundials.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

static void advance(const own_cells *c, void *cvode, N_Vector y) {
  for (size_t first = 0; first < c->count; first += c->width) {
    const double atol = load_cells(c, first, N_VGetArrayPointer(y));
    double t = 0;
    require(!CVodeReInit(cvode, 0, y) &&
                !CVodeSStolerances(cvode, c->rtol, atol) &&
                !CVodeSetStopTime(cvode, c->dt) &&
                CVode(cvode, c->dt, y, &t, CV_NORMAL) >= 0,
            "CVODES failed");
    store_cells(c, first, N_VGetArrayPointer(y));
  }
}

int main(int argc, char **argv) {
  own_cells c = read_cells(argc, argv);
  SUNContext context = NULL;
  SUNLinearSolver lu = NULL;
  SUNMatrix matrix = NULL;
  require(!SUNContext_Create(SUN_COMM_NULL, &context), "out of memory");
  N_Vector y = kf_sundials_vector(c.block, NULL, context);
  void *cvode = CVodeCreate(CV_BDF, context);
  require(!kf_sundials_linear_solver(c.block, context, &lu, &matrix) &&
              !CVodeInit(cvode, kf_sundials_rhs, 0, y) &&
              !CVodeSetLinearSolver(cvode, lu, matrix) &&
              !CVodeSetJacFn(cvode, kf_sundials_jacobian) &&
              !CVodeSetMaxNumSteps(cvode, 100000),
          "cannot set up CVODES");

  const double start = seconds_now();
  advance(&c, cvode, y);
  const double seconds = seconds_now() - start;

  CVodeFree(&cvode);
  SUNLinSolFree(lu);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  SUNContext_Free(&context);
  print_and_free(&c, seconds);
  return 0;
}

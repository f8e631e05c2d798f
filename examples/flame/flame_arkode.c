/* The flame of flame.h, by ARKODE's implicit-explicit (IMEX) methods. */
#include "flame.h"

#include <arkode/arkode_arkstep.h>
#include <kinforge/sundials.h>

#include <stdio.h>

/* SUNDIALS 7.1 renamed most of ARKStep's functions. */
#if SUNDIALS_VERSION_MAJOR * 100 + SUNDIALS_VERSION_MINOR >= 701
#define ARK(name) ARKode##name
#else
#define ARK(name) ARKStep##name
#endif
#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

/* A positive return makes ARKODE try a smaller step. */
static int transport(sunrealtype t, N_Vector y, N_Vector dydt, void *f) {
  (void)t;
  return flame_transport(f, FLAME_CELLS, N_VGetArrayPointer(y),
                         N_VGetArrayPointer(dydt));
}

/* With ARKODE's defaults, a step that is far longer than the fastest reactions
 * can fail its error test again and again. */
static int suit_stiff_chemistry(void *arkode) {
  return ARK(SetDeduceImplicitRhs)(arkode, SUNTRUE) ||
         ARK(SetNonlinConvCoef)(arkode, 1e-3) ||
         ARK(SetMaxNonlinIters)(arkode, 6);
}

static int burn(const flame *f, void *arkode, N_Vector y) {
  const double *states = N_VGetArrayPointer(y);
  for (int output = 1; output <= FLAME_OUTPUTS; output++) {
    const double before = flame_burnt_length(f, FLAME_CELLS, states);
    const double end = output * FLAME_OUTPUT_INTERVAL;
    double t = 0;
    if (ARK(SetStopTime)(arkode, end) ||
        ARK(Evolve)(arkode, end, y, &t, ARK_NORMAL) < 0)
      return 1;
    const double burnt = flame_burnt_length(f, FLAME_CELLS, states) - before;
    printf("at %.1f ms, the flame's speed is %.4f m/s\n", 1e3 * t,
           burnt / FLAME_OUTPUT_INTERVAL);
  }
  return 0;
}

static int solve(flame *f, kf_block *block, SUNContext context) {
  SUNLinearSolver lu = NULL;
  SUNMatrix matrix = NULL;
  N_Vector y = kf_sundials_vector(block, NULL, context);
  if (!y)
    return 1;
  for (int cell = 0; cell < FLAME_CELLS; cell++)
    flame_first_state(f, cell, N_VGetArrayPointer(y) + cell * f->size);

  void *arkode = ARKStepCreate(transport, kf_sundials_rhs, 0, y, context);
  const int failed = !arkode ||
                     kf_sundials_linear_solver(block, context, &lu, &matrix) ||
                     ARK(SetLinearSolver)(arkode, lu, matrix) ||
                     ARK(SetJacFn)(arkode, kf_sundials_jacobian) ||
                     ARK(SetUserData)(arkode, f) || ARK(SetOrder)(arkode, 3) ||
                     suit_stiff_chemistry(arkode) ||
                     ARK(SStolerances)(arkode, FLAME_RTOL, FLAME_ATOL) ||
                     ARK(SetMaxNumSteps)(arkode, 100000) || burn(f, arkode, y);
  ARK(Free)(&arkode);
  SUNLinSolFree(lu);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  return failed;
}

int main(void) {
  flame f;
  kf_block *block = NULL;
  SUNContext context = NULL;
  const int failed =
      flame_create(&f) ||
      kf_block_create(f.model, KF_CONSTANT_PRESSURE, KF_CONCENTRATIONS,
                      FLAME_CELLS, &block, NULL) ||
      SUNContext_Create(SUN_COMM_NULL, &context) || solve(&f, block, context);
  if (context)
    SUNContext_Free(&context);
  kf_block_free(block);
  flame_free(&f);
  return failed;
}

/* A host that uses its own CVODE, before and after it has used type: cvodes.
 * The arguments are the linear solvers for the latter. */
#include <cvode/cvode.h>
#include <kinforge/kinforge.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

enum { H2 = 1, O2 = 4, N2 = 10, SIZE, REACTIONS = 29, BRANCHING = 10 };

static kf_error error;

static void require(int fact, const char *complaint) {
  if (!fact) {
    fprintf(stderr, "%s\n", complaint);
    exit(1);
  }
}

static void require_done(kf_status status) {
  require(status == KF_OK, error.message);
}

static int decay(sunrealtype t, N_Vector y, N_Vector dydt, void *data) {
  (void)t, (void)data;
  N_VScale(-1, y, dydt);
  return 0;
}

static void solve_own_equation(void) {
  SUNContext context = NULL;
  double value = 1;
  double t = 0;
  require(!SUNContext_Create(SUN_COMM_NULL, &context), "no context");
  N_Vector y = N_VMake_Serial(1, &value, context);
  SUNMatrix J = SUNDenseMatrix(1, 1, context);
  SUNLinearSolver lu = SUNLinSol_Dense(y, J, context);
  void *cvode = CVodeCreate(CV_BDF, context);
  require(!CVodeInit(cvode, decay, 0, y) &&
              !CVodeSStolerances(cvode, 1e-8, 1e-12) &&
              !CVodeSetLinearSolver(cvode, lu, J) &&
              !CVode(cvode, 1, y, &t, CV_NORMAL) &&
              fabs(value - exp(-1)) < 1e-6,
          "the host's own solution is wrong");
  CVodeFree(&cvode);
  SUNLinSolFree(lu);
  SUNMatDestroy(J);
  N_VDestroy(y);
  SUNContext_Free(&context);
}

/* Cantera's figures are those of the first case under "sensitivities" in
 * data/kinetics.json.gz. */
static void ignite(kf_solver *solver) {
  const double part = 101325 / (KF_GAS_CONSTANT * 1100) / 6.76;
  const double fresh[SIZE] = {
      1100, [H2] = 2 * part, [O2] = part, [N2] = 3.76 * part};
  double delay = 0;
  double sensitivities[REACTIONS];
  const kf_run run = {sizeof run, .end = 5e-4, .peak = "OH"};
  const kf_sweep sweep = {sizeof sweep, 1, fresh, &delay};
  require_done(kf_solver_sweep(solver, &run, &sweep, &error));
  require(fabs(delay / 1.05408e-4 - 1) < 1e-3, "the delay is wrong");
  puts("the delay is right");
  for (int method = KF_ADJOINT; method <= KF_FORWARD; method++) {
    require_done(kf_solver_sensitivity(solver, fresh, &run, method,
                                       sensitivities, &error));
    require(fabs(sensitivities[BRANCHING] / -0.78731 - 1) < 0.01,
            "the sensitivity is wrong");
  }
}

static void use_kinforge(const char *linear_solver) {
  const kf_model *model = NULL;
  kf_config *config = NULL;
  kf_solver *solver = NULL;
  require_done(kf_model_load("h2.yaml", &model, &error));
  require_done(kf_config_create(&config, &error));
  require_done(kf_config_set(config, "type", "cvodes", &error));
  require_done(kf_config_set(config, "linear-solver", linear_solver, &error));
  require_done(
      kf_solver_create(model, KF_CONSTANT_VOLUME, config, &solver, &error));
  ignite(solver);
  kf_solver_free(solver);
  kf_config_free(config);
  kf_model_free(model);
}

int main(int count, char **words) {
  solve_own_equation();
  for (int i = 1; i < count; i++)
    use_kinforge(words[i]);
  solve_own_equation();
  printf("all passed beside SUNDIALS %s\n", SUNDIALS_VERSION);
}

/* Sets the tube up from the command line. */
#include "tube.h"

typedef struct options {
  char mechanism[PETSC_MAX_PATH_LEN], config[PETSC_MAX_PATH_LEN];
  PetscReal width;
  PetscBool balance;
} options;

static PetscErrorCode read_options(tube *t, options *o) {
  PetscOptionsBegin(PETSC_COMM_WORLD, NULL, "Detonation", NULL);
  PetscCall(PetscOptionsReal("-length", "Of the tube, in m", NULL, t->length,
                             &t->length, NULL));
  PetscCall(PetscOptionsReal("-width", "In m, or 0 for one dimension", NULL,
                             o->width, &o->width, NULL));
  PetscCall(PetscOptionsReal("-dx", "A cell's side, in m", NULL, t->dx, &t->dx,
                             NULL));
  PetscCall(PetscOptionsReal("-driver",
                             "The length of hot gas that starts the wave, in m",
                             NULL, t->driver, &t->driver, NULL));
  PetscCall(PetscOptionsReal("-cfl", "The Courant number, summed over the axes",
                             NULL, t->cfl, &t->cfl, NULL));
  PetscCall(PetscOptionsReal("-end",
                             "In s, if the front has not reached the far wall",
                             NULL, t->end, &t->end, NULL));
  PetscCall(PetscOptionsString("-mechanism", "With H2, O2 and AR", NULL,
                               o->mechanism, o->mechanism, sizeof o->mechanism,
                               NULL));
  PetscCall(PetscOptionsString("-config", "A Kinforge solver config", NULL,
                               o->config, o->config, sizeof o->config, NULL));
  PetscCall(PetscOptionsBool("-balance", "Share chemistry among the ranks",
                             NULL, o->balance, &o->balance, NULL));
  PetscOptionsEnd();
  return 0;
}

/* Without a config, the tolerances are loose, to match the grid's own error. */
static kf_status create_solver(tube *t, const options *o, kf_error *error) {
  kf_config *config = NULL;
  const bool failed =
      kf_mechanism_read(o->mechanism, NULL, &t->mechanism, error) ||
      kf_mechanism_model(t->mechanism, NULL, &t->model, error) ||
      (*o->config ? kf_config_read(o->config, &config, error)
                  : kf_config_create(&config, error) ||
                        kf_config_set(config, "rtol", "1e-3", error) ||
                        kf_config_set(config, "atol", "1e-9", error)) ||
      kf_solver_create(t->model, KF_CONSTANT_VOLUME, config, &t->solver,
                       error) ||
      (o->balance &&
       kf_balancer_create(t->solver, PETSC_COMM_WORLD, &t->balancer, error));
  kf_config_free(config);
  return failed ? error->status : KF_OK;
}

static const struct {
  const char *name;
  PetscReal fraction;
} mixture[] = {{"H2", 0.2}, {"O2", 0.1}, {"AR", 0.7}};

enum { COMPONENTS = sizeof mixture / sizeof *mixture };

static const char *fault_in(const tube *t, const options *o) {
  for (int i = 0; i < COMPONENTS; i++)
    if (kf_model_species_index(t->model, mixture[i].name) < 0)
      return "the mechanism needs H2, O2 and AR";
  if (kf_model_species_count(t->model) > MOST_SPECIES)
    return "the mechanism has more than MOST_SPECIES";
  if (!(t->dx > 0 && t->end > 0))
    return "-dx and -end must be positive";
  if (!(t->length >= 0.05 && t->length >= 10 * t->dx))
    return "-length must be at least 0.05 m and ten cells of -dx";
  if (!(o->width == 0 || o->width >= GHOSTS * t->dx))
    return "-width must be 0, or at least two cells of -dx";
  if (t->length / t->dx * PetscMax(o->width / t->dx, 1) > 1e8)
    return "-dx gives more than 1e8 cells";
  if (!(t->driver >= t->dx && t->driver < t->length / 3))
    return "-driver must be from one cell of -dx to a third of -length";
  return t->cfl > 0 && t->cfl <= 1 ? NULL : "-cfl must lie between 0 and 1";
}

static PetscErrorCode create_grid(tube *t, PetscReal width) {
  const PetscInt nx = (PetscInt)(t->length / t->dx + 0.5);
  const PetscInt ny = (PetscInt)(width / t->dx + 0.5);
  if (t->dimensions == 1)
    PetscCall(DMDACreate1d(PETSC_COMM_WORLD, DM_BOUNDARY_GHOSTED, nx, t->size,
                           GHOSTS, NULL, &t->dm));
  else
    PetscCall(DMDACreate2d(PETSC_COMM_WORLD, DM_BOUNDARY_GHOSTED,
                           DM_BOUNDARY_GHOSTED, DMDA_STENCIL_STAR, nx, ny,
                           PETSC_DECIDE, PETSC_DECIDE, t->size, GHOSTS, NULL,
                           NULL, &t->dm));
  PetscCall(DMSetFromOptions(t->dm));
  PetscCall(DMSetUp(t->dm));
  PetscCall(DMDAGetLocalInfo(t->dm, &t->grid));
  PetscCheck(t->grid.mx == nx && t->grid.my == PetscMax(ny, 1),
             PETSC_COMM_WORLD, PETSC_ERR_USER_INPUT,
             "-dx, -length and -width set the grid");
  t->length = t->grid.mx * t->dx;
  PetscCall(DMDASetUniformCoordinates(t->dm, t->dx / 2, t->length - t->dx / 2,
                                      t->dx / 2, (t->grid.my - 0.5) * t->dx, 0,
                                      0));
  PetscCall(DMDACreateCompatibleDMDA(t->dm, t->size + 1, &t->primitive_dm));
  PetscCall(DMCreateGlobalVector(t->dm, &t->state));
  PetscCall(VecDuplicate(t->state, &t->stage));
  PetscCall(VecDuplicate(t->state, &t->rate));
  PetscCall(DMCreateGlobalVector(t->primitive_dm, &t->primitives));
  PetscCall(DMCreateLocalVector(t->primitive_dm, &t->ghosted));
  const PetscInt n = t->cells = t->grid.xm * t->grid.ym;
  return PetscCalloc7(n, &t->T, n, &t->P, n, &t->internal_energy, n, &t->dt, n,
                      &t->step, n, &t->cost, n, &t->peak_P);
}

/* Sets a cell to the unburnt mixture at rest, at this T and P. */
static void fill_cell(const tube *t, PetscReal T, PetscReal P,
                      PetscScalar *cell) {
  double y[1 + MOST_SPECIES] = {T};
  double properties[KF_MIXTURE_PROPERTIES];
  for (int i = 0; i < COMPONENTS; i++) {
    const int k = kf_model_species_index(t->model, mixture[i].name);
    y[1 + k] = mixture[i].fraction * P / (KF_GAS_CONSTANT * T);
    cell[SPECIES + k] = y[1 + k] * kf_model_molar_masses(t->model)[k];
  }
  kf_model_mixture_thermo(t->model, y, properties);
  cell[ENERGY] = properties[KF_DENSITY] * properties[KF_INTERNAL_ENERGY];
}

/* Hot, dense gas at the near wall drives the wave. In two dimensions the edge
 * of this driver gas is sinusoidal, and a warm pocket just ahead perturbs the
 * front. */
static PetscErrorCode fill(tube *t) {
  PetscScalar *state = NULL;
  PetscCall(VecGetArray(t->state, &state));
  for (PetscInt c = 0; c < t->cells; c++) {
    const PetscReal x = position_of(t, c, 0);
    const PetscReal across = position_of(t, c, 1) / (t->grid.my * t->dx);
    const bool driver =
        x < t->driver * (1 + 0.15 * PetscSinReal(5 * PETSC_PI * across) *
                                 (t->dimensions - 1));
    const bool pocket = t->dimensions == 2 && x > 1.6 * t->driver &&
                        x < 1.8 * t->driver && across < 0.1;
    t->T[c] = driver ? 3000 : pocket ? 2000 : fresh_T;
    fill_cell(t, t->T[c],
              fresh_P * (driver   ? 60
                         : pocket ? 7
                                  : 1),
              state + c * t->size);
  }
  PetscCall(VecRestoreArray(t->state, &state));
  return find_T_and_P(t, t->state);
}

PetscErrorCode create_tube(tube *t, PetscBool *made) {
  options o = {"h2.yaml", "", 0, PETSC_TRUE};
  kf_error error;
  *t = (tube){.length = 10, .dx = 5e-3, .driver = 0.1, .end = 1, .cfl = 0.8};
  PetscCall(read_options(t, &o));
  const char *fault =
      create_solver(t, &o, &error) ? error.message : fault_in(t, &o);
  *made = fault ? PETSC_FALSE : PETSC_TRUE;
  if (fault)
    return PetscFPrintf(PETSC_COMM_WORLD, stderr, "detonation: %s\n", fault);

  t->dimensions = o.width > 0 ? 2 : 1;
  t->species = kf_model_species_count(t->model);
  t->size = SPECIES + t->species;
  kf_model_species_thermo(t->model, fresh_T, NULL, t->formation, NULL);
  for (PetscInt k = 0; k < t->species; k++)
    t->formation[k] /= kf_model_molar_masses(t->model)[k];
  PetscCall(create_grid(t, o.width));
  return fill(t);
}

PetscErrorCode destroy_tube(tube *t) {
  Vec *vectors[] = {&t->state, &t->stage, &t->rate, &t->primitives,
                    &t->ghosted};
  for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++)
    PetscCall(VecDestroy(vectors[i]));
  PetscCall(DMDestroy(&t->dm));
  PetscCall(DMDestroy(&t->primitive_dm));
  kf_balancer_free(t->balancer);
  kf_solver_free(t->solver);
  kf_model_free(t->model);
  kf_mechanism_free(t->mechanism);
  return PetscFree7(t->T, t->P, t->internal_energy, t->dt, t->step, t->cost,
                    t->peak_P);
}

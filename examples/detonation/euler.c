/* The Euler equations by finite volumes, second order in space and time: van
 * Leer's limiter, the HLL flux and Heun's method. */
#include "tube.h"

/* No ideal gas has a ratio of specific heats above 5/3, and this argon-rich
 * mixture comes close. So 5/3 bounds the speed of sound without any thermo
 * data. */
static PetscReal sound_speed(PetscReal P, PetscReal density) {
  return PetscSqrtReal(5.0 / 3 * P / density);
}

PetscErrorCode stable_step(const tube *t, PetscReal *dt) {
  const PetscScalar *state = NULL;
  PetscReal fastest = 0;
  PetscCall(VecGetArrayRead(t->state, &state));
  for (PetscInt c = 0; c < t->cells; c++) {
    const PetscScalar *cell = state + c * t->size;
    const PetscReal density = density_of(t, cell);
    const PetscReal speed =
        (PetscAbs(cell[MOMENTUM]) + PetscAbs(cell[MOMENTUM + 1])) / density +
        t->dimensions * sound_speed(t->P[c], density);
    fastest = PetscMax(fastest, speed);
  }
  PetscCall(VecRestoreArrayRead(t->state, &state));
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &fastest, 1, MPIU_REAL, MPI_MAX,
                             PETSC_COMM_WORLD));
  *dt = t->cfl * t->dx / fastest;
  return 0;
}

static PetscReal formation_of(const tube *t, const PetscScalar *cell) {
  PetscReal energy = 0;
  for (PetscInt k = 0; k < t->species; k++)
    energy += t->formation[k] * cell[SPECIES + k];
  return energy;
}

static PetscErrorCode share_primitives(const tube *t, Vec conserved) {
  const PetscScalar *state = NULL;
  PetscScalar *primitives = NULL;
  PetscCall(VecGetArrayRead(conserved, &state));
  PetscCall(VecGetArrayWrite(t->primitives, &primitives));
  for (PetscInt c = 0; c < t->cells; c++) {
    const PetscScalar *cell = state + c * t->size;
    PetscScalar *w = primitives + c * (t->size + 1);
    const PetscReal density = density_of(t, cell);
    w[VELOCITY] = cell[MOMENTUM] / density;
    w[VELOCITY + 1] = cell[MOMENTUM + 1] / density;
    w[SENSIBLE] = t->internal_energy[c] - formation_of(t, cell);
    for (PetscInt k = SPECIES; k < t->size; k++)
      w[k] = cell[k];
    w[t->size] = t->P[c];
  }
  PetscCall(VecRestoreArrayRead(conserved, &state));
  PetscCall(VecRestoreArrayWrite(t->primitives, &primitives));
  return DMGlobalToLocal(t->primitive_dm, t->primitives, INSERT_VALUES,
                         t->ghosted);
}

/* The gas on one side of a cell face. */
typedef struct side {
  PetscScalar state[MOST_VALUES];
  PetscReal velocity, sound, P; /* the velocity is along the face's normal */
} side;

/* Turns primitives into conserved values, in place. */
static void complete(const tube *t, int axis, side *s) {
  PetscScalar *w = s->state;
  const PetscReal density = density_of(t, w);
  s->P = w[t->size];
  s->velocity = w[VELOCITY + axis];
  s->sound = sound_speed(s->P, density);
  w[ENERGY] =
      w[SENSIBLE] + formation_of(t, w) +
      density / 2 *
          (w[VELOCITY] * w[VELOCITY] + w[VELOCITY + 1] * w[VELOCITY + 1]);
  w[MOMENTUM] *= density;
  w[MOMENTUM + 1] *= density;
}

/* The values just inside a cell's two faces. */
static void reconstruct(const tube *t, const PetscScalar *w, PetscInt stride,
                        int axis, side *low, side *high) {
  for (PetscInt k = 0; k <= t->size; k++) {
    const PetscReal behind = w[k] - w[k - stride];
    const PetscReal ahead = w[k + stride] - w[k];
    const PetscReal half =
        behind * ahead > 0 ? behind * ahead / (behind + ahead) : 0;
    low->state[k] = w[k] - half;
    high->state[k] = w[k] + half;
  }
  complete(t, axis, low);
  complete(t, axis, high);
}

static void hll_flux(const tube *t, int axis, const side *l, const side *r,
                     PetscScalar *flux) {
  const PetscReal slowest =
      PetscMin(PetscMin(l->velocity - l->sound, r->velocity - r->sound), 0);
  const PetscReal fastest =
      PetscMax(PetscMax(l->velocity + l->sound, r->velocity + r->sound), 0);
  const PetscReal left = fastest / (fastest - slowest);
  const PetscReal right = -slowest / (fastest - slowest);
  for (PetscInt k = 0; k < t->size; k++)
    flux[k] = left * (l->velocity - slowest) * l->state[k] +
              right * (r->velocity - fastest) * r->state[k];
  flux[MOMENTUM + axis] += left * l->P + right * r->P;
  flux[ENERGY] += left * l->P * l->velocity + right * r->P * r->velocity;
}

/* This rank's cells along one axis. */
typedef struct line {
  int axis;
  PetscInt count, stride, rate_stride;
  PetscScalar *primitives, *rate; /* of the line's first cell */
} line;

/* Fills the ghost cells beyond a wall with the mirror image of the gas. */
static void reflect(const tube *t, int axis, PetscScalar *edge,
                    PetscInt outwards) {
  for (PetscInt depth = 0; depth < GHOSTS; depth++)
    for (PetscInt k = 0; k <= t->size; k++)
      edge[(depth + 1) * outwards + k] =
          (k == VELOCITY + axis ? -1 : 1) * edge[-depth * outwards + k];
}

/* One piece of code computes every face's flux, so two ranks that share a face
 * get the same flux bit for bit. */
static void sweep(const tube *t, line l) {
  side low;
  side high[2];
  PetscScalar flux[2][MOST_VALUES];
  for (PetscInt i = -1; i <= l.count; i++) {
    const int now = i & 1;
    reconstruct(t, l.primitives + i * l.stride, l.stride, l.axis, &low,
                &high[now]);
    if (i >= 0)
      hll_flux(t, l.axis, &high[!now], &low, flux[now]);
    for (PetscInt k = 0; i > 0 && k < t->size; k++)
      l.rate[(i - 1) * l.rate_stride + k] += flux[!now][k] - flux[now][k];
  }
}

static void sweep_all(const tube *t, int axis, PetscScalar *ghosted,
                      PetscScalar *rate) {
  const DMDALocalInfo *g = &t->grid;
  const PetscInt counts[] = {g->xm, g->ym};
  const PetscInt starts[] = {g->xs, g->ys};
  const PetscInt totals[] = {g->mx, g->my};
  const PetscInt strides[] = {t->size + 1, (t->size + 1) * g->gxm};
  const PetscInt rate_strides[] = {t->size, t->size * g->xm};
  ghosted += (g->xs - g->gxs) * strides[0] + (g->ys - g->gys) * strides[1];
  for (PetscInt j = 0; j < counts[!axis]; j++) {
    const line l = {axis,
                    counts[axis],
                    strides[axis],
                    rate_strides[axis],
                    ghosted + j * strides[!axis],
                    rate + j * rate_strides[!axis]};
    if (starts[axis] == 0)
      reflect(t, axis, l.primitives, -l.stride);
    if (starts[axis] + l.count == totals[axis])
      reflect(t, axis, l.primitives + (l.count - 1) * l.stride, l.stride);
    sweep(t, l);
  }
}

/* Leaves the net flux into each cell in t->rate. */
static PetscErrorCode find_rate(const tube *t, Vec state) {
  PetscScalar *ghosted = NULL;
  PetscScalar *rate = NULL;
  PetscCall(share_primitives(t, state));
  PetscCall(VecZeroEntries(t->rate));
  PetscCall(VecGetArray(t->ghosted, &ghosted));
  PetscCall(VecGetArray(t->rate, &rate));
  sweep_all(t, 0, ghosted, rate);
  if (t->dimensions == 2)
    sweep_all(t, 1, ghosted, rate);
  PetscCall(VecRestoreArray(t->ghosted, &ghosted));
  return VecRestoreArray(t->rate, &rate);
}

/* One stage of Heun's method. It uses a plain loop, since BLAS would round a
 * value differently depending on its position in the rank's vector. */
static PetscErrorCode take_stage(tube *t, PetscReal dt, bool last) {
  const PetscScalar *rate = NULL;
  PetscScalar *state = NULL;
  PetscScalar *stage = NULL;
  const PetscReal ratio = dt / t->dx;
  PetscCall(find_rate(t, last ? t->stage : t->state));
  PetscCall(VecGetArrayRead(t->rate, &rate));
  PetscCall(VecGetArray(t->state, &state));
  PetscCall(VecGetArray(t->stage, &stage));
  for (PetscInt i = 0; i < t->cells * t->size; i++)
    if (last)
      state[i] = (state[i] + stage[i] + ratio * rate[i]) / 2;
    else
      stage[i] = state[i] + ratio * rate[i];
  PetscCall(VecRestoreArrayRead(t->rate, &rate));
  PetscCall(VecRestoreArray(t->state, &state));
  return VecRestoreArray(t->stage, &stage);
}

PetscErrorCode flow(tube *t, PetscReal dt) {
  PetscCall(take_stage(t, dt, false));
  PetscCall(find_T_and_P(t, t->stage));
  return take_stage(t, dt, true);
}

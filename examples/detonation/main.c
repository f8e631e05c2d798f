#include "report.h"

static const char help[] =
    "A detonation in H2 : O2 : Ar = 2 : 1 : 7, at 6670 Pa and 298 K.\n"
    "  detonation\n"
    "  mpirun -n 2 detonation -length 0.6 -width 0.1 -dx 7e-4 -driver 0.04 "
    "-vtk cells.vts\n"
    "-vtk FILE.vts is rewritten as the run goes on. -state_view binary:FILE "
    "saves the end.\n";

typedef struct front_position {
  PetscReal t, x;
} front_position;

typedef struct run {
  char vtk[PETSC_MAX_PATH_LEN];
  front_position now,
      halfway; /* the front now, and as it passed the tube's middle */
  PetscInt steps;
  int shown; /* progress last printed, in twentieths */
  PetscLogDouble start;
} run;

static PetscErrorCode seconds_of(const run *r, PetscLogDouble *seconds) {
  PetscCall(PetscTime(seconds));
  *seconds -= r->start;
  return 0;
}

/* The run stops just short of the far wall. */
static PetscReal share_done(const tube *t, const run *r) {
  return PetscMax(r->now.x / (0.97 * t->length), r->now.t / t->end);
}

static PetscErrorCode show_progress(const tube *t, run *r) {
  const int twentieths = (int)(20 * PetscMin(share_done(t, r), 1));
  PetscLogDouble seconds = 0;
  if (twentieths == r->shown)
    return 0;
  r->shown = twentieths;
  PetscCall(seconds_of(r, &seconds));
  PetscCall(PetscFPrintf(
      PETSC_COMM_WORLD, stderr,
      "%3d%% after %.0f s: at t = %.1f us the front is at %.1f cm\n",
      5 * twentieths, seconds, 1e6 * r->now.t, 100 * r->now.x));
  return *r->vtk && twentieths < 20 ? write_vtk(t, r->vtk) : 0;
}

/* Strang splitting. The chemistry half-step that ends one time step and the
 * half-step that begins the next are merged into one call. */
static PetscErrorCode step_to_end(tube *t, run *r) {
  PetscReal dt = 0;
  PetscReal next = 0;
  PetscCall(stable_step(t, &next));
  next /= 4; /* the driver gas is about to burn */
  PetscCall(react(t, next / 2));
  for (; next > 0; r->steps++) {
    dt = next;
    PetscCall(stable_step(t, &next));
    PetscCall(flow(t, dt));
    r->now.t += dt;
    next = share_done(t, r) < 1 ? PetscMin(next, 1.2 * dt) : 0;
    PetscCall(react(t, (dt + next) / 2));
    PetscCall(follow_front(t, &r->now.x));
    if (r->now.x < t->length / 2)
      r->halfway = r->now;
    PetscCall(show_progress(t, r));
  }
  return 0;
}

static PetscErrorCode print_summary(const tube *t, const run *r) {
  PetscLogDouble seconds = 0;
  double sums[] = {t->balancer ? (double)kf_balancer_bytes(t->balancer) : 0,
                   t->chemistry_seconds};
  PetscCall(seconds_of(r, &seconds));
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, sums, 2, MPI_DOUBLE, MPI_MAX,
                             PETSC_COMM_WORLD));
  if (r->now.t > r->halfway.t)
    PetscCall(
        PetscPrintf(PETSC_COMM_WORLD, "front: %.1f m/s over the second half\n",
                    (r->now.x - r->halfway.x) / (r->now.t - r->halfway.t)));
  return PetscPrintf(PETSC_COMM_WORLD,
                     "%" PetscInt_FMT " steps in %.2f s, of which chemistry "
                     "%.2f s; the busiest rank sent %.3g MB\n",
                     r->steps, seconds, sums[1], sums[0] / 1e6);
}

static PetscErrorCode detonate(tube *t) {
  run r = {.vtk = ""};
  totals start;
  PetscBool viewed = PETSC_FALSE;
  PetscCall(
      PetscOptionsGetString(NULL, NULL, "-vtk", r.vtk, sizeof r.vtk, NULL));
  /* Report a misspelt option now, rather than after a long run. */
  PetscCall(PetscOptionsHasName(NULL, NULL, "-state_view", &viewed));
  PetscCall(PetscOptionsLeft(NULL));
  PetscCall(find_totals(t, &start));
  if (*r.vtk) /* so that a bad path shows at once */
    PetscCall(write_vtk(t, r.vtk));
  PetscCall(PetscTime(&r.start));
  PetscCall(step_to_end(t, &r));
  PetscCall(print_summary(t, &r));
  PetscCall(print_drift(t, &start));
  PetscCall(VecViewFromOptions(t->state, NULL, "-state_view"));
  return *r.vtk ? write_vtk(t, r.vtk) : 0;
}

int main(int argc, char **argv) {
  tube t;
  PetscBool made = PETSC_FALSE;
  PetscBool helped = PETSC_FALSE;
  PetscCall(PetscInitialize(&argc, &argv, NULL, help));
  PetscCall(PetscOptionsHasHelp(NULL, &helped));
  PetscCall(create_tube(&t, &made));
  if (made && !helped)
    PetscCall(detonate(&t));
  PetscCall(destroy_tube(&t));
  PetscCall(PetscFinalize());
  return made ? 0 : 2;
}

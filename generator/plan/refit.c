/* Refits each species' thermo to one Chebyshev series, by least squares. h and
 * s match the file's values exactly at 298 K, the anchor. Fitting cp alone
 * would let the errors in h and s accumulate away from the anchor, and h and s
 * set the equilibria, so all three are fitted together. */
#include "generator/plan/plan.h"

#include "generator/plan/own_thermo.h"

#include "kernels/linear/dense_lu.h"
#include "kernels/thermo/refit.h"

enum {
  NODES = 200,
  QUANTITIES = 3,
  ROWS = NODES * QUANTITIES,
  MOST_TERMS = KF_MOST_THERMO_ORDER + 1
};

static const double anchor = 298;

/* The weights of the errors in cp / R, h / RT and s / R. */
static const double weights[QUANTITIES] = {0.1, 1, 1};

/* The series must extend down to the anchor, but its accuracy matters little
 * below the requested range. */
static const double weight_below_range = 0.01;

/* The least-squares problem, whose matrix is the same for all species. */
typedef struct fitter {
  kf_refit refit;
  int terms;
  double T[NODES], weight[NODES];
  kf_chebyshev at_anchor;
  double columns[MOST_TERMS][ROWS];
  double normal[MOST_TERMS * MOST_TERMS], pivots[MOST_TERMS]; /* factored */
} fitter;

/* Fills one temperature's three rows: cp, and the changes in h and s from the
 * anchor. */
static void fill_rows(const fitter *f, int node, kf_thermo here,
                      kf_thermo anchored, double *column) {
  const double values[QUANTITIES] = {
      here.cp_R, here.h_RT - anchored.h_RT * anchor / f->T[node],
      here.s_R - anchored.s_R};
  for (int q = 0; q < QUANTITIES; q++)
    column[node * QUANTITIES + q] = f->weight[node] * weights[q] * values[q];
}

/* The basis is nearly orthogonal at the Chebyshev nodes, so the normal
 * equations lose few digits. */
static void set_up(fitter *f, double range_start) {
  const double half = (f->refit.T_high - f->refit.T_low) / 2;
  kf_chebyshev_at(&f->refit, anchor, &f->at_anchor);
  for (int node = 0; node < NODES; node++) {
    kf_chebyshev here;
    f->T[node] = f->refit.T_low + half * (1 - cos(M_PI * (node + 0.5) / NODES));
    /* With the 2 K margin, a range from 300 K has full weight down to 298 K. */
    f->weight[node] = f->T[node] < range_start - 2 ? weight_below_range : 1;
    kf_chebyshev_at(&f->refit, f->T[node], &here);
    for (int k = 0; k < f->terms; k++)
      fill_rows(f, node, here.terms[k], f->at_anchor.terms[k], f->columns[k]);
  }
  for (int j = 0; j < f->terms; j++)
    for (int k = 0; k < f->terms; k++)
      f->normal[j * f->terms + k] = kf_dot(f->columns[j], f->columns[k], ROWS);
  kf_dense_factor(f->normal, f->terms, f->pivots);
}

/* Fills one species' row of kf_refit's series. */
static void fit_species(const fitter *f, const kf_thermo_fit *thermo,
                        double *a) {
  const kf_thermo anchored = kf_own_thermo(thermo, anchor);
  double wanted[ROWS];
  for (int node = 0; node < NODES; node++)
    fill_rows(f, node, kf_own_thermo(thermo, f->T[node]), anchored, wanted);
  for (int k = 0; k < f->terms; k++)
    a[k] = kf_dot(f->columns[k], wanted, ROWS);
  kf_dense_solve(f->normal, f->terms, f->pivots, a);

  kf_refit alone = f->refit;
  alone.series = a;
  const kf_thermo unanchored =
      kf_refit_thermo(&alone, 0, &f->at_anchor, 1 / anchor);
  a[f->terms] = anchor * (anchored.h_RT - unanchored.h_RT);
  a[f->terms + 1] = anchored.s_R - unanchored.s_R;
}

void kf_plan_refit(kf_arena *arena, const kf_chemistry *chemistry,
                   kf_plan *plan) {
  const kf_refit asked = chemistry->refit;
  const int row = asked.order + 3;
  fitter *f = KF_NEW(arena, fitter, 1);
  plan->series.count = plan->series.capacity = chemistry->species.count * row;
  plan->series.items = KF_NEW(arena, double, plan->series.count);
  f->refit = (kf_refit){asked.order, fmin(asked.T_low, anchor), asked.T_high,
                        plan->series.items};
  f->terms = asked.order + 1;
  set_up(f, asked.T_low);
  for (int i = 0; i < chemistry->species.count; i++)
    fit_species(f, &chemistry->species.items[i].thermo,
                plan->series.items + i * row);
  plan->tables.refit = f->refit;
}

void kf_measure_refit(const kf_chemistry *chemistry, const kf_plan *plan,
                      kf_misfit worst[3]) {
  enum { INTERVALS = 640 };
  const kf_refit asked = chemistry->refit;
  for (int q = 0; q < QUANTITIES; q++)
    worst[q] = (kf_misfit){0, asked.T_low, 0};
  for (int point = 0; point <= INTERVALS; point++) {
    const double T =
        asked.T_low + (asked.T_high - asked.T_low) * point / INTERVALS;
    kf_chebyshev here;
    kf_chebyshev_at(&plan->tables.refit, T, &here);
    for (int i = 0; i < chemistry->species.count; i++) {
      const kf_thermo own =
          kf_own_thermo(&chemistry->species.items[i].thermo, T);
      const kf_thermo fit =
          kf_refit_thermo(&plan->tables.refit, i, &here, 1 / T);
      const double errors[QUANTITIES] = {
          fit.cp_R / own.cp_R - 1, fit.h_RT - own.h_RT, fit.s_R - own.s_R};
      for (int q = 0; q < QUANTITIES; q++)
        if (fabs(errors[q]) > worst[q].error)
          worst[q] = (kf_misfit){fabs(errors[q]), T, i};
    }
  }
}

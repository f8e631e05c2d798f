#include "studies/reduce/from_cells.h"

#include "studies/cases/species_choice.h"
#include "studies/reduce/points.h"
#include "studies/reduce/request.h"
#include "studies/reduce/simulations/cell_step.h"
#include "studies/reduce/simulations/closed_reactor.h"

#include <math.h>

bool kf_start_cell_steps(kf_reduction *r, const kf_arguments *arguments,
                         kf_simulation *s) {
  kf_int_list named = {0};
  double allowed = 0;
  if (!kf_read_allowed_error(arguments, &allowed, r->error) ||
      !kf_choose_species(r->arena, arguments, r->species, &named, r->error))
    return false;
  *s = (kf_simulation){&kf_cell_step_simulation, r->model,
                       .value_count = r->species.count + 1};
  KF_APPEND(r->arena, s->targets, (kf_target){KF_CELLS_TARGET, -1, allowed, 0});
  KF_APPEND(r->arena, s->targets,
            (kf_target){"change-in-composition", -1, allowed, 0});
  for (int i = 0; i < named.count; i++)
    kf_add_species_target(r, s, named.items[i], allowed);
  return true;
}

/* Cells do not say which species are the fuel and the diluents. So a species
 * stays if a cell holds much of it, or is forced with much in one step. Air's
 * argon is such a species. */
static void keep_major_species(const kf_reduction *r, const kf_simulation *s) {
  const double major = 0.005; /* as a mole fraction */
  for (int k = 0; k < s->points.count; k++) {
    const kf_point *cell = s->points.items[k];
    const double total = kf_total_concentration_of(r->model, cell->y);
    for (int i = 1; i <= r->species.count; i++) {
      const double forced = cell->forcing ? cell->dt * cell->forcing[i] : 0;
      r->must_stay[i - 1] |= fmax(cell->y[i], forced) > major * total;
    }
  }
}

static bool check_cells(const kf_reduction *r, const kf_simulation *s) {
  const double least_change = 1e-10; /* in a mole fraction */
  bool reacts = false;
  for (int k = 0; k < s->points.count; k++) {
    const kf_point *cell = s->points.items[k];
    if (isnan(cell->expected[0]))
      return kf_refuse(r->error, cell->source,
                       "the parent cannot advance this cell; `kinforge "
                       "advance` says why");
    for (int i = 1; i < s->value_count; i++)
      reacts |= fabs(cell->expected[i]) > least_change;
  }
  return reacts ||
         kf_refuse(r->error, s->place,
                   "nothing reacts in these cells within their step, so there "
                   "is nothing to compare with");
}

/* One short step hardly shows how fast the radicals multiply, yet that decides
 * when the gas ignites many steps later. So the cells that the parent ignites
 * are held to their delays as well. */
static bool add_ignitions(kf_reduction *r, const kf_simulation *steps) {
  const double rise = 200; /* K */
  double horizon = 0.05;   /* s; gas seldom stays longer in a burner */
  for (int k = 0; k < steps->points.count; k++)
    horizon = fmax(horizon, 1e4 * steps->points.items[k]->dt);
  kf_simulation s = {&kf_ignition_simulation,
                     r->model,
                     kf_formatted(r->arena,
                                  "those cells that warm by %g K within %g s",
                                  rise, horizon),
                     .value_count = 1,
                     .reactor = steps->reactor,
                     .run = {sizeof s.run, .end = 2 * horizon, .rise = rise}};
  KF_APPEND(
      r->arena, s.targets,
      (kf_target){"ignition-delay", -1, steps->targets.items[0].allowed, 0});
  for (int k = 0; k < steps->points.count; k++)
    kf_add_point(r->arena, &s, (kf_point){.y = steps->points.items[k]->y});
  if (!kf_find_expected(r, &s, 0))
    return false;
  const int all = s.points.count;
  s.points.count = 0;
  for (int k = 0; k < all; k++)
    if (s.points.items[k]->expected[0] < horizon)
      s.points.items[s.points.count++] = s.points.items[k];
  if (s.points.count)
    KF_APPEND(r->arena, r->simulations, s);
  return true;
}

bool kf_finish_cell_steps(kf_reduction *r, kf_simulation *steps) {
  KF_APPEND(r->arena, r->simulations, *steps);
  kf_choose_tolerances(r);
  keep_major_species(r, steps);
  if (!kf_find_expected(r, steps, 0) || !check_cells(r, steps))
    return false;
  kf_set_floors(r->arena, r->simulations.items);
  return kf_is_isothermal(steps->reactor) || add_ignitions(r, steps);
}

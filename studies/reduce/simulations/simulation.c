#include "studies/reduce/simulations/simulation.h"

#include "support/text.h"

int kf_candidate_size(const kf_simulation_call *s) {
  return kf_model_species_count(s->candidate->model) + 1;
}

void kf_candidate_state(const kf_simulation_call *s, const kf_point *point,
                        double *y) {
  const int count = kf_model_species_count(s->simulation->parent);
  const int *index = s->candidate->index;
  double total = 0;
  double kept = 0;
  for (int i = 0; i < count; i++) {
    total += point->y[1 + i];
    kept += index[i] >= 0 ? point->y[1 + i] : 0;
  }
  y[0] = point->y[0];
  for (int i = 0; i < count; i++)
    if (index[i] >= 0)
      y[1 + index[i]] = point->y[1 + i] * (total / kept);
}

bool kf_solver_of_candidate(const kf_simulation_call *s, const char *type,
                            kf_solver **solver) {
  static const char origin[] = "the reduction";
  kf_node *root = kf_new_node(s->arena, KF_MAP, "", (kf_place){origin, 0});
  const char *rtol = kf_formatted(s->arena, "%g", s->candidate->rtol);
  return kf_set_key(s->arena, root, "solver.type", type, origin, s->error) &&
         kf_set_key(s->arena, root, "solver.rtol", rtol, origin, s->error) &&
         kf_make_solver(s->arena, NULL, root, s->candidate->model,
                        s->simulation->reactor, solver, s->error);
}

static void load_forcing(const kf_simulation_call *s, const double *forcing,
                         kf_point_cells *b, size_t cell) {
  const int *index = s->candidate->index;
  b->has_forcing = true;
  b->heating[cell] = b->forcing[cell * b->size] = forcing[0];
  for (int i = 0; i < kf_model_species_count(s->simulation->parent); i++)
    if (index[i] >= 0)
      b->forcing[cell * b->size + 1 + (size_t)index[i]] = forcing[1 + i];
}

kf_point_cells kf_make_cells(const kf_simulation_call *s, kf_points points) {
  const size_t count = (size_t)points.count;
  const size_t size = (size_t)kf_candidate_size(s);
  kf_point_cells b = {count,
                      size,
                      KF_NEW(s->arena, double, (count * size)),
                      KF_NEW(s->arena, double, count),
                      KF_NEW(s->arena, double, (count * size)),
                      KF_NEW(s->arena, double, count),
                      .status = KF_NEW(s->arena, int, count)};
  for (size_t i = 0; i < count; i++) {
    const kf_point *point = points.items[i];
    kf_candidate_state(s, point, b.y + i * size);
    b.dt[i] = point->dt;
    if (point->forcing)
      load_forcing(s, point->forcing, &b, i);
  }
  return b;
}

bool kf_advance_cells(const kf_simulation_call *s, kf_solver *solver,
                      const kf_point_cells *b) {
  const kf_cells cells = {sizeof cells,
                          .count = b->count,
                          .species = b->y + 1,
                          .cell_stride = (ptrdiff_t)b->size,
                          .scalar_stride = (ptrdiff_t)b->size,
                          .temperature = b->y,
                          .species_forcing =
                              b->has_forcing ? b->forcing + 1 : NULL,
                          .energy_forcing = b->has_forcing ? b->heating : NULL,
                          .dt = b->dt,
                          .status = b->status};
  return kf_is_outcome_of_solve(kf_solver_advance(solver, &cells, 0, s->error));
}

void kf_compare_ratio(const kf_simulation *simulation, const kf_point *point,
                      const double *values, double *errors) {
  (void)simulation;
  errors[0] = values[0] / point->expected[0] - 1;
}

void kf_add_point(kf_arena *arena, kf_simulation *simulation, kf_point point) {
  kf_point *copy = KF_NEW(arena, kf_point, 1);
  *copy = point;
  /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
  KF_APPEND(arena, simulation->points, copy);
}

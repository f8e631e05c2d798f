#include "library/block/host_cells.h"

#include "support/names.h"

#include <math.h>

static bool check_level(const kf_cells *c, kf_error *error) {
  const double P = c->uniform_pressure;
  if ((unsigned)c->set_by > KF_SET_BY_PRESSURE)
    return kf_fail(
        error, KF_BAD_INPUT,
        "set_by must be KF_SET_BY_DENSITY or KF_SET_BY_PRESSURE, but is %d",
        (int)c->set_by);
  if (!(isfinite(P) && P >= 0))
    return kf_fail(error, KF_BAD_INPUT,
                   "uniform_pressure must be finite and positive, but is %g",
                   P);
  const bool by_pressure = P > 0 || c->set_by == KF_SET_BY_PRESSURE;
  if (c->basis != KF_MASS_FRACTIONS)
    return !by_pressure ||
           kf_fail(error, KF_BAD_INPUT,
                   "a pressure can set the state only with KF_MASS_FRACTIONS, "
                   "since the other bases hold the density");
  return kf_level_of(c).values ||
         kf_fail(error, KF_BAD_INPUT,
                 by_pressure ? "KF_SET_BY_PRESSURE needs a pressure"
                             : "mass fractions need a density or a pressure");
}

static bool check_fields(const kf_cells *c, kf_error *error) {
  if (!c->species || !c->temperature)
    return kf_fail(error, KF_BAD_INPUT,
                   "the cells need species and temperature");
  if ((unsigned)c->basis > KF_MASS_FRACTIONS)
    return kf_fail(error, KF_BAD_INPUT, "%d is no basis", (int)c->basis);
  return check_level(c, error);
}

static void fill_in_strides(int species, ptrdiff_t *of_cells,
                            ptrdiff_t *of_species) {
  *of_species = *of_species ? *of_species : 1;
  if (!*of_cells)
    *of_cells = *of_species == 1 ? species : 1;
}

/* `name` opens the message. */
static bool check_strides(const char *name, size_t count, int species,
                          ptrdiff_t of_cells, ptrdiff_t of_species,
                          kf_error *error) {
  const double across = fabs((double)of_cells);
  const double along = fabs((double)of_species);
  return count < 2 || across > along * (species - 1) ||
         along > across * (double)(count - 1) ||
         kf_fail(
             error, KF_BAD_INPUT,
             "%swith cell_stride %td and species_stride %td, %zu cells of %d "
             "species overlap",
             name, of_cells, of_species, count, species);
}

bool kf_describe_cells(const kf_cells *cells, int species, double dt,
                       kf_cells *copy, kf_error *error) {
  kf_cells *c = copy;
  if (!kf_copy_sized(c, sizeof *c, cells, "kf_cells", error))
    return false;
  if (c->memory != KF_HOST_MEMORY)
    return kf_fail(
        error, KF_BAD_INPUT,
        c->memory == KF_DEVICE_MEMORY
            ? "only kf_solver_advance takes cells in KF_DEVICE_MEMORY, with a "
              "solver that has \"device: gpu\""
            : "memory must be KF_HOST_MEMORY or KF_DEVICE_MEMORY");
  if (!c->dt && !(isfinite(dt) && dt >= 0))
    return kf_fail(error, KF_BAD_INPUT,
                   "dt must be finite and not negative, but is %g", dt);
  c->scalar_stride = c->scalar_stride ? c->scalar_stride : 1;
  fill_in_strides(species, &c->cell_stride, &c->species_stride);
  return !c->count || (check_fields(c, error) &&
                       check_strides("", c->count, species, c->cell_stride,
                                     c->species_stride, error));
}

bool kf_describe_outputs(const kf_properties *wanted, size_t count, int species,
                         kf_properties *copy, kf_error *error) {
  kf_properties *p = copy;
  if (!kf_copy_sized(p, sizeof *p, wanted, "kf_properties", error))
    return false;
  kf_field *const of_mixture[] = {
      &p->density,     &p->pressure,
      &p->molar_mass,  &p->cp,
      &p->cv,          &p->entropy,
      &p->enthalpy,    &p->internal_energy,
      &p->sound_speed, &p->heat_release,
      &p->viscosity,   &p->conductivity,
      &p->time_scale,  &p->multicomponent_conductivity};
  const struct {
    const char *name;
    kf_field *output;
  } of_species[] = {
      {"mole_fractions: ", &p->mole_fractions},
      {"mass_fractions: ", &p->mass_fractions},
      {"concentrations: ", &p->concentrations},
      {"species_enthalpies: ", &p->species_enthalpies},
      {"species_cp: ", &p->species_cp},
      {"production_rates: ", &p->production_rates},
      {"diffusion: ", &p->diffusion},
      {"thermal_diffusion: ", &p->thermal_diffusion},
      {"multicomponent_diffusion: ", &p->multicomponent_diffusion}};
  for (size_t i = 0; i < KF_COUNT(of_mixture); i++)
    if (!of_mixture[i]->cell_stride)
      of_mixture[i]->cell_stride = 1;
  for (size_t i = 0; i < KF_COUNT(of_species); i++) {
    kf_field *o = of_species[i].output;
    const int length =
        o == &p->multicomponent_diffusion ? species * species : species;
    fill_in_strides(length, &o->cell_stride, &o->species_stride);
    if (o->values && !check_strides(of_species[i].name, count, length,
                                    o->cell_stride, o->species_stride, error))
      return false;
  }
  return true;
}

void kf_order_by_cost(const double *cost, size_t count, size_t *order) {
  size_t starts[KF_COST_BUCKETS + 1] = {0};
  for (size_t i = 0; i < count; i++)
    starts[kf_bucket_of(cost[i]) + 1]++;
  for (int b = 0; b < KF_COST_BUCKETS; b++)
    starts[b + 1] += starts[b];
  for (size_t i = 0; i < count; i++)
    order[starts[kf_bucket_of(cost[i])]++] = i;
}

void kf_mark_as_interrupted(const kf_cells *cells) {
  for (size_t cell = 0; cells->status && cell < cells->count; cell++)
    if (!cells->mask || cells->mask[cell])
      cells->status[cell] = KF_CELL_INTERRUPTED;
}

bool kf_report_failed_cells(size_t failures, size_t count, size_t first,
                            const char *reason, kf_error *error) {
  return kf_fail(error, KF_CELLS_FAILED,
                 "%zu of %zu cells failed; the first is cell %zu: %s", failures,
                 count, first, reason);
}

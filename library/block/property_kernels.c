/* Built once per instruction set, whose width names the function. */
#include "library/block/property_kernels.h"

#include "library/block/host_cells.h"
#include "library/block/host_lanes.h"
#include "support/processor.h"

#include "kernels/cell/physical.h"
#include "kernels/reactor/properties.h"
#include "kernels/reactor/time_scale.h"
#include "kernels/transport/multicomponent.h"

#include <float.h>

/* The cells on the lanes, and what has been found of them. */
typedef struct gas {
  const kf_evaluation *job;
  const kf_cell_group *group;
  const kf_tables *m;
  int n;
  kf_call call;
  kf_stored *y, *C; /* C is y + 1 */
  kf_stored *transport, *scratch;
  kf_stored *thermal; /* the multicomponent conductivity, then each DT */
  kf_stored *multicomponent_work;

  kf_lane T, P, density;
  kf_lane M, least;   /* the total concentration, and the most negative */
  kf_caloric caloric; /* per m^3 */
  kf_lane heat_release, time_scale;
  kf_mask failed;
} gas;

KF_INLINE kf_mask is_finite(kf_lane x) {
  return kf_less(kf_abs(x), kf_splat(HUGE_VAL));
}

/* Reads the species as kmol, in whatever volume or mass they are given for. */
KF_INLINE void read_species(gas *g) {
  const kf_cells *c = g->job->cells;
  const kf_places places = kf_places_of(g->group, c->cell_stride);
  const double *per_kg = c->basis == KF_CONCENTRATIONS ? NULL : g->job->per_kg;
  const double *W = g->m->molar_masses;
  kf_stored *KF_RESTRICT C = g->C;
  kf_lane M = kf_splat(0);
  kf_lane mass = M;
  kf_lane least = M;
  for (int i = 0; i < g->n; i++) {
    const kf_lane given =
        kf_read_host(c->species + i * c->species_stride, &places);
    const kf_lane moles = per_kg ? given * per_kg[i] : given;
    C[i] = moles;
    M += moles;
    mass += per_kg ? given : given * W[i];
    least = kf_min(moles, least);
  }
  g->M = M;
  g->density = mass;
  g->least = least;
}

KF_INLINE void find_temperature(gas *g) {
  const kf_cells *c = g->job->cells;
  kf_mixed_fit fit = kf_unmixed_fit();
  kf_lane T = kf_read_scalars(c->temperature, c->scalar_stride, g->group);
  if (c->energy) {
    kf_lane target =
        kf_read_scalars(c->energy, c->scalar_stride, g->group) * (1 / KF_R);
    if (c->basis == KF_MASS_FRACTIONS)
      target *= g->density;
    const kf_lane flow_work = g->job->in_enthalpy ? kf_splat(0) : g->M;
    g->failed |= kf_search_for_T(g->m, g->C, flow_work, target, &fit, &T);
  }
  g->caloric = kf_caloric_at(g->m, g->C, T, &fit);
  g->y[0] = g->T = T;
  g->P = g->M * KF_R * T;
}

/* Turns the moles in about a kg into those in a m^3. */
KF_INLINE void scale_fractions(gas *g) {
  const kf_cells *c = g->job->cells;
  const kf_level from = kf_level_of(c);
  const kf_lane level = kf_read_scalars(from.values, from.stride, g->group);
  const kf_lane scale = level / (from.is_density ? g->density : g->P);
  g->failed |= kf_less(kf_splat(KF_MOST_DRIFT), kf_abs(g->density - 1));
  kf_scale(scale, g->C, g->C, g->n);
  g->P = from.is_density ? g->P * scale : level;
  g->density = from.is_density ? level : g->density * scale;
  g->M *= scale;
  g->least *= scale;
  g->caloric.h_R *= scale;
  g->caloric.cp_R *= scale;
}

/* It is not inlined, so that a profile tells transport from thermo. */
__attribute__((noinline)) static void find_transport(gas *g) {
  kf_mixture_transport(&g->call, g->y, g->transport);
  for (int i = 0; i < g->n + 2; i++)
    g->failed |=
        kf_not(kf_positive(g->transport[i]) & is_finite(g->transport[i]));
}

/* Leaves the matrix ready to be written, a column at a time. All of it adds to
 * each column, so that one shows whether it is finite. */
__attribute__((noinline)) static void find_multicomponent(gas *g) {
  g->thermal = (kf_stored *)g->call.work + kf_work_in(g->m, g->call.work).size;
  kf_stored *work = g->multicomponent_work = g->thermal + g->n + 1;
  kf_multicomponent_prepare(&g->call, g->y, work);
  if (kf_wants_thermal(g->job->wanted)) {
    kf_thermal_transport(&g->call, work, g->thermal, g->thermal + 1);
    g->failed |= kf_not(kf_positive(g->thermal[0]) &
                        is_finite(kf_sum(g->thermal, g->n + 1)));
  }
  if (g->job->wanted->multicomponent_diffusion.values) {
    kf_solve_diffusion_matrix(&g->call, work);
    kf_diffusion_column(&g->call, work, 0, g->scratch);
    g->failed |= kf_not(is_finite(kf_sum(g->scratch, g->n)));
  }
}

/* Leaves the production rates in the workspace. Every rate adds to the heat
 * release, so that shows any that is not finite. */
static void find_rates(gas *g) {
  const kf_work w = kf_work_in(g->m, g->call.work);
  g->job->operations->source(&g->call, g->y, g->scratch);
  g->heat_release = kf_heat_release(&w, g->T, g->n);
  g->failed |= kf_not(is_finite(g->heat_release));
  if (g->job->wanted->time_scale.values)
    g->time_scale =
        kf_min(g->M / kf_max(kf_mean_forward_rate(g->m, &w), kf_splat(0)),
               kf_splat(DBL_MAX));
}

KF_INLINE unsigned failed_lanes(const gas *g) {
  const kf_mask has_capacity = kf_less(g->M, g->caloric.cp_R);
  const kf_mask failed =
      g->failed | kf_not(has_capacity & kf_positive(g->density));
  kf_lane marks = kf_ones(failed);
  unsigned lanes = 0;
  for (int lane = 0; lane < g->group->count; lane++)
    if (KF_LANE(marks, lane) > 0 ||
        kf_fault_in(KF_LANE(g->T, lane), KF_LANE(g->M, lane),
                    KF_LANE(g->least, lane)) != KF_PHYSICAL)
      lanes |= 1U << lane;
  return lanes;
}

/* What sets the state is not written, so keeps its last bit. */
KF_INLINE void write_state(const gas *g) {
  const kf_cells *c = g->job->cells;
  const double *given =
      c->basis == KF_MASS_FRACTIONS ? kf_level_of(c).values : NULL;
  const ptrdiff_t stride = c->scalar_stride;
  if (c->energy)
    kf_write_scalars(g->T, g->group, (kf_field){c->temperature, stride, 0});
  if (c->density != given)
    kf_write_scalars(g->density, g->group, (kf_field){c->density, stride, 0});
  if (c->pressure != given)
    kf_write_scalars(g->P, g->group, (kf_field){c->pressure, stride, 0});
}

KF_INLINE void write_mixture_thermo(const gas *g) {
  const kf_properties *to = g->job->wanted;
  const kf_lane R_per_kg = KF_R / g->density;
  const kf_lane cp = R_per_kg * g->caloric.cp_R;
  const kf_lane cv = R_per_kg * (g->caloric.cp_R - g->M);
  kf_write_scalars(g->density, g->group, to->density);
  kf_write_scalars(g->P, g->group, to->pressure);
  kf_write_scalars(cp, g->group, to->cp);
  kf_write_scalars(cv, g->group, to->cv);
  kf_write_scalars(R_per_kg * g->caloric.h_R, g->group, to->enthalpy);
  kf_write_scalars(R_per_kg * (g->caloric.h_R - g->M * g->T), g->group,
                   to->internal_energy);
  if (to->molar_mass.values)
    kf_write_scalars(g->density / g->M, g->group, to->molar_mass);
  if (to->sound_speed.values)
    kf_write_scalars(kf_sqrt(cp * g->P / (cv * g->density)), g->group,
                     to->sound_speed);
  if (to->entropy.values)
    kf_write_scalars(R_per_kg * kf_entropy(g->m, g->T, g->C), g->group,
                     to->entropy);
}

KF_INLINE void write_species(const gas *g, const kf_stored *values,
                             kf_lane scale, const double *factors,
                             const kf_field *to) {
  if (to->values)
    kf_write_species(values, g->n, scale, factors, g->group, to);
}

KF_INLINE void write_species_thermo(const gas *g) {
  const kf_properties *to = g->job->wanted;
  const kf_lane one = kf_splat(1);
  if (to->species_enthalpies.values)
    kf_fill_standard_states(g->m, g->T, NULL, g->scratch, NULL);
  write_species(g, g->scratch, one, g->job->per_kg, &to->species_enthalpies);
  if (to->species_cp.values)
    kf_fill_standard_states(g->m, g->T, g->scratch, NULL, NULL);
  write_species(g, g->scratch, one, g->job->per_kg, &to->species_cp);
}

KF_INLINE void write_composition(const gas *g) {
  const kf_properties *to = g->job->wanted;
  write_species(g, g->C, 1 / g->M, NULL, &to->mole_fractions);
  write_species(g, g->C, 1 / g->density, g->m->molar_masses,
                &to->mass_fractions);
  write_species(g, g->C, kf_splat(1), NULL, &to->concentrations);
}

static void write_transport(const gas *g) {
  const kf_properties *to = g->job->wanted;
  kf_write_scalars(g->transport[0], g->group, to->viscosity);
  kf_write_scalars(g->transport[1], g->group, to->conductivity);
  write_species(g, g->transport + 2, kf_splat(1), NULL, &to->diffusion);
}

static void write_multicomponent(const gas *g) {
  const kf_properties *to = g->job->wanted;
  kf_field column = to->multicomponent_diffusion;
  kf_write_scalars(g->thermal[0], g->group, to->multicomponent_conductivity);
  write_species(g, g->thermal + 1, kf_splat(1), NULL, &to->thermal_diffusion);
  for (int j = 0; column.values && j < g->n; j++) {
    column.values =
        to->multicomponent_diffusion.values + j * g->n * column.species_stride;
    kf_diffusion_column(&g->call, g->multicomponent_work, j, g->scratch);
    write_species(g, g->scratch, kf_splat(1), NULL, &column);
  }
}

static void write_rates(const gas *g) {
  const kf_properties *to = g->job->wanted;
  const bool in_moles = g->job->cells->basis == KF_CONCENTRATIONS;
  kf_write_scalars(g->heat_release, g->group, to->heat_release);
  kf_write_scalars(g->time_scale, g->group, to->time_scale);
  write_species(g, kf_work_in(g->m, g->call.work).wdot, kf_splat(1),
                in_moles ? NULL : g->m->molar_masses, &to->production_rates);
}

KF_INLINE void start(gas *g, const kf_evaluation *job,
                     const kf_cell_group *group) {
  g->job = job;
  g->group = group;
  g->m = job->model->tables;
  g->n = g->m->species_count;
  g->y = (kf_stored *)(void *)job->lanes;
  g->C = g->y + 1;
  g->transport = g->y + g->n + 2;
  g->scratch = g->transport + g->n + 2;
  g->call = kf_call_on(g->m, kf_base_of(KF_AT_CONSTANT_TEMPERATURE),
                       g->scratch + g->n + 2);
  g->thermal = g->multicomponent_work = NULL;
  g->heat_release = g->time_scale = kf_splat(0);
  g->failed = kf_no_lanes();
}

unsigned KF_NAMED_FOR_WIDTH(kf_evaluate_group_)(kf_evaluation *job,
                                                const kf_cell_group *group) {
  const bool transport = kf_wants_transport(job->wanted);
  const bool multicomponent = kf_wants_multicomponent(job->wanted);
  const bool rates = kf_wants_rates(job->wanted);
  gas g;
  start(&g, job, group);
  read_species(&g);
  find_temperature(&g);
  if (job->cells->basis == KF_MASS_FRACTIONS)
    scale_fractions(&g);
  /* Transport comes first, since it overwrites the rates in the workspace. */
  if (transport)
    find_transport(&g);
  if (multicomponent)
    find_multicomponent(&g);
  if (rates)
    find_rates(&g);
  const unsigned failed = failed_lanes(&g);
  if (failed)
    return failed;

  write_state(&g);
  write_mixture_thermo(&g);
  write_species_thermo(&g);
  write_composition(&g);
  if (transport)
    write_transport(&g);
  if (multicomponent)
    write_multicomponent(&g);
  if (rates)
    write_rates(&g);
  for (int lane = 0; lane < group->count; lane++)
    job->extrapolated +=
        kf_is_far_extrapolated(&g.m->mixture, KF_LANE(g.T, lane));
  return 0;
}

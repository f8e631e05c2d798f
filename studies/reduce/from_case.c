#include "studies/reduce/from_case.h"

#include "studies/cases/flame_case.h"
#include "studies/reduce/request.h"
#include "studies/reduce/simulations/burnt_gas.h"
#include "studies/reduce/simulations/closed_reactor.h"
#include "studies/reduce/simulations/steady_burning.h"
#include "support/formats/cell_table.h"

#include <math.h>

/* From the quickest to simulate. Any other target is a species. */
enum { DELAY, BURNT_T, BLOW_OUT, FLAME_SPEED, NAMED_TARGETS };

static const char *const target_names[] = {[DELAY] = "ignition-delay",
                                           [BURNT_T] = "burnt-temperature",
                                           [BLOW_OUT] = "blow-out",
                                           [FLAME_SPEED] = "flame-speed"};

typedef struct reader {
  kf_reduction *r;
  kf_case *c;
  const kf_wanted *named[NAMED_TARGETS]; /* NULL where it is not wanted */
  const kf_wanted **of_species;          /* likewise, for each species */
  bool has_closed_reactor;
} reader;

/* A name that is neither a target's nor a species' is matched against both. */
static bool refuse_name(const reader *d, const kf_wanted *wanted) {
  const kf_names named = KF_NAMES(target_names);
  const bool is_like_species = !kf_nearest(named, wanted->name) &&
                               kf_nearest(d->c->species, wanted->name);
  return kf_refuse(
      d->r->error, wanted->place,
      "\"%.80s\" is neither a target nor a species%s", wanted->name,
      kf_suggest(is_like_species ? d->c->species : named, wanted->name).text);
}

static bool sort_target(reader *d, const kf_wanted *wanted) {
  static const char *const keys[] = {"error", "T", "P", "phi"};
  const int named = kf_find_name(KF_NAMES(target_names), wanted->name);
  const int species = kf_find_name(d->c->species, wanted->name);
  if (named < 0 && species < 0)
    return refuse_name(d, wanted);
  const kf_wanted **slot =
      named < 0 ? &d->of_species[species] : &d->named[named];
  const bool has_own_ranges = named == BLOW_OUT || named == FLAME_SPEED;
  if (*slot)
    return kf_refuse(d->r->error, wanted->place, "%s is a target twice",
                     wanted->name);
  *slot = wanted;
  d->has_closed_reactor |= !has_own_ranges;
  return !wanted->keys ||
         kf_check_keys(wanted->keys, wanted->name,
                       (kf_names){keys, has_own_ranges ? KF_COUNT(keys) : 1},
                       d->r->error);
}

static kf_simulation *add_simulation(const reader *d,
                                     const kf_simulation_kind *kind,
                                     const kf_grid *grid, kf_place place) {
  kf_reduction *r = d->r;
  double *y = KF_NEW(r->arena, double, r->species.count + 1);
  kf_state_in_grid(r->model, grid, 0, y);
  for (int i = 0; i < r->species.count; i++)
    r->must_stay[i] |= y[1 + i] > 0 || grid->amounts[i] > 0;
  KF_APPEND(r->arena, r->simulations,
            (kf_simulation){kind, r->model, .value_count = 1,
                            .region = kf_region_of(grid), .place = place});
  return &r->simulations.items[r->simulations.count - 1];
}

static void add_target(const reader *d, kf_simulation *s, int named) {
  KF_APPEND(d->r->arena, s->targets,
            (kf_target){target_names[named], -1, d->named[named]->allowed, 0});
}

static const char *criterion_of(kf_arena *arena, const kf_case *c) {
  const kf_node *ignition = kf_get(c->root, "ignition");
  return c->run.rise > 0 ? kf_formatted(arena, "a rise of %g K", c->run.rise)
                         : kf_formatted(arena, "%s %s",
                                        ignition->children.items[0].key->text,
                                        kf_quantity_of(&c->run));
}

static kf_simulation *add_closed_reactor(const reader *d,
                                         const kf_simulation_kind *kind) {
  const kf_case *c = d->c;
  const kf_run *run = &c->run;
  kf_simulation *s =
      add_simulation(d, kind, &c->grid, kf_get(c->root, "state")->place);
  s->reactor = c->kind;
  s->run = *run;
  s->description =
      kf_formatted(d->r->arena, "%s reactor%s%s%s for %g s, igniting by %s",
                   kf_reactor_names().items[c->kind],
                   run->volume_points ? " with a volume history" : "",
                   run->pressure_rise != 0 ? " with a pressure rise" : "",
                   run->heat_loss != 0 ? " with heat loss" : "", run->end,
                   criterion_of(d->r->arena, c));
  return s;
}

/* A sweep of no states refuses a criterion that the reactor cannot have. */
static bool check_closed_reactor(const reader *d) {
  const kf_case *c = d->c;
  kf_reduction *r = d->r;
  kf_solver *solver = NULL;
  if (c->has_outlet)
    return kf_refuse(r->error, c->root->place,
                     "the ignition delay, the burnt temperature and species "
                     "are measured in a closed reactor, but this case has a "
                     "stirred or a flow reactor");
  if (!kf_make_solver(r->arena, NULL, NULL, c->model, c->kind, &solver,
                      r->error) ||
      !kf_check_case_status(
          c, kf_solver_sweep(solver, &c->run, &KF_INIT(kf_sweep), r->error),
          r->error))
    return false;
  const char *watched = kf_quantity_of(&c->run);
  const int species = watched ? kf_find_name(c->species, watched) : -1;
  if (species >= 0)
    r->must_stay[species] = true;
  return true;
}

static void add_burnt_T(const reader *d) {
  kf_simulation *s = add_closed_reactor(d, &kf_burnt_T_simulation);
  add_target(d, s, BURNT_T);
  s->value_count = kf_count_burnt_gas_values(s);
}

static void add_species(const reader *d) {
  kf_simulation *s = NULL;
  for (int i = 0; i < d->r->species.count; i++)
    if (d->of_species[i]) {
      s = s ? s : add_closed_reactor(d, &kf_species_simulation);
      kf_add_species_target(d->r, s, i, d->of_species[i]->allowed);
      s->value_count = kf_count_burnt_gas_values(s);
    }
}

/* It is the case's state, with the target's own T, P and phi. A gas that is hot
 * enough to ignite has no flame, so beside an ignition T is 300 K. */
static bool read_own_grid(const reader *d, const kf_wanted *wanted,
                          kf_grid *grid) {
  kf_arena *arena = d->r->arena;
  kf_error *error = d->r->error;
  kf_node *state = kf_copy_node(arena, kf_get(d->c->root, "state"));
  const kf_node *keys = wanted->keys;
  if (kf_get(keys, "phi") && !d->c->grid.by_phi)
    return kf_refuse(
        error, kf_get(keys, "phi")->place,
        "a target's own phi needs a state with phi, fuel and oxidizer");
  if (d->has_closed_reactor &&
      !kf_set_key(arena, state, "T", "300", "the default", error))
    return false;
  for (int i = 0; keys && i < keys->children.count; i++) {
    const kf_child entry = keys->children.items[i];
    if (!kf_same(entry.key->text, "error") &&
        !kf_override(arena, state, entry.key->text, entry.value, error))
      return false;
  }
  return kf_read_grid(arena, d->c, state, KF_IN_SWEEP, grid, error);
}

static bool add_steady(const reader *d, int named,
                       const kf_simulation_kind *kind, kf_simulation **s) {
  kf_grid *grid = KF_NEW(d->r->arena, kf_grid, 1);
  if (!read_own_grid(d, d->named[named], grid))
    return false;
  *s = add_simulation(d, kind, grid, d->named[named]->place);
  add_target(d, *s, named);
  return true;
}

static bool add_blow_out(const reader *d) {
  kf_simulation *s = NULL;
  if (!add_steady(d, BLOW_OUT, &kf_blow_out_simulation, &s))
    return false;
  s->reactor = KF_STIRRED;
  s->description = "adiabatic stirred reactor";
  return true;
}

/* A flame's speed is mostly far more accurate than its tolerance. */
static bool add_flame(const reader *d) {
  const kf_wanted *wanted = d->named[FLAME_SPEED];
  kf_flame_case flame = {.settings = KF_INIT(kf_flame_settings)};
  kf_flame_settings *settings = &flame.settings;
  kf_simulation *s = NULL;
  if (!kf_read_flame_settings(d->r->arena, d->c, &flame, d->r->error))
    return false;
  if (settings->type != KF_FREE_FLAME)
    return kf_refuse(d->r->error, kf_get(d->c->root, "flame")->place,
                     "the target flame-speed needs a free flame");
  if (!add_steady(d, FLAME_SPEED, &kf_flame_simulation, &s))
    return false;
  if (settings->tolerance == 0)
    settings->tolerance = fmin(wanted->allowed / 2, 0.01);
  s->flame = *settings;
  s->description = kf_formatted(d->r->arena, "free flame, with %s transport%s",
                                settings->multicomponent ? "multicomponent"
                                                         : "mixture-averaged",
                                settings->soret ? " and Soret diffusion" : "");
  return true;
}

static bool add_simulations(const reader *d) {
  if (d->has_closed_reactor && !check_closed_reactor(d))
    return false;
  if (d->named[DELAY])
    add_target(d, add_closed_reactor(d, &kf_ignition_simulation), DELAY);
  if (d->named[BURNT_T])
    add_burnt_T(d);
  add_species(d);
  return (!d->named[BLOW_OUT] || add_blow_out(d)) &&
         (!d->named[FLAME_SPEED] || add_flame(d));
}

/* A flame's case or a stirred reactor's has no delay. A mechanism that is held
 * to its delay alone may lose the reactions that finish the burning. */
static void add_default_targets(kf_arena *arena, const kf_case *c,
                                bool is_of_flame, double allowed,
                                kf_wanted_list *list) {
  const int first = kf_is_stirred(c->kind) ? BLOW_OUT
                    : is_of_flame          ? FLAME_SPEED
                                           : DELAY;
  kf_wanted wanted = {target_names[first], kf_get(c->root, "state")->place,
                      allowed, NULL};
  KF_APPEND(arena, *list, wanted);
  wanted.name = target_names[BURNT_T];
  if (first == DELAY && !kf_is_isothermal(c->kind))
    KF_APPEND(arena, *list, wanted);
}

bool kf_read_reduction_case(kf_arena *arena, const kf_arguments *arguments,
                            kf_case *c, kf_reduction *r, kf_error *error) {
  kf_node *root = NULL;
  kf_wanted_list wanted = {0};
  double allowed = 0;
  if (!kf_read_allowed_error(arguments, &allowed, error) ||
      !kf_read_solver_settings(arena, arguments, arguments->operands[0], &root,
                               error) ||
      !kf_read_targets(arena, kf_get(root, "targets"), allowed, &wanted, error))
    return false;
  const bool has_time = kf_get(root, "time") || kf_get(root, "residence-time");
  if ((!has_time &&
       !kf_set_key(arena, root, "time.end", "100", "the default", error)) ||
      !kf_read_case_from(arena, arguments, root, KF_IN_SWEEP, c, error) ||
      !kf_start_reduction(arena, arguments, root, c->mechanism, c->model, r,
                          error))
    return false;
  if (!wanted.count)
    add_default_targets(arena, c, !has_time && kf_get(root, "flame"), allowed,
                        &wanted);
  /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
  reader d = {r, c,
              .of_species = KF_NEW(arena, const kf_wanted *, c->species.count)};
  for (int i = 0; i < wanted.count; i++)
    if (!sort_target(&d, &wanted.items[i]))
      return false;
  if (!add_simulations(&d))
    return false;
  kf_choose_tolerances(r);
  return true;
}

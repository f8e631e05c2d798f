#include "studies/cases/flame_case.h"

#include "support/text.h"

typedef struct reader {
  kf_arena *arena;
  kf_node *root;
  kf_node *node; /* the case's `flame`, or NULL */
  kf_case *c;
  kf_flame_case *flame;
  kf_error *error;
} reader;

static const char *const types[] = {[KF_FREE_FLAME] = "free",
                                    [KF_BURNER_FLAME] = "burner",
                                    [KF_COUNTERFLOW_FLAME] = "counterflow"};
static const char *const transports[] = {"mixture-averaged", "multicomponent"};

/* A reactor's other keys are ignored, so that one file can serve both. These
 * would seem to change the flame. */
static bool check_reactor_keys(const reader *r, const kf_arguments *arguments) {
  static const char *const keys[] = {"energy", "heat-loss", "volume",
                                     "pressure-rise"};
  for (int i = 0; i < KF_COUNT(keys); i++)
    if (kf_get(r->root, keys[i]))
      return kf_refuse(r->error, kf_get(r->root, keys[i])->place,
                       "%s is for a reactor; a flame has constant pressure, "
                       "and loses heat only to its inlets",
                       keys[i]);
  const kf_node *solver = kf_get(r->root, "solver");
  if (solver) {
    kf_error warning;
    kf_report(&warning, KF_BAD_INPUT, solver->place, NULL,
              "a flame ignores solver; flame.tolerance sets its accuracy");
    kf_print_warning(arguments, "%s", warning.message);
  }
  return true;
}

static bool check_transport_is_a_file(const reader *r) {
  const kf_node *file = kf_get(r->root, "transport");
  return !file || kf_find_name(KF_NAMES(transports), file->text) < 0 ||
         kf_refuse(r->error, file->place,
                   "this key names a file of transport data; write \"flame: "
                   "{transport: %s}\"",
                   file->text);
}

/* kf_flame_create would say the same, but only after loading PETSc. */
static bool check_transport_data(const reader *r) {
  kf_reactor *reactor = NULL;
  if (!kf_make_reactor(r->arena, r->c->model, KF_CONSTANT_PRESSURE, &reactor,
                       r->error))
    return false;
  if (kf_reactor_transport(reactor, 0, NULL, NULL, r->error) == KF_OK)
    return true;
  kf_report(r->error, r->error->status, kf_get(r->root, "mechanism")->place,
            NULL, "%s", r->error->message);
  return false;
}

static bool check_keys_suit_type(const reader *r) {
  static const struct {
    const char *key, *home;
    bool suits[KF_COUNT(types)];
  } keys[] = {
      {"velocity", "a burner, or a counterflow's fuel and oxidizer", {0, 1, 0}},
      {"mass-flux",
       "a burner, or a counterflow's fuel and oxidizer",
       {0, 1, 0}},
      {"width", "a burner or a counterflow", {0, 1, 1}},
      {"fuel", "a counterflow; a premixed gas goes in state", {0, 0, 1}},
      {"oxidizer", "a counterflow; a premixed gas goes in state", {0, 0, 1}},
      {"extinction", "a counterflow", {0, 0, 1}}};
  const kf_flame_type type = r->flame->settings.type;
  for (int i = 0; i < KF_COUNT(keys); i++)
    if (!keys[i].suits[type] && kf_get(r->node, keys[i].key))
      return kf_refuse(r->error, kf_get(r->node, keys[i].key)->place,
                       "the flame's type is %s, but %s is for %s", types[type],
                       keys[i].key, keys[i].home);
  return true;
}

static bool read_switch(const reader *r, const char *key, bool *on) {
  const kf_node *node = kf_get(r->node, key);
  return !node || kf_parse_switch(node->text, key, node->place, on, r->error);
}

static bool read_tolerance(const reader *r, double *tolerance) {
  const kf_node *node = kf_get(r->node, "tolerance");
  return !node || (kf_positive_measure(node, (kf_dimensions){0}, "tolerance",
                                       tolerance, r->error) &&
                   ((*tolerance >= 1e-5 && *tolerance <= 0.1) ||
                    kf_refuse(r->error, node->place,
                              "tolerance is a relative error, such as 0.01 or "
                              "1%%, and must be from 1e-5 to 0.1, but is %g",
                              *tolerance)));
}

static bool read_settings(const reader *r) {
  static const char *const keys[] = {
      "type",      "transport", "soret", "tolerance", "velocity",
      "mass-flux", "width",     "fuel",  "oxidizer",  "extinction"};
  kf_flame_settings *settings = &r->flame->settings;
  const kf_node *width = NULL;
  int type = KF_FREE_FLAME;
  bool soret = false;
  if (!r->node || kf_is_blank(r->node))
    return true;
  if (!kf_check_keys(r->node, "flame", KF_NAMES(keys), r->error) ||
      !kf_read_choice(r->node, "type", KF_NAMES(types), &type, r->error) ||
      !kf_read_choice(r->node, "transport", KF_NAMES(transports),
                      &settings->multicomponent, r->error) ||
      !read_switch(r, "soret", &soret) ||
      !read_switch(r, "extinction", &r->flame->seeks_extinction) ||
      !read_tolerance(r, &settings->tolerance))
    return false;
  settings->type = (kf_flame_type)type;
  settings->soret = soret;
  return check_keys_suit_type(r) &&
         ((type != KF_COUNTERFLOW_FLAME && !kf_get(r->node, "width")) ||
          (kf_require(r->node, "width", &width, r->error) &&
           kf_positive_measure(width, KF_OF_LENGTH, "width", &r->flame->width,
                               r->error)));
}

static bool read_inflow(const reader *r, const kf_node *map, const char *what,
                        kf_inflow *inflow) {
  const kf_dimensions of_mass_flux = {.mass = 1, .length = -2, .time = -1};
  kf_node *velocity = kf_get(map, "velocity");
  kf_node *mass_flux = kf_get(map, "mass-flux");
  if (!velocity == !mass_flux)
    return kf_refuse(r->error, (mass_flux ? mass_flux : map)->place,
                     "%s needs just one of velocity and mass-flux", what);
  inflow->is_mass_flux = mass_flux;
  return velocity
             ? kf_read_range(r->arena, velocity, KF_OF_SPEED, "velocity", false,
                             &inflow->values, r->error)
             : kf_read_range(r->arena, mass_flux, of_mass_flux, "mass-flux",
                             false, &inflow->values, r->error);
}

/* The stream's gas, at the case's pressures, has the keys of a state. */
static bool read_stream(const reader *r, const char *key, kf_child pressure,
                        kf_grid *grid, kf_inflow *inflow) {
  static const char *const keys[] = {"velocity", "mass-flux", "T",       "X",
                                     "Y",        "diluent",   "dilution"};
  const kf_node *stream = NULL;
  if (!kf_require(r->node, key, &stream, r->error) ||
      !kf_check_commas(stream, key, r->error) ||
      !kf_check_keys(kf_get(r->node, key), key, KF_NAMES(keys), r->error) ||
      !read_inflow(r, stream, key, inflow))
    return false;
  if (!kf_get(stream, "X") == !kf_get(stream, "Y"))
    return kf_refuse(r->error, stream->place, "%s needs just one of X and Y",
                     key);
  kf_node *gas = kf_new_node(r->arena, KF_MAP, "", stream->place);
  KF_APPEND(r->arena, gas->children, pressure);
  for (int i = 0; i < stream->children.count; i++)
    if (kf_find_exact((kf_names){keys, 2},
                      stream->children.items[i].key->text) < 0)
      KF_APPEND(r->arena, gas->children, stream->children.items[i]);
  return kf_read_grid(r->arena, r->c, gas, KF_IN_SWEEP, grid, r->error) &&
         (grid->T.count == 1 || kf_refuse(r->error, kf_get(stream, "T")->place,
                                          "a counterflow's %s has one T", key));
}

static bool read_counterflow(const reader *r) {
  static const char *const keys[] = {"P"};
  kf_inflow *inflows = r->flame->inflows;
  const kf_node *state = NULL;
  const kf_node *P = NULL;
  if (!kf_require(r->root, "state", &state, r->error))
    return false;
  for (int i = 0; state->kind == KF_MAP && i < state->children.count; i++)
    if (!kf_same_ignoring_case(state->children.items[i].key->text, "P"))
      return kf_refuse(r->error, state->children.items[i].key->place,
                       "a counterflow's state has only P; its gases go in the "
                       "flame's fuel and oxidizer");
  if (!kf_check_keys(kf_get(r->root, "state"), "state", KF_NAMES(keys),
                     r->error) ||
      !kf_require(state, "P", &P, r->error) ||
      !read_stream(r, "fuel", *state->children.items, &r->c->grid, inflows) ||
      !read_stream(r, "oxidizer", *state->children.items, &r->flame->oxidizer,
                   inflows + 1))
    return false;
  const int of_fuel = inflows[0].values.count;
  const int of_oxidizer = inflows[1].values.count;
  return of_fuel == of_oxidizer || of_fuel == 1 || of_oxidizer == 1 ||
         kf_refuse(r->error, kf_get(r->node, "oxidizer")->place,
                   "the two inflows are taken in pairs, but the fuel has %d "
                   "values and the oxidizer %d",
                   of_fuel, of_oxidizer);
}

static bool read_inlets(const reader *r, kf_case_use use) {
  const kf_flame_type type = r->flame->settings.type;
  if (use == KF_IN_SENSITIVITY && type != KF_FREE_FLAME)
    return kf_refuse(r->error, kf_get(r->node, "type")->place,
                     "sensitivity needs a free flame, since a %s has no speed "
                     "of its own",
                     types[type]);
  if (type == KF_COUNTERFLOW_FLAME)
    return read_counterflow(r);
  return kf_read_case_state(r->arena,
                            use == KF_IN_FLAME ? KF_IN_SWEEP : KF_IN_FLAME,
                            r->c, r->error) &&
         (type == KF_FREE_FLAME ||
          read_inflow(r, r->node, "a burner", r->flame->inflows));
}

bool kf_read_flame_settings(kf_arena *arena, kf_case *c, kf_flame_case *flame,
                            kf_error *error) {
  const reader r = {arena, c->root, kf_get(c->root, "flame"), c, flame, error};
  return read_settings(&r) && check_transport_data(&r);
}

bool kf_read_flame_case(kf_arena *arena, const kf_arguments *arguments,
                        kf_node *root, kf_case_use use, kf_case *c,
                        kf_flame_case *flame, kf_error *error) {
  *flame = (kf_flame_case){
      .settings = {sizeof flame->settings,
                   .petsc_options = arguments->options[KF_OPTION_PETSC]}};
  reader r = {arena, root, NULL, c, flame, error};
  if (!check_transport_is_a_file(&r) ||
      !kf_read_case_from(arena, arguments, root, KF_IN_FLAME, c, error))
    return false;
  r.node = kf_get(root, "flame");
  if (!kf_read_flame_settings(arena, c, flame, error) ||
      !read_inlets(&r, use) || !check_reactor_keys(&r, arguments))
    return false;
  kf_warn_if_outside_reduction(arena, arguments, c, "flame-speed");
  const int inflows = kf_ranging_inflow(flame)->values.count;
  flame->count = c->grid.count * (size_t)(inflows ? inflows : 1);
  return flame->count <= 1000000 ||
         kf_refuse(error, kf_get(root, "state")->place,
                   "the case has %zu flames, and may have at most 1e6",
                   flame->count);
}

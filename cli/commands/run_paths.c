#include "cli/commands/run_paths.h"

#include "cli/output/destinations.h"
#include "cli/output/graphviz.h"
#include "cli/output/path_graph.h"
#include "cli/output/production_table.h"
#include "cli/output/titles.h"
#include "support/number.h"
#include "support/text.h"

#include <string.h>

/* The species at the start that need oxygen to burn, or else all of them. With
 * phi, only the fuel's are among them. */
static kf_int_list fuels_of(kf_arena *arena, const kf_case *c, bool all) {
  kf_int_list fuels = {.count = 0};
  for (int s = 0; s < c->species.count; s++)
    if (c->y[1 + s] > 0 && (all || (c->grid.amounts[s] > 0 &&
                                    kf_oxygen_demand(c->mechanism, s) > 0)))
      KF_APPEND(arena, fuels, s);
  return fuels;
}

static bool read_named_fuel(kf_arena *arena, const kf_case *c, const char *name,
                            kf_stop *stop, kf_error *error) {
  int species = 0;
  if (!kf_choose(c->species, name, "species", (kf_place){"--until", 0},
                 &species, error))
    return false;
  KF_APPEND(arena, stop->fuels, species);
  return c->y[1 + species] > 0 ||
         kf_fail(error, KF_BAD_INPUT, "--until: the gas starts with no %s",
                 name);
}

static bool read_percentage(kf_arena *arena, const char *text,
                            double *fraction) {
  char *number = kf_copy_text(arena, text);
  char *sign = strchr(number, '%');
  if (!sign || sign[1])
    return false;
  *sign = '\0';
  if (!kf_parse_number(kf_trim(number), fraction))
    return false;
  *fraction /= 100;
  return *fraction > 0 && *fraction < 1;
}

static bool read_stop(kf_arena *arena, const kf_case *c, const char *text,
                      kf_stop *stop, kf_error *error) {
  stop->at_ignition = text && kf_same_ignoring_case(text, "ignition");
  if (stop->at_ignition)
    return !kf_is_isothermal(c->kind) || kf_quantity_of(&c->run) ||
           kf_fail(error, KF_BAD_INPUT,
                   "--until ignition: an isothermal reactor needs a criterion, "
                   "such as \"ignition: {peak: OH}\"");
  if (!text)
    return true;
  const char *colon = strrchr(text, ':');
  if (!read_percentage(arena, colon ? colon + 1 : text, &stop->consumed))
    return kf_fail(error, KF_BAD_INPUT,
                   "--until takes ignition, or a consumption between 0 and "
                   "100%% such as 20%% or CH4:20%%, but is \"%.60s\"",
                   text);
  if (colon)
    return read_named_fuel(arena, c,
                           kf_copy_span(arena, text, (size_t)(colon - text)),
                           stop, error);
  stop->fuels = fuels_of(arena, c, false);
  return stop->fuels.count ||
         kf_fail(error, KF_BAD_INPUT,
                 "--until: nothing in the gas burns, so name the species, as "
                 "in NAME:%s",
                 text);
}

static bool holds(const kf_case *c, kf_int_list species, const char *element) {
  for (int i = 0; i < species.count; i++)
    if (kf_mechanism_atoms(c->mechanism, species.items[i], element) > 0)
      return true;
  return false;
}

/* The fuel's elements come first, so that hydrogen in air does not follow N. */
static const char *default_element(kf_arena *arena, const kf_case *c) {
  static const char *const usual[] = {"C", "N", "H", "O"};
  for (int all = 0; all < 2; all++)
    for (int i = 0; i < KF_COUNT(usual); i++)
      if (holds(c, fuels_of(arena, c, all), usual[i]))
        return usual[i];
  return kf_mechanism_element(c->mechanism, 0);
}

static bool read_element(kf_arena *arena, const kf_case *c, const char *name,
                         const char **element, kf_error *error) {
  kf_text_list symbols = {.count = 0};
  int index = 0;
  while (kf_mechanism_element(c->mechanism, symbols.count))
    KF_APPEND(arena, symbols,
              kf_mechanism_element(c->mechanism, symbols.count));
  if (!kf_choose((kf_names){symbols.items, symbols.count},
                 name ? name : default_element(arena, c), "element",
                 (kf_place){"--element", 0}, &index, error))
    return false;
  *element = kf_mechanism_element(c->mechanism, index);
  return holds(c, fuels_of(arena, c, true), *element) ||
         kf_fail(error, KF_BAD_INPUT, "--element: the gas has no %s", *element);
}

bool kf_read_path_request(kf_arena *arena, const kf_arguments *arguments,
                          const kf_case *c, kf_path_request *request,
                          kf_error *error) {
  const char *const *options = arguments->options;
  const char *paths = options[KF_OPTION_PATHS];
  const char *extension = paths ? kf_extension_of(paths) : NULL;
  *request = (kf_path_request){
      .as_svg = extension && kf_same_ignoring_case(extension, "svg")};
  if (options[KF_OPTION_ELEMENT] && !paths)
    return kf_fail(error, KF_BAD_INPUT, "--element needs --paths");
  if (options[KF_OPTION_UNTIL] && !paths && !options[KF_OPTION_PRODUCTION])
    return kf_fail(error, KF_BAD_INPUT,
                   "--until needs --paths or --production");
  return read_stop(arena, c, options[KF_OPTION_UNTIL], &request->stop, error) &&
         (!paths || read_element(arena, c, options[KF_OPTION_ELEMENT],
                                 &request->element, error)) &&
         (!request->as_svg ||
          kf_draw_with_dot(arena, "digraph {}", NULL, error));
}

static const char *names_of(kf_arena *arena, const kf_case *c,
                            kf_int_list species) {
  kf_text text = {.arena = arena};
  for (int i = 0; i < species.count; i++)
    kf_print(&text, "%s%s", i ? " + " : "", c->species.items[species.items[i]]);
  return kf_string(&text);
}

static bool check_stop(kf_arena *arena, const kf_case *c, const kf_stop *stop,
                       const kf_extents *found, kf_error *error) {
  if (found->stopped)
    return true;
  if (stop->at_ignition)
    return kf_fail(
        error, KF_BAD_INPUT,
        "--until: there is no ignition delay within %g s; lengthen the run",
        c->run.end);
  return kf_fail(error, KF_BAD_INPUT,
                 "--until: only %.3g%% of the %s is consumed within %g s; "
                 "lengthen the run",
                 100 * found->consumed, names_of(arena, c, stop->fuels),
                 c->run.end);
}

static const char *span_of(kf_arena *arena, const kf_case *c,
                           const kf_stop *stop, const kf_extents *found) {
  const char *time = kf_time_text(arena, found->end);
  if (stop->consumed > 0)
    return kf_formatted(arena, "until %g%% of the %s is consumed, at %s",
                        100 * stop->consumed, names_of(arena, c, stop->fuels),
                        time);
  return kf_formatted(arena, "until %s%s",
                      stop->at_ignition ? "ignition, at " : "", time);
}

static bool write_graph(kf_arena *arena, const kf_case *c,
                        const kf_path_request *request, const kf_extents *found,
                        FILE *out, kf_error *error) {
  const kf_paths paths = kf_find_paths(arena, c, found, request->element);
  const char *graph =
      kf_path_graph(arena, c->species, &paths,
                    kf_formatted(arena, "Paths of %s %s\n%s", request->element,
                                 span_of(arena, c, &request->stop, found),
                                 kf_title_of_case(arena, c, NULL)));
  if (request->as_svg)
    return kf_draw_with_dot(arena, graph, out, error);
  fputs(graph, out);
  return true;
}

typedef struct progress {
  const kf_results *results;
  const kf_run *run;
} progress;

static void show_progress(void *data, double t, const double *y) {
  const progress *p = data;
  kf_show_state(p->results, p->run, t, y);
}

bool kf_write_paths(kf_arena *arena, const kf_case *c,
                    const kf_path_request *request, kf_int_list species,
                    const kf_results *results, kf_error *error) {
  FILE *table = kf_stream_for(results, KF_OPTION_PRODUCTION);
  FILE *graph = kf_stream_for(results, KF_OPTION_PATHS);
  progress shown = {results, &c->run};
  kf_extents found = {.progress = show_progress, .data = &shown};
  if (!table && !graph)
    return true;
  if (!kf_find_extents(arena, c, &request->stop, &found, error) ||
      !check_stop(arena, c, &request->stop, &found, error))
    return false;
  kf_clear_progress(results->progress);
  if (results->arguments->options[KF_OPTION_UNTIL])
    fprintf(stderr, "reactions are summed %s\n",
            span_of(arena, c, &request->stop, &found));
  if (found.error > 1e-3)
    kf_print_warning(
        results->arguments,
        "the amounts in the reactions of %s are uncertain by %.1f%% of their "
        "sum; stop earlier, with --until",
        c->species.items[found.worst_species], 100 * found.error);
  if (table)
    kf_write_production(arena, c, &found, species, table);
  return !graph || write_graph(arena, c, request, &found, graph, error);
}

#include "cli/commands/reduce/report.h"

#include "cli/commands/reduce/comparison.h"
#include "cli/output/html.h"
#include "cli/output/plot.h"
#include "cli/output/results.h"

static const char *range_text(kf_arena *arena, const double ends[2],
                              double unit) {
  return ends[0] < (1 - 1e-9) * ends[1]
             ? kf_formatted(arena, "%.4g to %.4g", ends[0] / unit,
                            ends[1] / unit)
             : kf_formatted(arena, "%.4g", ends[0] / unit);
}

static void write_target(kf_arena *arena, const kf_recorded_target *t,
                         FILE *out) {
  const kf_gas_ranges *ranges = &t->ranges;
  fputs("<tr>", out);
  kf_write_element(out, "td", KF_TEXT_CELL, t->name);
  fprintf(out,
          "<td>%.3g%%</td><td>%.3g%%</td><td>%d</td><td>%s</td><td>%s</td>"
          "<td>%s</td>",
          100 * t->measured_error, 100 * t->allowed_error, t->points,
          range_text(arena, ranges->T, 1),
          range_text(arena, ranges->P, KF_ATMOSPHERE),
          ranges->has_phi ? range_text(arena, ranges->phi, 1) : "");
  kf_write_element(out, "td", KF_TEXT_CELL, t->measured_in);
  fputs("</tr>\n", out);
}

static void write_targets(const kf_reduction *r, FILE *out) {
  fputs("<div><table>\n<tr><th" KF_TEXT_CELL
        ">Target</th><th>Largest error</th>"
        "<th>Allowed</th><th>Points</th><th>T (K)</th><th>P (atm)</th>"
        "<th>\u03c6</th><th" KF_TEXT_CELL ">Measured in</th></tr>\n",
        out);
  for (int i = 0; i < r->record.targets.count; i++)
    write_target(r->arena, &r->record.targets.items[i], out);
  fputs("</table></div>\n", out);
}

/* The error that every target allows, in per cent, or 0 if they differ. */
static double common_percentage(const kf_reduction_record *record) {
  const double first = record->targets.items[0].allowed_error;
  for (int i = 1; i < record->targets.count; i++)
    if (record->targets.items[i].allowed_error != first)
      return 0;
  return 100 * first;
}

/* Smaller errors, as multiples of that allowed, are the solver's own. */
static const double least_shown = 0.01;

static kf_curve curve_of(kf_arena *arena, const char *name,
                         const kf_size_and_error *items, int count,
                         double scale) {
  double *x = KF_NEW(arena, double, count);
  double *y = KF_NEW(arena, double, count);
  for (int i = 0; i < count; i++) {
    x[i] = items[i].species;
    y[i] = scale * fmax(items[i].error, least_shown);
  }
  return (kf_curve){.name = name,
                    .x = x,
                    .y = y,
                    .count = count,
                    .mark = count < 60 ? KF_MARKED_LINE : KF_LINE};
}

static kf_size_and_error size_and_error_of_result(const kf_reduction *r) {
  kf_size_and_error result = {kf_model_species_count(r->result.model), 0};
  for (int i = 0; i < r->record.targets.count; i++) {
    const kf_recorded_target *t = &r->record.targets.items[i];
    result.error = fmax(result.error, t->measured_error / t->allowed_error);
  }
  return result;
}

static void plot_errors(const kf_reduction *r, FILE *out) {
  const double percentage = common_percentage(&r->record);
  const double scale = percentage > 0 ? percentage : 1;
  const kf_size_and_error result = size_and_error_of_result(r);
  kf_curve curves[] = {curve_of(r->arena, "DRGEP alone", r->by_drgep.items,
                                r->by_drgep.count, scale),
                       curve_of(r->arena, "Then one by one",
                                r->by_removal.items, r->by_removal.count,
                                scale),
                       curve_of(r->arena, "The result", &result, 1, scale)};
  curves[2].mark = KF_POINTS;
  curves[2].colour = KF_BLACK;
  const kf_chart chart = {
      .x = {.label = "Species",
            .logarithmic = r->species.count > 5 * result.species},
      .y = {.label = percentage > 0 ? "Largest error (%)"
                                    : "Largest error, over that allowed",
            .logarithmic = true,
            .rule = scale},
      .curves = curves,
      .count = KF_COUNT(curves),
      .large = true};
  fputs(
      "<h2>Error against species</h2>\n<p>The two curves remove only species, "
      "and their errors are those at the fitted points. The result has lost "
      "reactions too, and its error is that at all the points. The level "
      "line is the error allowed.</p>\n",
      out);
  kf_write_svg(out, &chart, 1);
}

static void write_species(const kf_reduction *r, FILE *out) {
  const kf_names names = kf_model_names(r->arena, r->result.model);
  kf_text list = {.arena = r->arena};
  for (int i = 0; i < names.count; i++)
    kf_print(&list, "%s%s", i ? ", " : "", names.items[i]);
  fputs("<h2>The species that stay</h2>\n", out);
  kf_write_element(out, "p", "", kf_string(&list));
}

bool kf_write_reduction_page(kf_reduction *r, FILE *out) {
  r->stage = "drawing the report";
  kf_start_page(out, "A skeletal mechanism", "");
  kf_write_element(
      out, "p", "",
      kf_formatted(
          r->arena,
          "It has %d of the %d species and %d of the %d reactions of %s.",
          kf_model_species_count(r->result.model), r->species.count,
          kf_model_reaction_count(r->result.model), r->network.reactions,
          r->record.parent));
  write_targets(r, out);
  plot_errors(r, out);
  KF_FOR_SIMULATIONS (s, r)
    for (int k = 0; k < (kf_is_of_cells(s) ? 1 : s->targets.count); k++) {
      kf_write_element(out, "h2", "", s->targets.items[k].name);
      if (!kf_plot_comparison(r, s, k, out))
        return false;
    }
  write_species(r, out);
  fputs("</html>\n", out);
  return true;
}

void kf_write_reduction_summary(const kf_reduction *r, kf_gain gain,
                                double seconds, FILE *out) {
  const kf_model *model = r->result.model;
  fprintf(out,
          "{\n  \"seconds\": %.9f,\n  \"trials\": %lld,\n  \"species\": %d,\n"
          "  \"reactions\": %d,\n  \"parent_species\": %d,\n"
          "  \"parent_reactions\": %d,\n  \"errors\": {",
          seconds, r->trials, kf_model_species_count(model),
          kf_model_reaction_count(model), r->species.count,
          r->network.reactions);
  for (int i = 0; i < r->record.targets.count; i++) {
    const kf_recorded_target *t = &r->record.targets.items[i];
    fputs(i ? ", " : "", out);
    kf_write_json_text(out, t->name);
    fprintf(out, ": %.6g", t->measured_error);
  }
  fputc('}', out);
  kf_write_summary_number(out, "seconds_per_cell", gain.skeletal_seconds);
  kf_write_summary_number(out, "parent_seconds_per_cell", gain.parent_seconds);
  fputs("\n}\n", out);
}

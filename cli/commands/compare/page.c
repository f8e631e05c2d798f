/* A comparison as one HTML page. */
#include "cli/commands/compare/ranking.h"

#include "cli/output/history_plot.h"
#include "cli/output/html.h"
#include "cli/output/plot.h"
#include "cli/output/titles.h"
#include "support/text.h"

#include <math.h>
#include <string.h>

static const char style[] =
    "td:last-child { white-space: normal; min-width: 14em; font-size: 85% }\n"
    ".unranked { color: #666 }\n";

static void write_table(FILE *out, const kf_ranking *r) {
  fputs("<div><table>\n", out);
  for (int row = 0; row <= r->count; row++) {
    fputs(!row                                  ? "<tr>"
          : !r->series[row - 1]->reaches_target ? "<tr class=\"unranked\">"
          : row == 1                            ? "<tr class=\"winner\">"
                                                : "<tr>",
          out);
    for (int i = 0; i < KF_RANKING_COLUMNS; i++)
      kf_write_element(out, row ? "td" : "th",
                       kf_column_is_text(i) ? KF_TEXT_CELL : "",
                       r->rows[row][i]);
    fputs("</tr>\n", out);
  }
  fputs("</table></div>\n<p>Failures are the tolerances at which a solver "
        "failed, out of those that it tried.</p>\n",
        out);
}

/* Errors below the reference solution's own error cannot be measured. */
static double error_floor(const kf_ranking *r) {
  return fmax(1e-4 * r->comparison->target, 1e-15);
}

static const char *title_of(kf_arena *arena, const kf_workload *w) {
  return w->reactor ? kf_title_of_case(arena, w->reactor, NULL)
                    : w->description;
}

static kf_axis error_axis(const kf_ranking *r) {
  return (kf_axis){.label = "Error",
                   .logarithmic = true,
                   .floor = error_floor(r),
                   .rule = r->comparison->target};
}

static kf_curve work_curve(kf_arena *arena, const kf_ranking *r,
                           const kf_tolerance_series *series) {
  const kf_workload *w = &r->comparison->workload;
  double *errors = KF_NEW(arena, double, KF_MOST_TOLERANCES);
  double *seconds = KF_NEW(arena, double, KF_MOST_TOLERANCES);
  int count = 0;
  for (const kf_tolerance_point *point = series->points;
       point < series->points + series->count; point++)
    if (!point->failures && point->error < 10) {
      errors[count] = fmax(point->error, error_floor(r));
      seconds[count++] = kf_seconds_each(w, point->cost);
    }
  return (kf_curve){.name = series->candidate->name,
                    .x = errors,
                    .y = seconds,
                    .count = count,
                    .mark = KF_MARKED_LINE};
}

/* The solvers that have a result, which are ranked first. */
static int drawn_count(const kf_ranking *r) {
  int count = 0;
  while (count < r->count && r->series[count]->chosen)
    count++;
  return count;
}

static void write_work_precision(kf_arena *arena, FILE *out,
                                 const kf_ranking *r) {
  kf_curve *curves = KF_NEW(arena, kf_curve, r->count);
  for (int i = 0; i < drawn_count(r); i++)
    curves[i] = work_curve(arena, r, r->series[i]);
  const kf_chart chart = {.title = title_of(arena, &r->comparison->workload),
                          .x = error_axis(r),
                          .y = {.label = r->comparison->workload.cells
                                             ? "Seconds per cell"
                                             : "Seconds",
                                .logarithmic = true,
                                .floor = 1e-12},
                          .curves = curves,
                          .count = drawn_count(r),
                          .large = true};
  fputs(
      "<h2>Work against precision</h2>\n<p>Each point is one tolerance. Lower "
      "and further left is better; the dashed line is the error asked "
      "for.</p>\n",
      out);
  kf_write_svg(out, &chart, 1);
}

static void write_errors(kf_arena *arena, FILE *out, const kf_ranking *r) {
  enum { MOST_SHOWN = 6 };
  const kf_workload *w = &r->comparison->workload;
  const int count = drawn_count(r) < MOST_SHOWN ? drawn_count(r) : MOST_SHOWN;
  double *positions = KF_NEW(arena, double, w->count);
  const kf_time_unit unit =
      kf_time_unit_for(w->reactor ? w->reactor->run.end : 1);
  kf_curve curves[MOST_SHOWN];
  for (size_t i = 0; i < w->count; i++)
    positions[i] = w->cells ? w->cells->lines[i]
                            : unit.per_second * kf_time_of_sample(w, i);
  for (int i = 0; i < count; i++)
    curves[i] = (kf_curve){.name = r->series[i]->candidate->name,
                           .x = positions,
                           .y = r->series[i]->chosen->errors,
                           .count = (int)w->count,
                           .mark = w->count < 50 ? KF_MARKED_LINE : KF_LINE};
  const kf_chart chart = {
      .title = title_of(arena, w),
      .x.label = w->cells ? "Line of the table"
                          : kf_formatted(arena, "Time (%s)", unit.name),
      .y = error_axis(r),
      .curves = curves,
      .count = count,
      .large = true};
  fputs("<h2>Where the error lies</h2>\n<p>The leading solvers, each at its "
        "tolerance in the table.</p>\n",
        out);
  kf_write_svg(out, &chart, 1);
}

static size_t most_changed_cell(const kf_reference *reference) {
  const kf_workload *w = reference->workload;
  size_t found = 0;
  double most = -1;
  for (size_t i = 0; i < w->count; i++) {
    const double change =
        kf_error_in_state(reference, i, w->cells->y + i * w->size);
    if (reference->solution->status[i] == KF_CELL_OK && change > most) {
      found = i;
      most = change;
    }
  }
  return found;
}

/* Advances the cell in equal parts of its dt, since kf_solver_integrate takes
 * no forcing. */
static bool record_cell_history(kf_arena *arena, const kf_workload *w,
                                size_t cell, kf_history *history,
                                kf_error *error) {
  enum { PARTS = 100 };
  const double part = w->cells->dt[cell] / PARTS;
  double *y = memcpy(KF_NEW(arena, double, w->count * w->size), w->cells->y,
                     w->count * w->size * sizeof *y);
  kf_cells one =
      kf_cells_in(w->cells, cell, 1, y, KF_NEW(arena, int, w->count));
  kf_solver *solver = NULL;
  one.dt = NULL;
  if (!kf_make_solver(arena, NULL, NULL, w->model, w->kind, &solver, error))
    return false;
  for (int i = 0; i <= PARTS &&
                  (!i || kf_solver_advance(solver, &one, part, NULL) == KF_OK);
       i++)
    kf_add_to_history(history, w->model, i * part, one.temperature);
  return true;
}

static bool write_cell_history(kf_arena *arena, FILE *out,
                               const kf_reference *reference, kf_error *error) {
  const kf_workload *w = reference->workload;
  const size_t cell = most_changed_cell(reference);
  const kf_history_view view = {
      .title = kf_formatted(arena, "The cell that changes most, on line %d",
                            w->cells->lines[cell])};
  kf_history history = kf_start_history(arena, w->species);
  if (!record_cell_history(arena, w, cell, &history, error))
    return false;
  kf_plot_history(arena, &history, &view, out);
  return true;
}

/* The default solver fills in between the reference's samples, since the case's
 * own may be one that fails. */
static bool write_reactor_history(kf_arena *arena, FILE *out,
                                  const kf_reference *reference,
                                  kf_error *error) {
  const kf_workload *w = reference->workload;
  kf_case c = *w->reactor;
  const kf_history_view view = {.title = title_of(arena, w),
                                .delay = reference->solution->delay};
  kf_history history = kf_start_history(arena, w->species);
  for (size_t i = 0; i < w->count; i++)
    kf_add_to_history(&history, w->model, kf_time_of_sample(w, i),
                      reference->solution->y + i * w->size);
  return kf_read_settings(arena, NULL, NULL, &c.root, error) &&
         kf_plot_run(arena, &c, &history, view, out, error);
}

bool kf_write_page(kf_arena *arena, FILE *out, const kf_ranking *r,
                   kf_error *error) {
  kf_start_page(out, "Solvers compared", style);
  for (int i = 0; i < KF_COUNT(r->preamble); i++)
    kf_write_element(out, "p", "", r->preamble[i]);
  if (r->stop_note)
    kf_write_element(out, "p", "", r->stop_note);
  write_table(out, r);
  if (drawn_count(r))
    write_work_precision(arena, out, r);
  fputs("<h2>Trajectories</h2>\n", out);
  if (!(r->comparison->workload.cells
            ? write_cell_history(arena, out, r->reference, error)
            : write_reactor_history(arena, out, r->reference, error)))
    return false;
  if (drawn_count(r))
    write_errors(arena, out, r);
  fputs("</html>\n", out);
  return true;
}

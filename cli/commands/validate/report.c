#include "cli/commands/validate/report.h"

#include "cli/commands/validate/arrhenius.h"
#include "cli/commands/validate/misses.h"
#include "cli/commands/validate/ranking.h"
#include "cli/commands/validate/table.h"
#include "cli/output/html.h"

#include <math.h>
#include <string.h>

static const char method[] =
    "<p>A point's error is ln(predicted / measured). The <b>error function</b> "
    "is the mean square of that error in units of the point's relative "
    "uncertainty, sigma, which counts as at least 10%. It is averaged within "
    "each data set and then over the sets, so it is near 1 for a mechanism as "
    "good as the data. The <b>typical factor</b> is the geometric mean of the "
    "factor by which a delay is wrong. The <b>bias</b> is the geometric mean "
    "of predicted / measured, and is above 1 for a mechanism that is too "
    "slow.</p>\n";

static const char method_of_ranking[] =
    "<p>All the mechanisms are scored on the same points: those for which each "
    "gives a delay. One with fewer points that have no delay ranks higher, and "
    "then one with a lower error function.</p>\n";

static void write_cells(FILE *out, const char *tag, const char *const *cells,
                        int count) {
  for (int i = 0; i < count; i++)
    kf_write_element(out, tag, "", cells[i]);
}

static void start_score_table(FILE *out) {
  fputs("<div><table>\n<tr><th class=\"text\">mechanism</th>\n", out);
  write_cells(out, "th", kf_score_headings, KF_SCORE_COLUMNS);
  fputs("</tr>\n", out);
}

static void write_score(kf_arena *arena, FILE *out, const char *name,
                        const kf_score *score, bool is_winner) {
  const char *cells[KF_SCORE_COLUMNS];
  kf_format_score(arena, score, cells);
  fputs(is_winner ? "<tr class=\"winner\">" : "<tr>", out);
  kf_write_element(out, "td", KF_TEXT_CELL, name);
  write_cells(out, "td", cells, KF_SCORE_COLUMNS);
  fputs("</tr>\n", out);
}

static void write_ranking(const kf_validation *v, FILE *out) {
  const bool several = v->entrants.count > 1;
  fprintf(out, "<p>%d measured ignition delays, in %d data set%s.</p>\n",
          v->shots, v->sets.count, v->sets.count > 1 ? "s" : "");
  start_score_table(out);
  for (int e = 0; e < v->entrants.count; e++)
    write_score(v->arena, out, v->ranked[e]->label, &v->ranked[e]->score,
                several && !e && v->ranked[e]->score.scored);
  fprintf(out, "</table></div>\n%s%s", method,
          several ? method_of_ranking : "");
}

static void write_remark(const kf_validation *v, FILE *out,
                         const kf_entrant *entrant, const char *text) {
  kf_write_element(out, "p", " class=\"remark\"",
                   v->entrants.count > 1
                       ? kf_formatted(v->arena, "%s: %s", entrant->label, text)
                       : text);
}

static void write_caveats(const kf_validation *v, FILE *out) {
  for (int e = 0; e < v->entrants.count; e++)
    for (int i = 0; i < v->ranked[e]->by_formula.count; i++)
      write_remark(v, out, v->ranked[e], v->ranked[e]->by_formula.items[i]);
  if (v->refusals.count)
    fputs("<h2>Files that could not be read</h2>\n", out);
  for (int i = 0; i < v->refusals.count; i++)
    kf_write_element(out, "p", " class=\"remark\"", v->refusals.items[i]);
}

static void write_link_to(const kf_validation *v, FILE *out,
                          const kf_data_set *set) {
  kf_write_element(out, "a",
                   kf_formatted(v->arena, " href=\"#set%d\"",
                                (int)(set - v->sets.items) + 1),
                   set->path);
}

static kf_score score_on_set(const kf_validation *v, int rank, int first) {
  const kf_prediction *p = &v->ranked[rank]->predictions[first];
  return kf_score_points(p, p->set->shots.count, NULL);
}

static void write_index(const kf_validation *v, FILE *out) {
  fputs("<h2>Error function by data set</h2>\n<div><table>\n<tr><th "
        "class=\"text\">file</th><th>points</th>\n",
        out);
  for (int e = 0; e < v->entrants.count; e++)
    kf_write_element(out, "th", "", v->ranked[e]->label);
  for (int i = 0, first = 0; i < v->sets.count; i++) {
    fputs("</tr>\n<tr><td class=\"text\">", out);
    write_link_to(v, out, &v->sets.items[i]);
    fprintf(out, "</td><td>%d</td>\n", v->sets.items[i].shots.count);
    for (int e = 0; e < v->entrants.count; e++) {
      const kf_score score = score_on_set(v, e, first);
      const char *cells[KF_SCORE_COLUMNS];
      kf_format_score(v->arena, &score, cells);
      write_cells(out, "td", cells, 1);
    }
    first += v->sets.items[i].shots.count;
  }
  fputs("</tr>\n</table></div>\n", out);
}

/* It sets each one that it has shown to 0. */
static void write_reactions(const kf_validation *v, FILE *out,
                            const kf_miss *miss) {
  enum { MOST_SHOWN = 8 };
  const kf_mechanism *mechanism = miss->entrant->mechanism;
  const int count = kf_model_reaction_count(miss->prediction->model);
  double *values = miss->sensitivities;
  fputs("<div><table>\n<tr><th>sensitivity</th><th>reaction</th><th "
        "class=\"text\">equation</th><th class=\"text\">place</th></tr>\n",
        out);
  for (int shown = 0; shown < MOST_SHOWN; shown++) {
    int top = 0;
    for (int i = 1; i < count; i++)
      top = fabs(values[i]) > fabs(values[top]) ? i : top;
    if (values[top] == 0)
      break;
    fprintf(out, "<tr><td>%+.3f</td><td>%d</td>", values[top], top + 1);
    kf_write_element(
        out, "td", KF_TEXT_CELL,
        kf_formatted(v->arena, "%s%s", kf_mechanism_equation(mechanism, top),
                     kf_mechanism_is_duplicate(mechanism, top) ? " (duplicate)"
                                                               : ""));
    kf_write_element(
        out, "td", KF_TEXT_CELL,
        kf_formatted(v->arena, "%s:%d",
                     kf_file_name(kf_mechanism_reaction_file(mechanism, top)),
                     kf_mechanism_reaction_line(mechanism, top)));
    fputs("</tr>\n", out);
    values[top] = 0;
  }
  fputs("</table></div>\n", out);
}

static void write_miss(const kf_validation *v, FILE *out, const kf_miss *miss) {
  const kf_prediction *p = miss->prediction;
  const bool compressed = p->compressed_T > 0;
  double properties[KF_MIXTURE_PROPERTIES];
  kf_model_mixture_thermo(p->model, p->y, properties);
  fputs("<p>", out);
  write_link_to(v, out, p->set);
  fprintf(out,
          "point %d, at %.0f K and %.3g bar: %.3g s against the measured "
          "%.3g s, which is <b>%.2f times too %s</b>.</p>\n",
          p->point, compressed ? p->compressed_T : p->y[0],
          (compressed ? p->compressed_P : properties[KF_PRESSURE]) / 1e5,
          p->delay, p->shot->delay, exp(fabs(kf_log_error(p))),
          kf_log_error(p) > 0 ? "slow" : "fast");
  if (miss->found)
    write_reactions(v, out, miss);
  else
    write_remark(
        v, out, miss->entrant,
        kf_formatted(v->arena, "No sensitivities: %s", miss->reason.message));
}

static void write_misses(const kf_validation *v, kf_progress *progress,
                         FILE *out) {
  const kf_misses misses = kf_study_misses(v, progress);
  if (misses.count)
    fputs(
        "<h2>The worst misses</h2>\n<p>Each has the reactions that it is most "
        "sensitive to. A sensitivity is d ln(delay) / d ln k, so a reaction "
        "with a negative one hastens ignition.</p>\n",
        out);
  for (int i = 0; i < misses.count; i++) {
    const kf_miss *miss = &misses.items[i];
    if (v->entrants.count > 1 && (!i || miss[-1].entrant != miss->entrant))
      kf_write_element(out, "h3", "", miss->entrant->label);
    write_miss(v, out, miss);
  }
}

static void write_doi(FILE *out, const char *doi) {
  const char *name = strstr(doi, "10.");
  if (!name)
    return;
  fputs("<p><a href=\"https://doi.org/", out);
  for (const char *c = name; *c; c++)
    if (kf_is_word_character(*c) || strchr("./-", *c))
      fputc(*c, out);
    else
      fprintf(out, "%%%02X", (unsigned char)*c);
  fputs("\">doi:", out);
  kf_write_escaped(out, name);
  fputs("</a></p>\n", out);
}

static void write_labelled(kf_arena *arena, FILE *out, const char *label,
                           const char *text) {
  if (text && *text)
    kf_write_element(out, "p", "", kf_formatted(arena, "%s %s", label, text));
}

static void write_credit(kf_arena *arena, FILE *out, const kf_data_set *set) {
  write_labelled(arena, out, set->case_root ? "Source:" : "Measured by",
                 set->reference);
  write_doi(out, set->doi);
  write_labelled(arena, out, "Apparatus:", set->apparatus);
  write_labelled(arena, out, "Ignition:", set->shots.items->definition.text);
  write_labelled(arena, out,
                 "Case:", set->case_root ? set->case_root->place.file : NULL);
  write_labelled(arena, out, "File written by", set->file_authors);
}

/* A run of points with one status has one line. */
static void write_statuses(const kf_validation *v, FILE *out,
                           const kf_entrant *entrant, int first) {
  const kf_prediction *p = &entrant->predictions[first];
  const int count = p->set->shots.count;
  for (int from = 0, to = 0; from < count; from = to) {
    const char *status = kf_status_of(v->arena, &p[from]);
    while (to < count && kf_same(status, kf_status_of(v->arena, &p[to])))
      to++;
    if (!kf_same(status, "ok"))
      write_remark(v, out, entrant,
                   to > from + 1
                       ? kf_formatted(v->arena, "Points %d to %d: %s", from + 1,
                                      to, status)
                       : kf_formatted(v->arena, "Point %d: %s", to, status));
  }
}

static void write_data_set(const kf_validation *v, FILE *out, int index,
                           int first) {
  const kf_data_set *set = &v->sets.items[index];
  kf_chart chart = kf_arrhenius_chart(v, first);
  chart.large = true;
  kf_write_element(
      out, "h3", kf_formatted(v->arena, " id=\"set%d\"", index + 1), set->path);
  write_credit(v->arena, out, set);
  kf_write_svg(out, &chart, 1);
  start_score_table(out);
  for (int e = 0; e < v->entrants.count; e++) {
    const kf_score score = score_on_set(v, e, first);
    write_score(v->arena, out, v->ranked[e]->label, &score, false);
  }
  fputs("</table></div>\n", out);
  for (int e = 0; e < v->entrants.count; e++)
    write_statuses(v, out, v->ranked[e], first);
}

void kf_write_validation_report(const kf_validation *v, kf_progress *progress,
                                FILE *out) {
  kf_start_page(out, "Ignition delays against measurements",
                ".remark { color: #8a4b00; font-size: 90% }\n"
                "h3 { margin: 2em 0 .4em }\n");
  write_ranking(v, out);
  write_caveats(v, out);
  if (v->sets.count > 1)
    write_index(v, out);
  write_misses(v, progress, out);
  fputs("<h2>The data sets</h2>\n<p>Each prediction is at its own shot's "
        "conditions. Lines join shots of one mixture at about one "
        "pressure.</p>\n",
        out);
  for (int i = 0, first = 0; i < v->sets.count; i++) {
    write_data_set(v, out, i, first);
    first += v->sets.items[i].shots.count;
  }
  fputs("</html>\n", out);
}

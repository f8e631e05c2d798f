#include "cli/commands/validate/table.h"

#include "studies/cases/setup.h"

#include <math.h>

static bool outlasts_history(const kf_prediction *p) {
  const kf_run *run = &p->run;
  return p->compression_end > 0 &&
         p->compression_end + p->delay >
             run->volume_times[run->volume_points - 1];
}

/* Then the history, the initial state or the mixture is probably wrong. */
static bool misses_compressed_T(const kf_prediction *p) {
  return p->compressed_T > 0 && p->shot->compressed_T > 0 &&
         fabs(p->compressed_T / p->shot->compressed_T - 1) > 0.02;
}

const char *kf_status_of(kf_arena *arena, const kf_prediction *p) {
  kf_text text = {.arena = arena};
  kf_put(&text, p->verdict == KF_PREDICTED ? "ok" : p->reason.message);
  if (p->verdict == KF_PREDICTED && p->is_cool_flame)
    kf_put(&text, "; a later stage follows");
  if (p->verdict == KF_PREDICTED && outlasts_history(p))
    kf_put(&text, "; it ignites after the volume history has ended");
  if (p->verdict <= KF_NO_DELAY && misses_compressed_T(p))
    kf_print(
        &text,
        "; the simulated compression reaches %.0f K, and not the file's %.0f K",
        p->compressed_T, p->shot->compressed_T);
  for (int i = 0; p->verdict <= KF_NO_DELAY && i < p->notes.count; i++)
    kf_print(&text, "; %s", p->notes.items[i]);
  return kf_string(&text);
}

/* The columns that appear only if some row needs them. */
typedef struct extras {
  bool mechanism, compressed, first_stage;
} extras;

static extras extras_for(const kf_validation *v) {
  extras x = {.mechanism = v->entrants.count > 1};
  for (int e = 0; e < v->entrants.count; e++)
    for (int i = 0; i < v->shots; i++) {
      const kf_prediction *p = &v->entrants.items[e].predictions[i];
      x.compressed |= p->compression_end > 0 || p->shot->compressed_T > 0;
      x.first_stage |= p->shot->first_stage > 0;
    }
  return x;
}

static void write_header(kf_results *results, extras x) {
  static const char *const always[] = {"file",     "point",     "T",     "P",
                                       "measured", "predicted", "status"};
  static const char *const compressed[] = {"compressed_T", "compressed_P"};
  static const char *const first_stage[] = {"measured_first_stage",
                                            "predicted_first_stage"};
  kf_write_names(results, "", KF_NAMES(always));
  if (x.compressed)
    kf_write_names(results, "", KF_NAMES(compressed));
  if (x.first_stage)
    kf_write_names(results, "", KF_NAMES(first_stage));
  if (x.mechanism)
    kf_write_name(results, "", "mechanism");
  kf_end_row(results);
}

static void write_if_given(kf_results *results, double value) {
  kf_write_if_known(results, value > 0 ? value : (double)NAN);
}

/* Rounding to 15 digits keeps 471.54 us from becoming 0.00047153999999999996.
 */
static void write_measured(kf_results *results, double value) {
  char digits[32] = "";
  if (value > 0)
    kf_format(digits, sizeof digits, "%.15g", value);
  kf_write_name(results, "", digits);
}

static void write_row(kf_arena *arena, kf_results *results, extras x,
                      const kf_prediction *p, const char *mechanism) {
  const kf_shot *shot = p->shot;
  kf_write_text(results, p->set->path);
  write_if_given(results, p->point);
  write_measured(results, shot->T);
  write_measured(results, shot->P);
  write_measured(results, shot->delay);
  write_if_given(results, p->delay);
  kf_write_text(results, kf_status_of(arena, p));
  if (x.compressed) {
    write_measured(results, shot->compressed_T > 0 ? shot->compressed_T
                                                   : p->compressed_T);
    write_measured(results, shot->compressed_P > 0 ? shot->compressed_P
                                                   : p->compressed_P);
  }
  if (x.first_stage) {
    write_measured(results, shot->first_stage);
    write_if_given(results, p->first_stage);
  }
  if (x.mechanism)
    kf_write_text(results, mechanism);
  kf_end_row(results);
}

void kf_write_points(const kf_validation *v, kf_results *results) {
  const extras x = extras_for(v);
  write_header(results, x);
  for (int e = 0; e < v->entrants.count; e++)
    for (int i = 0; i < v->shots; i++)
      write_row(v->arena, results, x, &v->entrants.items[e].predictions[i],
                v->entrants.items[e].name);
}

static void write_json_number(FILE *out, const char *key, double value) {
  const kf_digits digits = kf_exact(value);
  fprintf(out, ", \"%s\": %s", key, isfinite(value) ? digits.text : "null");
}

static void write_json_score(FILE *out, const kf_entrant *entrant) {
  const kf_score *score = &entrant->score;
  fputs("\n    {\"mechanism\": ", out);
  kf_write_json_text(out, entrant->name);
  write_json_number(out, "error_function", score->error_function);
  write_json_number(out, "typical_factor", score->typical_factor);
  write_json_number(out, "bias", score->bias);
  fprintf(out,
          ", \"within_2_sigma\": %d, \"scored\": %d, \"no_delay\": %d, "
          "\"suspect\": %d, \"not_simulated\": %d}",
          score->within, score->scored, score->verdicts[KF_NO_DELAY],
          score->verdicts[KF_SUSPECT], score->verdicts[KF_NOT_SIMULATED]);
}

/* -1 if a solver does not keep this count. */
static long long total_count(const kf_validation *v, int counter) {
  long long total = 0;
  for (int e = 0; e < v->entrants.count; e++)
    for (int i = 0; i < v->shots; i++) {
      const long long count =
          v->entrants.items[e].predictions[i].counts[counter];
      if (count < 0)
        return -1;
      total += count;
    }
  return total;
}

void kf_write_scores(const kf_validation *v, double seconds, FILE *out) {
  const kf_names counters = kf_counter_names();
  fprintf(out, "{\n  \"seconds\": %.9f", seconds);
  for (int i = 0; i < counters.count; i++)
    if (total_count(v, i) >= 0)
      fprintf(out, ",\n  \"%s\": %lld", counters.items[i], total_count(v, i));
  fprintf(out,
          ",\n  \"points\": %d,\n  \"refused_files\": %d,\n  \"ranking\": [",
          v->shots, v->refusals.count);
  for (int e = 0; e < v->entrants.count; e++) {
    fputs(e ? "," : "", out);
    write_json_score(out, v->ranked[e]);
  }
  fputs("\n  ]\n}\n", out);
}

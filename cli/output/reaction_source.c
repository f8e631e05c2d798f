#include "cli/output/reaction_source.h"

#include "support/text.h"

void kf_write_source_names(kf_results *results) {
  static const char *const columns[] = {"file", "line", "duplicate"};
  kf_write_names(results, "", KF_NAMES(columns));
}

void kf_write_source(kf_results *results, const kf_mechanism *mechanism,
                     int reaction) {
  const double line = kf_mechanism_reaction_line(mechanism, reaction);
  kf_write_text(results, kf_mechanism_reaction_file(mechanism, reaction));
  kf_write_numbers(results, &line, 1);
  kf_write_text(results,
                kf_mechanism_is_duplicate(mechanism, reaction) ? "yes" : "no");
}

const char *kf_reaction_label(kf_arena *arena, const kf_mechanism *mechanism,
                              int reaction) {
  return kf_formatted(
      arena, "%d: %s%s", reaction + 1,
      kf_mechanism_equation(mechanism, reaction),
      kf_mechanism_is_duplicate(mechanism, reaction) ? " (duplicate)" : "");
}

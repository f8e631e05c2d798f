#include "cli/output/ranking_plot.h"

#include "cli/output/plot.h"
#include "cli/output/reaction_source.h"

enum { MOST_DRAWN = 20 };

void kf_plot_ranking(kf_arena *arena, const kf_mechanism *mechanism,
                     const kf_ranking *ranking, const char *title,
                     const char *label, FILE *out) {
  const int count = ranking->count < MOST_DRAWN ? ranking->count : MOST_DRAWN;
  kf_curve bars[MOST_DRAWN];
  for (int i = 0; i < count; i++) {
    const kf_rank *rank = &ranking->ranks[i];
    bars[i] =
        (kf_curve){.name = kf_reaction_label(arena, mechanism, rank->reaction),
                   .x = &rank->sensitivity,
                   .count = 1,
                   .mark = KF_BAR};
  }
  const kf_chart chart = {
      .title = title, .x.label = label, .curves = bars, .count = count};
  kf_write_svg(out, &chart, 1);
}

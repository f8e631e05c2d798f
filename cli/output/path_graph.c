#include "cli/output/path_graph.h"

#include "support/text.h"

#include <math.h>

enum { MOST_ARROWS = 60 };

/* Within a label, dot gives a meaning to backslashes and to HTML's entities. */
static void put_escaped(kf_text *dot, const char *text) {
  for (; *text; text++)
    if (*text == '"' || *text == '\\')
      kf_print(dot, "\\%c", *text);
    else if (*text == '&')
      kf_put(dot, "&amp;");
    else if (*text == '\n')
      kf_put(dot, "\\n");
    else
      kf_print(dot, "%c", (unsigned char)*text < ' ' ? '?' : *text);
}

/* The largest path into a species, unless it has far more going out, as a fuel
 * has. Else -1. */
static int main_supply(const kf_paths *paths, const kf_path *outflow) {
  for (int i = 0; i < paths->count; i++)
    if (paths->items[i].to == outflow->from)
      return paths->items[i].amount > 0.1 * outflow->amount ? i : -1;
  return -1;
}

/* The large paths, and then whichever smaller ones show where their species
 * come from. */
static kf_int_list choose_arrows(kf_arena *arena, const kf_paths *paths) {
  kf_int_list chosen = {.count = 0};
  bool *drawn = KF_NEW(arena, bool, paths->count);
  for (int i = 0; i < paths->count && i < MOST_ARROWS &&
                  paths->items[i].amount >= 0.01 * paths->items->amount;
       i++) {
    KF_APPEND(arena, chosen, i);
    drawn[i] = true;
  }
  for (int i = 0; i < chosen.count; i++) {
    const int supply = main_supply(paths, &paths->items[chosen.items[i]]);
    if (supply >= 0 && !drawn[supply]) {
      KF_APPEND(arena, chosen, supply);
      drawn[supply] = true;
    }
  }
  return chosen;
}

static void put_node(kf_text *dot, kf_names species, int s, bool *written) {
  if (written[s])
    return;
  written[s] = true;
  kf_print(dot, "  s%d [label=\"", s + 1);
  put_escaped(dot, species.items[s]);
  kf_put(dot, "\"]\n");
}

/* No-break spaces keep a label off its arrow. Some SVG renderers drop them at
 * the start of a line, unless a character of no width comes first. */
#define INDENT "&#8203;&nbsp;&nbsp;"

static void put_arrow(kf_text *dot, kf_names species, const kf_path *path,
                      double largest) {
  const double percent = 100 * path->share;
  kf_print(dot, "  s%d -> s%d [label=\"" INDENT "%.*f%%\\l" INDENT,
           path->from + 1, path->to + 1, percent < 1 ? 1 : 0, percent);
  for (int i = 0; i < path->partner_count; i++) {
    kf_put(dot, i ? ", " : "+");
    put_escaped(dot, path->partners[i] == KF_NO_PARTNER
                         ? "M"
                         : species.items[path->partners[i]]);
  }
  kf_print(dot, " \\l\", penwidth=%.2f, tooltip=\"%.6g kmol/m3\"]\n",
           0.3 + 4.7 * sqrt(path->amount / largest), path->amount);
}

const char *kf_path_graph(kf_arena *arena, kf_names species,
                          const kf_paths *paths, const char *title) {
  kf_text dot = {.arena = arena};
  bool *written = KF_NEW(arena, bool, species.count);
  const kf_int_list arrows = choose_arrows(arena, paths);
  kf_put(&dot, "digraph paths {\n  label=\"");
  put_escaped(&dot, title);
  kf_put(&dot, arrows.count ? "" : "\\nNo reaction moves this element");
  kf_put(&dot,
         "\\n \"\n  labelloc=t\n  fontname=Helvetica\n  ranksep=0.3\n"
         "  node [fontname=Helvetica, shape=box, style=rounded, height=0.35]\n"
         "  edge [fontname=Helvetica, fontsize=11, color=\"#332288\", "
         "arrowsize=0.7]\n");
  for (int i = 0; i < arrows.count; i++) {
    put_node(&dot, species, paths->items[arrows.items[i]].from, written);
    put_node(&dot, species, paths->items[arrows.items[i]].to, written);
  }
  for (int i = 0; i < arrows.count; i++)
    put_arrow(&dot, species, &paths->items[arrows.items[i]],
              paths->items->amount);
  kf_put(&dot, "}\n");
  return kf_string(&dot);
}

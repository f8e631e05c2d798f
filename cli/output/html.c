#include "cli/output/html.h"

#include "cli/output/plot.h"

static const char common_style[] =
    "body { font: 15px/1.45 sans-serif; color: #222; background: white; "
    "max-width: 66em; margin: 2em auto; padding: 0 1em }\n"
    "p { margin: .3em 0 }\n"
    "div { overflow-x: auto; margin: 1em 0 }\n"
    "table { border-collapse: collapse; font-variant-numeric: tabular-nums }\n"
    "th, td { padding: .2em .6em; border-bottom: 1px solid #ddd; text-align: "
    "right; white-space: nowrap }\n"
    ".text { text-align: left }\n"
    ".winner { background: #e6f4ea; font-weight: bold }\n"
    "body > svg { max-width: 100%; height: auto }\n";

void kf_start_page(FILE *out, const char *title, const char *style) {
  fprintf(out,
          "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, "
          "initial-scale=1\">\n"
          "<title>Kinforge: %s</title>\n<style>\n%s%s</style>\n<h1>%s</h1>\n",
          title, common_style, style, title);
}

void kf_write_element(FILE *out, const char *tag, const char *attributes,
                      const char *text) {
  fprintf(out, "<%s%s>", tag, attributes);
  kf_write_escaped(out, text);
  fprintf(out, "</%s>\n", tag);
}

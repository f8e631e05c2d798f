#include "cli/commands/validate/credit.h"

static void add(kf_text *text, const kf_node *node) {
  if (node && *node->text)
    kf_print(text, "%s%s", text->length ? ", " : "", node->text);
}

/* There may be a list of people or one, and each may be a bare name. */
static void add_people(kf_text *text, const kf_node *people) {
  add(text, kf_get(people, "name") ? kf_get(people, "name") : people);
  for (int i = 0;
       people && people->kind == KF_SEQUENCE && i < people->children.count; i++)
    add_people(text, people->children.items[i].value);
}

static const char *with_values(kf_text text, const kf_node *map,
                               kf_names keys) {
  for (int i = 0; i < keys.count; i++)
    add(&text, kf_get(map, keys.items[i]));
  return kf_string(&text);
}

void kf_read_credit(kf_arena *arena, const kf_node *root, kf_data_set *set) {
  static const char *const of_paper[] = {"journal", "volume", "pages", "year",
                                         "detail"};
  static const char *const of_apparatus[] = {"kind", "facility", "institution"};
  const kf_node *reference = kf_get(root, "reference");
  const kf_node *doi = kf_get(reference, "doi");
  kf_text authors = {.arena = arena};
  kf_text typists = {.arena = arena};
  add_people(&authors, kf_get(reference, "authors"));
  add_people(&typists, kf_get(root, "file-authors"));
  add_people(&typists, kf_get(root, "file-author"));
  set->reference = with_values(authors, reference, KF_NAMES(of_paper));
  set->doi = doi ? doi->text : "";
  set->apparatus =
      with_values((kf_text){.arena = arena}, kf_get(root, "apparatus"),
                  KF_NAMES(of_apparatus));
  set->file_authors = kf_string(&typists);
}

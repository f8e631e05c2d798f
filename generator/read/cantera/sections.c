/* Top-level lists, in the file or in one that it imports from.
 *
 * Only the phase can import, and it imports only definitions, which cannot
 * import in turn. So no cycle can form, even if a file imports from itself. */
#include "generator/read/cantera/parts.h"

#include "generator/read/common/locate.h"
#include "support/number.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_IMPORTS = 32, MOST_SECTIONS = 1000 };

static bool is_file(const char *path) {
  struct stat file;
  return stat(path, &file) == 0 && S_ISREG(file.st_mode);
}

/* Looks beside the importing file, then where Cantera would look, then among
 * the shipped mechanisms. */
static const char *find_import(const kf_reader *reader, const char *name) {
  const char *importer = reader->chemistry->path;
  const char *beside = kf_path_beside(reader->arena, importer, name);
  if (*name != '/' && is_file(beside))
    return beside;
  const char *data = getenv("CANTERA_DATA");
  char *folders =
      data && !is_file(name) ? kf_copy_text(reader->arena, data) : NULL;
  for (const char *folder = NULL; (folder = strsep(&folders, ":"));) {
    const char *path = kf_formatted(reader->arena, "%s/%s", folder, name);
    if (is_file(path))
      return path;
  }
  kf_error ignored;
  return kf_locate_mechanism(reader->arena, &name, &ignored) && is_file(name)
             ? name
             : NULL;
}

static bool open_document(kf_reader *reader, const char *name, kf_place place,
                          const kf_node **root) {
  for (int i = 0; i < reader->documents.count; i++)
    if (kf_same(reader->documents.items[i].name, name)) {
      *root = reader->documents.items[i].root;
      return true;
    }
  if (reader->documents.count > MOST_IMPORTS)
    return kf_refuse(reader->error, place,
                     "the phase imports from over %d files", MOST_IMPORTS);
  const char *path = find_import(reader, name);
  kf_node *tree = NULL;
  if (!path)
    return kf_refuse(reader->error, place,
                     "cannot import from \"%.200s\": there is no such file "
                     "beside this one, or in CANTERA_DATA",
                     name);
  if (!kf_yaml_read(reader->arena, path, &tree, reader->error))
    return false;
  KF_APPEND(reader->arena, reader->documents,
            (kf_document){name, *root = tree});
  return true;
}

static bool refuse_missing(const kf_reader *reader, const kf_node *root,
                           const char *name, kf_place place) {
  kf_text_list keys = {0};
  for (int i = 0; root->kind == KF_MAP && i < root->children.count; i++)
    if (root->children.items[i].value->kind == KF_SEQUENCE)
      KF_APPEND(reader->arena, keys, root->children.items[i].key->text);
  return kf_refuse(reader->error, place, "%s has no \"%.200s\" section%s",
                   root == reader->root ? "the file" : root->place.file, name,
                   kf_suggest((kf_names){keys.items, keys.count}, name).text);
}

bool kf_open_section(kf_reader *reader, const char *name, kf_place place,
                     kf_section **section) {
  const char *key = kf_get(reader->root, name) ? name : kf_file_name(name);
  const kf_node *root = NULL;
  if (!open_document(reader,
                     kf_copy_span(reader->arena, name,
                                  key > name ? (size_t)(key - name - 1) : 0),
                     place, &root))
    return false;
  const kf_node *list = kf_get(root, key);
  if (!list)
    return refuse_missing(reader, root, key, place);
  for (int i = 0; i < reader->sections.count; i++) {
    *section = reader->sections.items[i];
    if ((*section)->list == list)
      return true;
  }
  if (reader->sections.count == MOST_SECTIONS)
    return kf_refuse(reader->error, place, "the phase uses over %d sections",
                     MOST_SECTIONS);

  kf_section *opened = *section = KF_NEW(reader->arena, kf_section, 1);
  *opened =
      (kf_section){list, list->children.count && kf_is_units_item(list, 0),
                   KF_SI_UNITS, .by_name.arena = reader->arena};
  /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers */
  KF_APPEND(reader->arena, reader->sections, opened);
  return kf_expect(list, KF_SEQUENCE, key, reader->error) &&
         kf_enter_units(root, &opened->units, reader->error) &&
         (!opened->first ||
          kf_enter_units(kf_item_of(list, 0), &opened->units, reader->error));
}

bool kf_vet_keys(const kf_reader *reader, const kf_node *map, kf_names known) {
  enum { MOST_KEYS = 1000 };
  if (map->kind != KF_MAP)
    return true;
  if (map->children.count > MOST_KEYS)
    return kf_refuse(reader->error, map->place, "this map has over %d keys",
                     MOST_KEYS);
  for (int i = 0; i < map->children.count; i++) {
    const kf_child entry = map->children.items[i];
    const char *key = entry.key->text;
    double number = 0;
    if (kf_is_blank(entry.value) && kf_scan_number(key, &number))
      return kf_refuse(reader->error, entry.key->place,
                       "stray \"%.60s\"; write decimals with a point", key);
    const bool is_known = kf_find_exact(known, key) >= 0;
    const char *meant =
        is_known || kf_same(key, "note") ? NULL : kf_nearest(known, key);
    if (meant)
      kf_warn_seriously(reader->findings, entry.key->place, NULL,
                        "the key \"%.60s\" is ignored; did you mean \"%s\"?",
                        key, meant);
    if (is_known && kf_get(map, key) != entry.value)
      kf_warn_seriously(reader->findings, entry.key->place, NULL,
                        "the key \"%s\" comes again, and only the last counts",
                        key);
  }
  return true;
}

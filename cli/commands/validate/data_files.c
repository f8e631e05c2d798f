#include "cli/commands/validate/data_files.h"

#include "cli/commands/validate/chemked.h"
#include "cli/commands/validate/shots.h"

#include <errno.h>
#include <fts.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct reader {
  kf_validation *v;
  const kf_arguments *arguments;
  kf_error *error;
} reader;

static const char *extension_of(const char *path) {
  const char *dot = strrchr(kf_file_name(path), '.');
  return dot ? dot : path + strlen(path);
}

static bool has_extension(const char *path, const char *one,
                          const char *other) {
  return kf_same_ignoring_case(extension_of(path), one) ||
         kf_same_ignoring_case(extension_of(path), other);
}

static bool is_table(const char *path) {
  return has_extension(path, ".csv", ".tsv");
}

static const char *with_extension(kf_arena *arena, const char *path,
                                  const char *extension) {
  return kf_formatted(arena, "%.*s%s", (int)(extension_of(path) - path), path,
                      extension);
}

static bool is_case(const kf_node *root) {
  return !kf_get(root, "datapoints") &&
         (kf_get(root, "state") || kf_get(root, "ignition") ||
          kf_get(root, "mechanism"));
}

static bool is_mechanism(const kf_node *root) { return kf_get(root, "phases"); }

static kf_data_set empty_set(const char *path) {
  return (kf_data_set){path, "", "", "", "", .case_root = NULL};
}

static bool add_shots(const reader *r, const char *path, kf_node *case_root) {
  kf_data_set set = empty_set(path);
  set.case_root = case_root;
  if (!kf_read_shots(r->v->arena, r->arguments, &set, r->error))
    return false;
  KF_APPEND(r->v->arena, r->v->sets, set);
  return true;
}

static bool add_chemked(const reader *r, const char *path,
                        const kf_node *root) {
  kf_data_set set = empty_set(path);
  if (is_mechanism(root))
    return kf_refuse(r->error, root->place,
                     "this is a mechanism; to rank it too, put --mechanism "
                     "before it");
  if (!kf_read_chemked(r->v->arena, root, &set, r->error))
    return false;
  KF_APPEND(r->v->arena, r->v->sets, set);
  return true;
}

static void note_refusal(const reader *r, bool done) {
  kf_arena *arena = r->v->arena;
  if (!done)
    KF_APPEND(arena, r->v->refusals, kf_copy_text(arena, r->error->message));
}

/* A folder may also hold mechanisms, and cases that have no shots. */
static bool read_in_folder(const reader *r, const char *path) {
  const char *table = with_extension(r->v->arena, path, ".csv");
  kf_node *root = NULL;
  if (!kf_yaml_read(r->v->arena, path, &root, r->error))
    return false;
  if (is_case(root))
    return access(table, F_OK) != 0 || add_shots(r, table, root);
  return is_mechanism(root) || add_chemked(r, path, root);
}

static int by_name(const FTSENT **a, const FTSENT **b) {
  return strcmp((*a)->fts_name, (*b)->fts_name);
}

static void close_walk(void *walk) { fts_close(walk); }

static bool read_folder(const reader *r, const char *folder) {
  kf_validation *v = r->v;
  const int before = v->sets.count + v->refusals.count;
  char *const roots[] = {kf_copy_text(v->arena, folder), NULL};
  FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name);
  if (!walk)
    kf_run_out(v->arena);
  kf_arena_defer(v->arena, close_walk, walk);
  for (FTSENT *entry = NULL; (entry = fts_read(walk));) {
    const char *path = kf_copy_text(v->arena, entry->fts_path);
    if (entry->fts_level > 0 && entry->fts_name[0] == '.')
      fts_set(walk, entry, FTS_SKIP);
    else if (entry->fts_errno == ENOMEM)
      kf_run_out(v->arena);
    else if (entry->fts_errno)
      note_refusal(r, kf_refuse(r->error, ((kf_place){path, 0}),
                                "cannot read: %s", strerror(entry->fts_errno)));
    else if (entry->fts_info == FTS_F && has_extension(path, ".yaml", ".yml"))
      note_refusal(r, read_in_folder(r, path));
  }
  if (errno == ENOMEM)
    kf_run_out(v->arena);
  return v->sets.count + v->refusals.count > before ||
         kf_refuse(r->error, ((kf_place){folder, 0}),
                   "the folder has no ChemKED file, and no case with a CSV "
                   "file of the same name");
}

/* `named` is the case before it on the command line, if any. */
static bool read_table(const reader *r, const char *path, kf_node *named) {
  const char *beside = with_extension(r->v->arena, path, ".yaml");
  if (!named && access(beside, F_OK) != 0)
    return kf_refuse(r->error, ((kf_place){path, 1}),
                     "shots need a case; name one before this file, or call it "
                     "%s",
                     beside);
  return (named || kf_yaml_read(r->v->arena, beside, &named, r->error)) &&
         add_shots(r, path, named);
}

static bool read_yaml(const reader *r, const char *path, bool table_follows,
                      kf_node **named) {
  kf_node *root = NULL;
  *named = NULL;
  if (!kf_yaml_read(r->v->arena, path, &root, r->error))
    return false;
  if (!is_case(root))
    return add_chemked(r, path, root);
  *named = root;
  return table_follows ||
         add_shots(r, with_extension(r->v->arena, path, ".csv"), root);
}

/* A shell lists a.csv before a.yaml, and the two are one data set. */
static bool is_case_of_last_set(const kf_validation *v, const char *path) {
  const kf_node *root =
      v->sets.count ? v->sets.items[v->sets.count - 1].case_root : NULL;
  return root && kf_same(root->place.file, path);
}

bool kf_read_data(kf_validation *v, const kf_arguments *arguments,
                  kf_names operands, kf_error *error) {
  const reader r = {v, arguments, error};
  kf_node *named = NULL;
  for (int i = 0; i < operands.count; i++) {
    const char *path = operands.items[i];
    const bool table_follows =
        i + 1 < operands.count && is_table(operands.items[i + 1]);
    struct stat file;
    if (stat(path, &file) != 0)
      return kf_refuse(error, ((kf_place){path, 0}), "cannot open: %s",
                       strerror(errno));
    if (S_ISDIR(file.st_mode)) {
      if (!read_folder(&r, path))
        return false;
    } else if (is_table(path)) {
      note_refusal(&r, read_table(&r, path, named));
    } else if (!is_case_of_last_set(v, path)) {
      note_refusal(&r, read_yaml(&r, path, table_follows, &named));
    }
  }
  for (int i = 0; i < v->sets.count; i++)
    v->shots += v->sets.items[i].shots.count;
  return true;
}

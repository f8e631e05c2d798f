#include "support/yaml_tree.h"

#include "support/dictionary.h"

#include <string.h>
#include <yaml.h>

enum { DEEPEST_NESTING = 64, MOST_NODES = 12000000, BYTES_IN_A_NODE = 32 };

typedef struct anchored {
  kf_node *node;
  long long weight;
} anchored;

typedef struct builder {
  kf_arena *arena;
  kf_error *error;
  const char *text, *origin;
  bool has_lines;
  yaml_parser_t parser;
  yaml_event_t event;
  kf_dictionary anchors;
  KF_LIST(anchored) anchored;
  long long weight; /* in nodes so far, with aliases expanded */
} builder;

kf_node *kf_new_node(kf_arena *arena, kf_node_kind kind, const char *text,
                     kf_place place) {
  kf_node *node = KF_NEW(arena, kf_node, 1);
  *node = (kf_node){.kind = kind, .place = place, .text = text};
  return node;
}

static kf_place place_of(const builder *b, yaml_mark_t mark) {
  return (kf_place){b->origin, b->has_lines ? (int)mark.line + 1 : 0};
}

static bool is_indented_by_tab(const char *text, size_t line) {
  for (; line && text; line--) {
    text = strchr(text, '\n');
    text = text ? text + 1 : NULL;
  }
  return text && text[strspn(text, " ")] == '\t';
}

static bool refuse_syntax(const builder *b) {
  const yaml_parser_t *parser = &b->parser;
  /* libyaml names no error when it fails to copy a tag's directive. */
  if (parser->error == YAML_MEMORY_ERROR || parser->error == YAML_NO_ERROR)
    kf_run_out(b->arena);
  const kf_place place = place_of(b, parser->problem_mark);
  if (is_indented_by_tab(b->text, parser->problem_mark.line))
    return kf_refuse(b->error, place,
                     "a tab indents this line, but YAML needs spaces");
  if (parser->context && b->has_lines)
    return kf_refuse(b->error, place, "not valid YAML: %s %s from line %zu",
                     parser->problem, parser->context,
                     parser->context_mark.line + 1);
  return kf_refuse(b->error, place, "not valid YAML: %s", parser->problem);
}

static bool next_event(builder *b) {
  yaml_event_delete(&b->event);
  return yaml_parser_parse(&b->parser, &b->event) || refuse_syntax(b);
}

static bool build_node(builder *b, int depth, kf_node **node);

static bool build_children(builder *b, int depth, kf_node *parent) {
  if (depth >= DEEPEST_NESTING)
    return kf_refuse(b->error, parent->place, "nested more than %d deep",
                     DEEPEST_NESTING);
  while (next_event(b)) {
    if (b->event.type == YAML_SEQUENCE_END_EVENT ||
        b->event.type == YAML_MAPPING_END_EVENT)
      return true;
    kf_child child = {NULL, NULL};
    if (parent->kind == KF_MAP) {
      if (!build_node(b, depth + 1, &child.key) || !next_event(b))
        return false;
      if (child.key->kind != KF_SCALAR)
        return kf_refuse(b->error, child.key->place, "a key must be a name");
    }
    if (!build_node(b, depth + 1, &child.value))
      return false;
    KF_APPEND(b->arena, parent->children, child);
  }
  return false;
}

static bool add_weight(builder *b, kf_place place, long long nodes) {
  b->weight += nodes;
  return b->weight <= MOST_NODES ||
         kf_refuse(
             b->error, place,
             "the file has over %d million values, counting each alias in full",
             MOST_NODES / 1000000);
}

static bool resolve_alias(builder *b, kf_place place, kf_node **node) {
  const char *name = (const char *)b->event.data.alias.anchor;
  const int index = kf_look_up(&b->anchors, name, strlen(name));
  if (index < 0)
    return kf_refuse(b->error, place, "no anchor &%s comes before this alias",
                     name);
  *node = b->anchored.items[index].node;
  return add_weight(b, place, b->anchored.items[index].weight);
}

static bool build_scalar(builder *b, kf_node *node) {
  const char *text = (const char *)b->event.data.scalar.value;
  if (strlen(text) != b->event.data.scalar.length)
    return kf_refuse(b->error, node->place, "the text holds a zero byte");
  node->text = kf_copy_text(b->arena, text);
  node->quoted = b->event.data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
  return add_weight(b, node->place,
                    (long long)(b->event.data.scalar.length / BYTES_IN_A_NODE));
}

static bool build_node(builder *b, int depth, kf_node **node) {
  const yaml_event_t *event = &b->event;
  const kf_place place = place_of(b, event->start_mark);
  if (event->type == YAML_ALIAS_EVENT)
    return resolve_alias(b, place, node);

  kf_node_kind kind = KF_MAP;
  const yaml_char_t *label = event->data.mapping_start.anchor;
  if (event->type == YAML_SCALAR_EVENT) {
    kind = KF_SCALAR;
    label = event->data.scalar.anchor;
  } else if (event->type == YAML_SEQUENCE_START_EVENT) {
    kind = KF_SEQUENCE;
    label = event->data.sequence_start.anchor;
  }
  const char *anchor =
      label ? kf_copy_text(b->arena, (const char *)label) : NULL;
  *node = kf_new_node(b->arena, kind, "", place);
  const long long weight_before = b->weight;
  if (!add_weight(b, place, 1) ||
      !(kind == KF_SCALAR ? build_scalar(b, *node)
                          : build_children(b, depth, *node)))
    return false;

  /* The anchor is registered only once its node is complete, so that no node
   * can contain itself. */
  if (anchor) {
    *kf_enter(&b->anchors, anchor, strlen(anchor)) = b->anchored.count;
    KF_APPEND(b->arena, b->anchored,
              (anchored){*node, b->weight - weight_before});
  }
  return true;
}

static bool build_documents(builder *b, kf_node **root) {
  *root = NULL;
  while (next_event(b)) {
    if (b->event.type == YAML_STREAM_END_EVENT)
      return *root || kf_refuse(b->error, ((kf_place){b->origin, b->has_lines}),
                                "it is empty");
    if (b->event.type != YAML_DOCUMENT_START_EVENT)
      continue;
    kf_node *document = NULL;
    if (!next_event(b) || !build_node(b, 0, &document))
      return false;
    if (document->kind == KF_SCALAR && !*document->text)
      continue;
    if (*root)
      return kf_refuse(b->error, document->place,
                       "a second YAML document starts here; keep only one");
    *root = document;
  }
  return false;
}

static void release_parser(void *resource) {
  builder *b = resource;
  yaml_event_delete(&b->event);
  yaml_parser_delete(&b->parser);
}

static bool parse(kf_arena *arena, const char *text, const char *origin,
                  bool has_lines, kf_node **root, kf_error *error) {
  builder *b = KF_NEW(arena, builder, 1);
  *b = (builder){.arena = arena,
                 .error = error,
                 .text = text,
                 .origin = kf_copy_text(arena, origin),
                 .has_lines = has_lines,
                 .anchors.arena = arena};
  if (!yaml_parser_initialize(&b->parser))
    kf_run_out(arena);
  kf_arena_defer(arena, release_parser, b);
  yaml_parser_set_input_string(&b->parser, (const unsigned char *)text,
                               strlen(text));
  return build_documents(b, root);
}

bool kf_yaml_parse(kf_arena *arena, const char *text, const char *origin,
                   kf_node **root, kf_error *error) {
  return parse(arena, text, origin, false, root, error);
}

static bool opens_block_scalar(const char *line) {
  const char *colon = strrchr(line, ':');
  if (!colon)
    return false;
  const char *mark = colon + 1 + strspn(colon + 1, " ");
  return (*mark == '|' || *mark == '>') && !mark[1 + strspn(mark + 1, "+- ")];
}

/* libyaml rejects tabs in three harmless places: on a blank line, before a
 * comment, and at the head of a block scalar's text. */
static void put_line(kf_text *text, const char *line, bool opens_block_text) {
  const size_t spaces = strspn(line, " ");
  const char *content = line + strspn(line, " \t");
  const bool harmless =
      !*content || *content == '#' || (opens_block_text && spaces);
  kf_put_span(text, line, spaces);
  kf_put(text, harmless ? content : line + spaces);
  kf_put_char(text, '\n');
}

bool kf_yaml_of_file(kf_arena *arena, kf_file file, kf_node **root,
                     kf_error *error) {
  kf_text text = {.arena = arena};
  bool after_block_mark = false;
  kf_reserve(&text, strlen(file.text));
  for (const char *line = NULL; (line = kf_cut_line(&file.text));) {
    put_line(&text, line, after_block_mark);
    after_block_mark = opens_block_scalar(line);
  }
  return parse(arena, kf_string(&text), file.path, true, root, error);
}

bool kf_yaml_read(kf_arena *arena, const char *path, kf_node **root,
                  kf_error *error) {
  kf_file file;
  return kf_read_file(arena, path, &file, error) &&
         kf_yaml_of_file(arena, file, root, error);
}

kf_node *kf_copy_node(kf_arena *arena, const kf_node *node) {
  kf_node *copy = kf_new_node(arena, node->kind, node->text, node->place);
  copy->quoted = node->quoted;
  for (int i = 0; i < node->children.count; i++) {
    const kf_child child = {node->children.items[i].key,
                            kf_copy_node(arena, node->children.items[i].value)};
    KF_APPEND(arena, copy->children, child);
  }
  return copy;
}

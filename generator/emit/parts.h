/* What the parts of the emitter share. */
#pragma once

#include "generator/emit/style.h"
#include "generator/plan/float_plan.h"
#include "support/text.h"

typedef struct kf_emitter {
  kf_arena *arena;
  const kf_chemistry *chemistry;
  const kf_plan *plan;
  const kf_style *style;
  const char *name;

  /* NULL, or the emitter of the part in single precision: see float_lanes.in.
   */
  const struct kf_emitter *in_float;
  bool is_float_part;
  kf_float_model round_off; /* of that part */
} kf_emitter;

/* A file from kernels/ or generator/emit/templates/, embedded by the build. */
typedef struct kf_embedded_file {
  const char *name;
  const unsigned char *text;
} kf_embedded_file;

/* Ends with a NULL name. */
extern const kf_embedded_file kf_embedded_files[];

/* These print the parts of the source that depend on the mechanism. */
void kf_print_tables(const kf_emitter *emitter, kf_text *out);
void kf_print_species_enum(const kf_emitter *emitter, kf_text *out);
void kf_print_dispatch(const kf_emitter *emitter, kf_text *out);

/* The text of @VARIABLE@, and the truth of KF_HAS(PART). */
const char *kf_value_of(const kf_emitter *emitter, const char *variable);
bool kf_has_part(const kf_emitter *emitter, const char *part);

/* Prints an embedded template, with its includes and @VARIABLES@ expanded. */
void kf_print_template(const kf_emitter *emitter, const char *name,
                       kf_text *out);

/* Users' text, made safe inside a comment or as a string literal. */
const char *kf_comment_text(kf_arena *arena, const char *text);
const char *kf_string_literal(kf_arena *arena, const char *text);

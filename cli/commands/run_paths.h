/* What `run` does for --production and --paths. */
#pragma once

#include "cli/output/results.h"
#include "studies/cases/extents.h"

typedef struct kf_path_request {
  kf_stop stop;
  const char *element; /* NULL without --paths */
  bool as_svg;
} kf_path_request;

/* Checks the options, and that dot is there if it is needed. */
bool kf_read_path_request(kf_arena *arena, const kf_arguments *arguments,
                          const kf_case *c, kf_path_request *request,
                          kf_error *error);

/* Does nothing without either option. */
bool kf_write_paths(kf_arena *arena, const kf_case *c,
                    const kf_path_request *request, kf_int_list species,
                    const kf_results *results, kf_error *error);

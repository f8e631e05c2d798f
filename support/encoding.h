/* Conversion of text to valid UTF-8, with iconv. */
#pragma once

#include "support/text.h"

#include <iconv.h>

/* A converter from `encoding` to UTF-8, which lasts until the arena is freed.
 * `place` is the file that needs it. */
bool kf_open_converter(kf_arena *arena, const char *encoding, kf_place place,
                       iconv_t *converter, kf_error *error);

/* Replaces each byte that is not UTF-8, as in a Latin-1 comment, with U+FFFD.
 * libyaml would refuse such a byte, and messages and outputs must be UTF-8. */
bool kf_replace_stray_bytes(kf_text *text, kf_place place, kf_error *error);

#define KF_REPLACEMENT_CHARACTER "\xef\xbf\xbd"

#include "support/encoding.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>

static void close_converter(void *converter) { iconv_close(converter); }

bool kf_open_converter(kf_arena *arena, const char *encoding, kf_place place,
                       iconv_t *converter, kf_error *error) {
  *converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)*converter == -1 && errno == ENOMEM)
    kf_run_out(arena);
  if ((intptr_t)*converter == -1)
    return kf_refuse(error, place, "this system's iconv cannot read %s: %s",
                     encoding, strerror(errno));
  kf_arena_defer(arena, close_converter, *converter);
  return true;
}

static bool is_ascii(const char *text) {
  while (*text && (unsigned char)*text < 0x80)
    text++;
  return !*text;
}

/* Units may hold a micro or an angstrom sign, which Windows saves as one byte.
 */
static const char *replacement_for(char byte) {
  return byte == '\xb5'   ? "\xc2\xb5"
         : byte == '\xc5' ? "\xc3\x85"
                          : KF_REPLACEMENT_CHARACTER;
}

/* glibc accepts sequences beyond U+10FFFF, which libyaml refuses, so we make
 * their lead bytes invalid. The only valid characters with those lead bytes are
 * for private use. */
static void invalidate_highest_sequences(char *text) {
  for (; *text; text++)
    if ((unsigned char)*text >= 0xf4)
      *text = '\xff';
}

bool kf_replace_stray_bytes(kf_text *text, kf_place place, kf_error *error) {
  char *in = kf_string(text);
  iconv_t converter = NULL;
  if (is_ascii(in))
    return true;
  if (!kf_open_converter(text->arena, "UTF-8", place, &converter, error))
    return false;
  invalidate_highest_sequences(in);
  kf_text valid = {.arena = text->arena};
  kf_reserve(&valid, text->length);
  for (size_t left = text->length; left;) {
    char chunk[4096];
    char *out = chunk;
    size_t room = sizeof chunk;
    const bool stray =
        iconv(converter, &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
    kf_put_span(&valid, chunk, (size_t)(out - chunk));
    if (stray) {
      kf_put(&valid, replacement_for(*in++));
      left--;
    }
  }
  *text = valid;
  return true;
}

#include "support/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Messages quote users' text, which must not steer a terminal. */
static void blank_control_characters(char *text) {
  for (; *text; text++)
    if ((unsigned char)*text < ' ' || *text == 0x7f)
      *text = ' ';
}

static void write_after_place(kf_error *error, const char *subject,
                              const char *cause) {
  kf_format(error->message + error->place_length,
            sizeof error->message - (size_t)error->place_length, "%s%s%s",
            subject ? subject : "", subject ? ": " : "", cause);
  blank_control_characters(error->message);
}

void kf_report(kf_error *error, kf_status status, kf_place place,
               const char *subject, const char *format, ...) {
  /* Formatted apart, so that the arguments may quote the error's own message.
   */
  char cause[sizeof error->message];
  va_list arguments;
  va_start(arguments, format);
  kf_vformat(cause, sizeof cause, format, arguments);
  va_end(arguments);

  char line[16] = "";
  if (place.file && place.line > 0)
    snprintf(line, sizeof line, ":%d", place.line);
  kf_format(error->message, sizeof error->message, "%s%s%s",
            place.file ? place.file : "", line, place.file ? ": " : "");
  error->place_length = (int)strlen(error->message);
  write_after_place(error, subject, cause);
  error->status = status;
  error->input = KF_INPUT_UNSPECIFIED;
}

bool kf_add_subject(kf_error *error, const char *subject) {
  if (error->place_length == 0)
    return false;
  const kf_error before = *error;
  write_after_place(error, subject, before.message + before.place_length);
  return false;
}

kf_status kf_conclude(bool done, const kf_error *failure, kf_error *error) {
  if (done)
    return KF_OK;
  if (error)
    *error = *failure;
  return failure->status;
}

bool kf_copy_sized(void *ours, size_t size, const void *theirs,
                   const char *type, kf_error *error) {
  if (!theirs)
    return kf_fail(error, KF_BAD_INPUT, "the %s is NULL", type);
  size_t given = 0;
  memcpy(&given, theirs, sizeof given);
  if (given != size)
    return kf_fail(
        error, KF_BAD_INPUT,
        "struct_size is %zu, but this library's %s has %zu bytes; set it to "
        "sizeof(%s), or recompile the program with this library's headers",
        given, type, size, type);
  memcpy(ours, theirs, size);
  return true;
}

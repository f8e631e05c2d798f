/* Numbers as text, whatever the host's locale. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define KF_PRINTF(text, first) __attribute__((format(printf, text, first)))

/* snprintf and vsnprintf in the C locale. */
int kf_format(char *text, size_t size, const char *format, ...) KF_PRINTF(3, 4);
int kf_vformat(char *text, size_t size, const char *format, va_list arguments)
    KF_PRINTF(3, 0);

/* Reads a finite decimal number from the head of the text, and returns what
 * follows it, or NULL if there is none. Fortran's 1.5D+03 counts. */
const char *kf_scan_number(const char *text, double *value);

/* True if the whole text is one such number. */
bool kf_parse_number(const char *text, double *value);

typedef struct kf_digits {
  char text[32];
} kf_digits;

/* Text that reads back as exactly this value. */
kf_digits kf_exact(double value);

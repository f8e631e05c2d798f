#include "support/number.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Only this thread's locale changes. Returns the one to go back to. */
static locale_t enter_c_locale(void) {
  const locale_t c = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  return c ? uselocale(c) : (locale_t)0;
}

static void leave_c_locale(locale_t previous) {
  if (previous)
    freelocale(uselocale(previous));
}

int kf_vformat(char *text, size_t size, const char *format, va_list arguments) {
  const locale_t previous = enter_c_locale();
  const int length = vsnprintf(text, size, format, arguments);
  leave_c_locale(previous);
  return length;
}

int kf_format(char *text, size_t size, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = kf_vformat(text, size, format, arguments);
  va_end(arguments);
  return length;
}

static double to_double(const char *text) {
  const locale_t previous = enter_c_locale();
  const double value = strtod(text, NULL);
  leave_c_locale(previous);
  return value;
}

static size_t count_digits(const char *text) {
  return strspn(text, "0123456789");
}

static size_t count_sign(const char *text) {
  return *text == '+' || *text == '-';
}

static size_t mantissa_length(const char *text) {
  size_t length = count_sign(text);
  size_t digits = count_digits(text + length);
  length += digits;
  if (text[length] == '.') {
    const size_t decimals = count_digits(text + length + 1);
    digits += decimals;
    length += 1 + decimals;
  }
  return digits ? length : 0;
}

static size_t exponent_length(const char *text) {
  if (!*text || !strchr("eEdD", *text))
    return 0;
  const size_t start = 1 + count_sign(text + 1);
  const size_t digits = count_digits(text + start);
  return digits ? start + digits : 0;
}

const char *kf_scan_number(const char *text, double *value) {
  char copy[400];
  const size_t mantissa = mantissa_length(text);
  const size_t length = mantissa + exponent_length(text + mantissa);
  if (!mantissa || length >= sizeof copy)
    return NULL;
  memcpy(copy, text, length);
  copy[mantissa] = 'e';
  copy[length] = '\0';
  *value = to_double(copy);
  return isfinite(*value) ? text + length : NULL;
}

bool kf_parse_number(const char *text, double *value) {
  const char *rest = kf_scan_number(text, value);
  return rest && !*rest;
}

kf_digits kf_exact(double value) {
  /* 15 digits show a number that a person typed as it was typed. */
  kf_digits digits;
  kf_format(digits.text, sizeof digits.text, "%.15g", value);
  if (to_double(digits.text) != value)
    kf_format(digits.text, sizeof digits.text, "%.17g", value);
  return digits;
}

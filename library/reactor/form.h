/* What each kind of reactor is made of. Nothing else tests the kind. */
#pragma once

#include "kernels/reactor/base.h"
#include "support/error.h"

#include <kinforge/reactor.h>

typedef struct kf_reactor_form {
  kf_reactor_kind kind;
  kf_base base;
  bool has_feed;
} kf_reactor_form;

_Static_assert((int)KF_CONSTANT_VOLUME == KF_AT_CONSTANT_VOLUME &&
                   (int)KF_CONSTANT_PRESSURE == KF_AT_CONSTANT_PRESSURE &&
                   (int)KF_CONSTANT_ENTHALPY_DENSITY ==
                       KF_AT_CONSTANT_ENTHALPY_DENSITY &&
                   (int)KF_ISOTHERMAL == KF_AT_CONSTANT_TEMPERATURE,
               "the kernels number the reactors as the public header does");

/* The base of a kind that does not exist is marked as unknown. */
static inline kf_reactor_form kf_form_of(kf_reactor_kind kind) {
  switch (kind) {
  case KF_STIRRED:
    return (kf_reactor_form){kind, kf_base_of(KF_AT_CONSTANT_PRESSURE), true};
  case KF_STIRRED_ISOTHERMAL:
    return (kf_reactor_form){kind, {.expands = true, .isothermal = true}, true};
  case KF_ISOTHERMAL_CONSTANT_PRESSURE:
    return (kf_reactor_form){
        kind, {.expands = true, .isothermal = true}, false};
  default:
    return (kf_reactor_form){kind, kf_base_of((int)kind), false};
  }
}

static inline bool kf_check_form(kf_reactor_form form, kf_error *error) {
  return !form.base.unknown ||
         kf_fail(error, KF_BAD_INPUT, "%d is no kind of reactor",
                 (int)form.kind);
}

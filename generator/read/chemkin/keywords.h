/* What the lines under a reaction say of it. */
#pragma once

#include "generator/read/chemkin/parts.h"

typedef enum kf_keyword {
  KF_KEY_LOW,
  KF_KEY_HIGH,
  KF_KEY_TROE,
  KF_KEY_SRI,
  KF_KEY_REV,
  KF_KEY_TCHEB,
  KF_KEY_PCHEB,
  KF_KEY_CHEB,
  KF_KEY_PLOG,
  KF_NUMERIC_KEYWORDS
} kf_keyword;

typedef struct kf_chemkin_units {
  const char *energy, *quantity;
} kf_chemkin_units;

typedef struct kf_auxiliaries {
  kf_numbers numbers[KF_NUMERIC_KEYWORDS]; /* all of them for CHEB and PLOG, and
                                              else the last */
  kf_place places[KF_NUMERIC_KEYWORDS];
  kf_node *efficiencies, *orders, *reverse_orders; /* maps, or NULL */
  kf_chemkin_units units;
  bool duplicate;
} kf_auxiliaries;

bool kf_read_keywords(kf_chemkin *c, kf_line line, kf_auxiliaries *auxiliaries);

/* From words such as KCAL/MOLE and MOLECULES. */
bool kf_read_chemkin_units(const kf_chemkin *c, kf_line line,
                           kf_chemkin_units *units);

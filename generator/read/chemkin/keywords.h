/* The auxiliary keywords on the lines that follow a reaction. */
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
  kf_numbers numbers[KF_NUMERIC_KEYWORDS]; /* accumulated for CHEB and PLOG;
                                              else the last given */
  kf_place places[KF_NUMERIC_KEYWORDS];
  kf_node *efficiencies, *orders, *reverse_orders; /* maps, or NULL */
  kf_chemkin_units units;
  bool duplicate;
} kf_auxiliaries;

bool kf_read_keywords(kf_chemkin *c, kf_line line, kf_auxiliaries *auxiliaries);

/* From words such as KCAL/MOLE and MOLECULES. */
bool kf_read_chemkin_units(const kf_chemkin *c, kf_line line,
                           kf_chemkin_units *units);

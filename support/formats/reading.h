/* What the mechanism reader and its callers agree on. */
#pragma once

/* A path that opens with this names a shipped mechanism, whatever files are in
 * the working directory. */
#define KF_SHIPPED_PREFIX "shipped:"

enum { KF_MOST_FAULTS = 20 };

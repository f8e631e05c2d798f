/* Arrays that interleave several cells' values, in C++. KF_MEMBER, kf_scalar
 * and KF_NEIGHBOURS come first. */
#pragma once

/* A value in an array. The same value of the next cells lies in its padding, so
 * that threads with neighbouring cells read neighbouring addresses. */
struct kf_datum {
  kf_scalar value;
  kf_scalar neighbours[KF_NEIGHBOURS];

  KF_MEMBER operator kf_scalar() const { return value; }
  KF_MEMBER void operator=(const kf_datum &x) { value = x.value; }
  KF_MEMBER void operator=(kf_scalar x) { value = x; }
  KF_MEMBER void operator+=(kf_scalar x) { value += x; }
  KF_MEMBER void operator-=(kf_scalar x) { value -= x; }
  KF_MEMBER void operator*=(kf_scalar x) { value *= x; }
  KF_MEMBER void operator/=(kf_scalar x) { value /= x; }
};

/* The source term of a plain array of states, a lane each. */
#pragma once

#include "reactor.h"

/* The call may have no forcing. Spare lanes repeat the last state. */
KF_KERNEL void kf_source_list(void *reactor, size_t count,
                              const kf_datum *states, kf_datum *slopes) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const size_t size = (size_t)m->species_count + 1;
  kf_stored *y = kf_carve(m, (kf_stored *)call->work).scratch;
  kf_stored *dydt = y + size;
  for (size_t first = 0; first < count; first += KF_WIDTH) {
    size_t starts[KF_WIDTH];
    for (size_t lane = 0; lane < KF_WIDTH; lane++)
      starts[lane] = size * (first + lane < count ? first + lane : count - 1);
    for (size_t i = 0; i < size; i++) {
      kf_lane values;
      KF_UNROLL
      for (int lane = 0; lane < KF_WIDTH; lane++)
        KF_LANE(values, lane) = states[starts[lane] + i];
      y[i] = values;
    }
    kf_source(reactor, y, dydt);
    for (size_t i = 0; i < size; i++) {
      KF_UNROLL
      for (int lane = 0; lane < KF_WIDTH; lane++)
        slopes[starts[lane] + i] = KF_LANE(dydt[i], lane);
    }
  }
}

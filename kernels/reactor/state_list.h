/* Plain arrays of states, a lane each. */
#pragma once

#include "kernels/reactor/source.h"
#if KF_HAS(TRANSPORT)
#include "kernels/transport/transport.h"
#endif

/* Where a lane's row starts. Lanes beyond the count repeat the last. */
KF_INLINE size_t kf_row_of_lane(int lane, size_t count, size_t length) {
  return length * ((size_t)lane < count ? (size_t)lane : count - 1);
}

/* These two move `length` values of each row, where rows lie `stride` apart. */
KF_INLINE void kf_gather_parts(const kf_datum *rows, size_t count,
                               size_t length, size_t stride, kf_stored *lanes) {
  for (size_t i = 0; i < length; i++) {
    kf_lane values;
    KF_UNROLL
    for (int lane = 0; lane < KF_WIDTH; lane++)
      KF_LANE(values, lane) = rows[kf_row_of_lane(lane, count, stride) + i];
    lanes[i] = values;
  }
}

KF_INLINE void kf_scatter_parts(const kf_stored *lanes, size_t count,
                                size_t length, size_t stride, kf_datum *rows) {
  for (size_t i = 0; i < length; i++) {
    KF_UNROLL
    for (int lane = 0; lane < KF_WIDTH; lane++)
      rows[kf_row_of_lane(lane, count, stride) + i] = KF_LANE(lanes[i], lane);
  }
}

KF_INLINE void kf_gather_rows(const kf_datum *rows, size_t count, size_t length,
                              kf_stored *lanes) {
  kf_gather_parts(rows, count, length, length, lanes);
}

KF_INLINE void kf_scatter_rows(const kf_stored *lanes, size_t count,
                               size_t length, kf_datum *rows) {
  kf_scatter_parts(lanes, count, length, length, rows);
}

/* The call must have no supply. */
KF_KERNEL void kf_source_list(void *reactor, size_t count,
                              const kf_datum *states, kf_datum *derivatives) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const size_t size = (size_t)m->species_count + 1;
  kf_stored *y = kf_work_in(m, (kf_stored *)call->work).scratch;
  kf_stored *dydt = y + size;
  for (size_t first = 0; first < count; first += KF_WIDTH) {
    kf_gather_rows(states + first * size, count - first, size, y);
    kf_source(reactor, y, dydt);
    kf_scatter_rows(dydt, count - first, size, derivatives + first * size);
  }
}

#if KF_HAS(TRANSPORT)
KF_KERNEL void kf_transport_list(void *reactor, size_t count,
                                 const kf_datum *states, kf_datum *properties) {
  const kf_call *call = (const kf_call *)reactor;
  const kf_tables *m = kf_tables_of(call->tables);
  const size_t size = (size_t)m->species_count + 1;
  kf_stored *y = kf_work_in(m, (kf_stored *)call->work).scratch;
  for (size_t first = 0; first < count; first += KF_WIDTH) {
    kf_gather_rows(states + first * size, count - first, size, y);
    kf_mixture_transport(call, y, y);
    kf_scatter_rows(y, count - first, size + 1,
                    properties + first * (size + 1));
  }
}
#endif

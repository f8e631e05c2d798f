/* Cells for a queue that few workers share, with the library's results. */
#pragma once

#include "reference.hpp"

#include <kinforge/solver.h>

/* The cells repeat after KINDS, so that a GPU can be filled many times over
 * while the library advances only one of each kind. */
struct queued_cells {
  enum { KINDS = 101, SIZE = H2_SIZE };
  enum { INVALID = 17, UNDERSHOT = 20, LEFT_OUT = 23, UNSET = -99 };
  enum layout { BY_CELL, BY_VALUE };

  size_t count, cell_stride, value_stride;
  bool has_options; /* steps, an order and the extras */
  doubles y, forcing, energies, steps;
  std::vector<int> outcomes, remedies, order;

  queued_cells(size_t cells, layout storage, bool with_options)
      : count(cells), cell_stride(storage == BY_CELL ? SIZE : 1),
        value_stride(storage == BY_CELL ? 1 : cells), has_options(with_options),
        y(cells * SIZE), forcing(cells * SIZE), energies(cells), steps(cells),
        outcomes(cells, UNSET), remedies(cells, UNSET), order(cells) {
    for (size_t cell = 0; cell < count; cell++) {
      fill(cell);
      order[count - 1 - cell] = cell == LEFT_OUT ? -1 : (int)cell;
    }
  }

  /* `place` gives the address at which the workers find one of the arrays. */
  template <class Queue, class Place> Queue queue(Place place) {
    Queue q = {count, place(y), cell_stride, value_stride, place(outcomes)};
    if (has_options) {
      q.steps = place(steps);
      q.order = place(order);
      q.extras = {place(energies), place(forcing), place(remedies)};
    }
    return q;
  }

  template <class Queue> Queue queue_on_host() {
    return queue<Queue>([](auto &values) { return values.data(); });
  }

  void check() const {
    queued_cells library(KINDS, BY_CELL, has_options);
    const doubles left_out = library.state_of(LEFT_OUT);
    library.advance_by_library();
    for (size_t cell = 0; cell < count; cell++)
      if (has_options && cell == LEFT_OUT) {
        assert_int_equal(outcomes[cell], UNSET);
        assert_true(state_of(cell) == left_out);
      } else {
        compare(cell, library, cell % KINDS);
      }
  }

private:
  size_t at(size_t cell, size_t i) const {
    return cell * cell_stride + i * value_stride;
  }

  doubles state_of(size_t cell) const {
    doubles state(SIZE);
    for (size_t i = 0; i < SIZE; i++)
      state[i] = y[at(cell, i)];
    return state;
  }

  /* With an energy, T is only a guess, so it is made a poor one. */
  void fill(size_t cell) {
    enum { H2 = 1, H, DENSITY = 0, ENERGY_PER_KG = 5 };
    const int kind = (int)(cell % KINDS);
    doubles state = fresh_cell(kind);
    double properties[7];
    state[H] = kind == UNDERSHOT ? -1e-8 : 0;
    h2_mixture_thermo(state.data(), properties);
    energies[cell] = properties[DENSITY] * properties[ENERGY_PER_KG];
    state[0] = has_options ? 1000 : state[0];
    state[H2] = kind == INVALID ? -1 : state[H2];
    for (size_t i = 0; i < SIZE; i++)
      y[at(cell, i)] = state[i];
    forcing[at(cell, 0)] = 1e6 * kind;
    forcing[at(cell, H2)] = 1e-2 * kind;
  }

  /* The layout must be BY_CELL. */
  void advance_by_library() {
    doubles heating(count), energy(count * SIZE);
    kf_cells cells = KF_INIT(kf_cells);
    cells.count = count;
    cells.temperature = y.data();
    cells.species = y.data() + 1;
    cells.cell_stride = cells.scalar_stride = SIZE;
    cells.status = outcomes.data();
    cells.remedies = remedies.data();
    for (size_t cell = 0; cell < count; cell++) {
      heating[cell] = forcing[at(cell, 0)];
      energy[at(cell, 0)] = energies[cell];
    }
    if (has_options) {
      cells.energy = energy.data();
      cells.energy_forcing = heating.data();
      cells.species_forcing = forcing.data() + 1;
    }
    kf_solver *solver = nullptr;
    assert_int_equal(kf_solver_create(h2_model(), KF_CONSTANT_VOLUME, nullptr,
                                      &solver, nullptr),
                     KF_OK);
    assert_int_equal(kf_solver_advance(solver, &cells, reference_dt, nullptr),
                     KF_CELLS_FAILED);
    kf_solver_free(solver);
    assert_int_equal(outcomes[INVALID], KF_CELL_BAD_STATE);
    assert_true(remedies[UNDERSHOT] & KF_CELL_RETRIED);
    for (size_t cell = 0; cell < count; cell++)
      energies[cell] = energy[at(cell, 0)];
  }

  void compare(size_t cell, const queued_cells &library, size_t kind) const {
    assert_int_equal(outcomes[cell], library.outcomes[kind]);
    assert_same_state(state_of(cell), library.state_of(kind), 1e-6);
    if (!has_options)
      return;
    assert_int_equal(remedies[cell], library.remedies[kind]);
    assert_close(energies[cell], library.energies[kind], 1e-12);
    assert_int_equal(steps[cell] > 0, kind != INVALID);
  }
};

/* A host's own container, which like a tuple has no operator[]. */
#pragma once

#include <cstddef>
#include <tuple>
#include <utility>

template <class Value, std::size_t> using repeated = Value;

template <class Value, std::size_t... i>
std::tuple<repeated<Value, i>...> tuple_of(std::index_sequence<i...>);

template <class Value, std::size_t size>
using plain_tuple = decltype(tuple_of<Value>(std::make_index_sequence<size>()));

template <class Value, std::size_t size>
struct bundle : plain_tuple<Value, size> {
  template <class Function> void apply(Function function) {
    std::apply(function, static_cast<plain_tuple<Value, size> &>(*this));
  }
};

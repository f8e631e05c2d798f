// What the drivers of Cantera share.
#pragma once

#include <chrono>
#include <iostream>
#include <vector>

using Row = std::vector<double>;

inline std::vector<Row> read_cells(size_t length) {
  std::vector<Row> cells;
  for (Row row(length); std::cin >> row[0];) {
    for (size_t i = 1; i < length; i++)
      std::cin >> row[i];
    cells.push_back(row);
  }
  return cells;
}

class Stopwatch {
  std::chrono::steady_clock::time_point start =
      std::chrono::steady_clock::now();

public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() -
                                         start)
        .count();
  }
};

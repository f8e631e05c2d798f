"""Float keeps a PLOG rate whose fits differ by more than float's own range."""

from harness import CommandTest

MECHANISM = """
units: {length: m, quantity: kmol, activation-energy: K}
phases:
- {name: gas, thermo: ideal-gas, kinetics: gas}
species:
- name: A
  composition: {Ar: 1}
  thermo: &t {model: NASA7, temperature-ranges: [200, 5000], data: [[2.5, 0, 0, 0, 0, 0, 0]]}
- {name: B, composition: {Ar: 1}, thermo: *t}
reactions:
- equation: A => B
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 1 Pa, A: 1e+60, b: -19, Ea: 0}
  - {P: 1 Pa, A: 1e-20, b: -10, Ea: 0}
  - {P: 1e+10 Pa, A: 1e-20, b: -10, Ea: 0}
  - {P: 1e+10 Pa, A: 1e+60, b: -19, Ea: 0}
"""
HOST = """
#include "m.h"
#include <stdio.h>
#include <stdlib.h>
int main(void) {
  float y[] = {1000, 0.01f, 0}, rate;
  m_rates(y, NULL, &rate, NULL, calloc(m_work_size(), sizeof(float)));
  printf("%g", rate);
}
"""


class Float(CommandTest):
    def test_a_negligible_plog_term_changes_nothing(self):
        self.call("generate", self.write("m.yaml", MECHANISM), "--set", "decorators.scalar_function=float")
        self.execute("cc", self.write("host.c", HOST), "m.c", "-lm")
        self.assert_close(self.execute("./a.out").stdout, 1e60 * 1000.0**-19 * 0.01, 1e-4)

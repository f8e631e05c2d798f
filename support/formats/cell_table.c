#include "support/formats/cell_table.h"

#include "support/number.h"
#include "support/text.h"

#include <kinforge/reactor.h>

#include <string.h>

/* The prefix keeps a spreadsheet from reading the field as a formula. The
 * quotes also keep the field whole in a spreadsheet that splits on
 * semicolons. */
void kf_write_csv_name(FILE *out, const char *prefix, const char *name) {
  const char *quote = strpbrk(name, ",\";\t\r\n") ? "\"" : "";
  fprintf(out, "%s%s", quote, prefix);
  for (; *name; name++) {
    if (*name == '"')
      fputc('"', out);
    fputc(*name, out);
  }
  fputs(quote, out);
}

kf_names kf_reactor_names(void) {
  static const char *const names[] = {
      [KF_CONSTANT_VOLUME] = "constant-volume",
      [KF_CONSTANT_PRESSURE] = "constant-pressure",
      [KF_CONSTANT_ENTHALPY_DENSITY] = "constant-enthalpy-density",
      [KF_ISOTHERMAL] = "isothermal",
      [KF_STIRRED] = "stirred",
      [KF_STIRRED_ISOTHERMAL] = "isothermal-stirred",
      [KF_ISOTHERMAL_CONSTANT_PRESSURE] = "isothermal-constant-pressure"};
  return KF_NAMES(names);
}

static void write_names(const kf_cell_table *table, const char *first,
                        const char *prefix) {
  fprintf(table->out, ",%s", first);
  for (int i = 0; i < table->species.count; i++) {
    fputc(',', table->out);
    /* F_e is the energy forcing, so the electron is written as E. Readers
     * accept its name in either letter case. */
    const char *name = table->species.items[i];
    kf_write_csv_name(table->out, prefix, kf_same(name, "e") ? "E" : name);
  }
}

void kf_write_cell_header(const kf_cell_table *table) {
  fprintf(table->out, "cell,status,reactor%s,dt,step%s",
          table->in_host_basis ? ",basis" : "",
          table->has_energy ? ",energy" : "");
  if (table->level)
    fprintf(table->out, ",%s", table->level);
  write_names(table, "T", table->prefix);
  if (table->has_forcing)
    write_names(table, "F_e", "F_");
  fputc('\n', table->out);
}

static void write_numbers(FILE *out, const double *values, int count) {
  for (int i = 0; i < count; i++)
    fprintf(out, ",%s", kf_exact(values[i]).text);
}

void kf_write_cell_row(const kf_cell_table *table, const kf_cell_row *row) {
  const int size = table->species.count + 1;
  const double scalars[] = {row->dt, row->step, row->energy};
  fprintf(table->out, "%lld,", row->cell);
  kf_write_csv_name(table->out, "", row->status);
  fprintf(table->out, ",%s%s", table->reactor,
          table->in_host_basis ? "," KF_HOST_BASIS : "");
  write_numbers(table->out, scalars, table->has_energy ? 3 : 2);
  write_numbers(table->out, &row->level, table->level != NULL);
  write_numbers(table->out, &row->T, 1);
  write_numbers(table->out, row->amounts, size - 1);
  write_numbers(table->out, row->forcing, table->has_forcing ? size : 0);
  fputc('\n', table->out);
}

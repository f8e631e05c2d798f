#include "support/formats/cell_table.h"

#include "support/number.h"
#include "support/text.h"

#include <string.h>

/* The prefix keeps the field from opening as a formula would. The quotes also
 * keep it whole in a spreadsheet that splits on semicolons. */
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

static void write_names(const kf_cell_table *table, const char *first,
                        const char *prefix) {
  fprintf(table->out, ",%s", first);
  for (int i = 0; i < table->species.count; i++) {
    fputc(',', table->out);
    /* F_e is the energy's, and readers find the electron in either case. */
    const char *name = table->species.items[i];
    kf_write_csv_name(table->out, prefix, kf_same(name, "e") ? "E" : name);
  }
}

void kf_write_cell_header(const kf_cell_table *table) {
  fputs(table->has_energy ? "cell,status,dt,step,energy"
                          : "cell,status,dt,step",
        table->out);
  write_names(table, "T", "C_");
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
  write_numbers(table->out, scalars, table->has_energy ? 3 : 2);
  write_numbers(table->out, row->y, size);
  write_numbers(table->out, row->forcing, table->has_forcing ? size : 0);
  fputc('\n', table->out);
}

/* The kinforge program and the Python package's binding, with each allocation
 * failing in turn. The linker makes __wrap_main the entry. */
#include "folder.h"

#include "adapters/python/binding.h"
#include "tests/library/check.h"

int __real_main(int count, char **words);

typedef struct command {
  const char *line;
  const char *const *files; /* of which the first is the same in every run */
} command;

static int exit_status;

static void redirect(int descriptor, const char *path) {
  const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
  require(dup2(file, descriptor) == descriptor, path);
  close(file);
}

static void prepare(const void *data) {
  make_old_files(((const command *)data)->files);
  redirect(STDOUT_FILENO, "printed");
  redirect(STDERR_FILENO, "messages");
}

static void run_command(const void *data) {
  char line[200], *words[20] = {"kinforge"};
  int count = 1;
  snprintf(line, sizeof line, "%s", ((const command *)data)->line);
  for (char *rest = line; rest;)
    words[count++] = strsep(&rest, " ");
  exit_status = __real_main(count, words);
}

static void inspect(const void *data) {
  const command *c = data;
  check_files(c->files, exit_status == 0);
  if (exit_status == 0) {
    write_text("whole", read_text("printed"));
    note_text(read_text("printed"));
    note_text(strstr(c->line, "compare") ? "" : read_text(c->files[0]));
    return;
  }
  note_failure();
  require(exit_status == 1, "the exit status");
  /* Standard output is written before any file is replaced. */
  const size_t printed = strlen(read_text("printed"));
  require(!printed || printed == strlen(read_text("whole")),
          "it printed part of its results");
  require(strcasestr(read_text("messages"), "memory"), read_text("messages"));
}

static void commands_survive(void **state) {
  (void)state;
  const command commands[] = {
    {"run case.yaml -o out --plot plot --summary summary --set time.samples=4",
     SETTINGS("out", "plot", "summary")},
    {"generate air.yaml --thermo-order 4 --thermo-range 300,3000",
     SETTINGS("air.c", "air.h", "air.runtime.h")},
    {"run case.yaml --plot plot", SETTINGS("plot")},
    {"check air.yaml --states 1 -o out", SETTINGS("out")},
    {"info air.yaml --lenient -o out", SETTINGS("out")},
    {"eval h2.yaml states.csv --what jacobian -o out", SETTINGS("out")},
    {"eval h2.yaml states.csv --what transport -o out", SETTINGS("out")},
    {"eval h2.yaml states.csv --what multicomponent -o out", SETTINGS("out")},
    {"eval h2.yaml states.csv --what rates -o out", SETTINGS("out")},
    {"eval h2.yaml states.csv --what thermo -o out", SETTINGS("out")},
    {"eval h2.yaml states.csv --what species-jacobian -o out", SETTINGS("out")},
    {"advance air.yaml cells.csv --dt 1e-6 -o out", SETTINGS("out")},
    {"sweep sweep.yaml -o out --plot plot --measured measured.csv",
     SETTINGS("plot", "out")},
    {"equilibrium sweep.yaml -o out --plot plot", SETTINGS("out", "plot")},
    {"reduce h2.yaml states.csv --dt 1e-7 --error 0.5 -o out --report report",
     SETTINGS("out", "report")},
    {"sweep machine.yaml -o out", SETTINGS("out")},
    {"sweep flow.yaml -o out --plot plot", SETTINGS("out", "plot")},
#if HAS_CVODES
    {"sensitivity machine.yaml -o out", SETTINGS("out")},
    {"sensitivity case.yaml -o out --plot plot", SETTINGS("out", "plot")},
#endif
  };
  bool survived = true;
  for (int i = 0; i < COUNT(commands); i++)
    survived &= survives((scenario){commands[i].line, run_command, &commands[i],
                                    prepare, inspect, .only_own_chain = true});
  assert_true(survived);
}

static void comparisons_survive(void **state) {
  (void)state;
  const command commands[] = {
      {"compare air.yaml cells.csv --dt 1e-9 --error 0.1 --solvers rodas4 -o "
       "out --report page --best best",
       SETTINGS("out", "page", "best")},
      {"compare brief.yaml --error 0.1 -o out --report page",
       SETTINGS("out", "page")}};
  for (int i = 0; i < COUNT(commands); i++)
    assert_true(survives((scenario){commands[i].line, run_command, &commands[i],
                                    prepare, inspect, .only_own_chain = true}));
}

static void solve_for_python(const void *path) {
  const char *settings[] = {strstr(path, "sweep") ? NULL : "time.samples=200",
                            NULL};
  kfpy_signals signals = {.on_main_thread = false};
  const kfpy_request request = {*settings ? KFPY_RUN : KFPY_SWEEP, path,
                                .settings = settings, .signals = &signals};
  kfpy_table table;
  kf_error error;
  if (succeeded(kfpy_solve_case(&request, &table, &error), &error)) {
    note_result(table.values, table.rows * table.columns * sizeof(double));
    note_text(table.warnings);
  }
  kfpy_free_table(&table);
}

static void the_python_binding_survives(void **state) {
  (void)state;
  assert_true(survives((scenario){"Python's run", solve_for_python, "case.yaml",
                                  .only_own_chain = true}));
  assert_true(survives((scenario){"Python's sweep", solve_for_python,
                                  "sweep.yaml", .only_own_chain = true}));
}

int __wrap_main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(commands_survive), cmocka_unit_test(comparisons_survive),
      cmocka_unit_test(the_python_binding_survives)};
  /* Or main would add to the environment, whose blocks are never freed. */
  setenv("PMI_RANK", "0", 1);
  setenv("OPENBLAS_NUM_THREADS", "1", 1);
  return enter_folder("commands") ? cmocka_run_group_tests(tests, NULL, NULL)
                                  : 2;
}

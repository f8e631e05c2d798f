/* A mechanism is a file that has been read and checked. It can be described,
 * written out as C, or turned into a model. */
#ifndef KINFORGE_MECHANISM_H
#define KINFORGE_MECHANISM_H

#include <kinforge/model.h>

#include <stddef.h>

typedef struct kf_mechanism kf_mechanism;

typedef struct kf_read_options {
  size_t struct_size; /* sizeof(kf_read_options) */
  const char *phase;  /* NULL for the file's first */

  /* Refits each species' thermo to one polynomial of this order, from 1 to 20.
   * 0 keeps the file's own polynomials. The range is 300 to 3500 K unless
   * thermo_range gives another. */
  int thermo_order;
  double thermo_range[2];

  /* For a Chemkin mechanism whose data are in files of their own. */
  const char *thermo_file, *transport_file;

  /* If not 0, these errors become warnings: duplicate reactions that are not
   * marked, a reaction that is marked but has no duplicate, and a PLOG rate
   * that is not positive, which is taken as 0 wherever that happens. */
  int lenient;

  /* Called with each error in a mechanism that is refused, up to twenty. The
   * kf_error holds only the first. */
  void (*report)(void *data, const char *fault);
  void *data;
} kf_read_options;

/* Reads a Cantera YAML or Chemkin file. A bare file name that does not exist is
 * looked for among the shipped mechanisms, and "shipped:NAME" only there.
 * options may be NULL. */
KF_API kf_status kf_mechanism_read(const char *path,
                                   const kf_read_options *options,
                                   kf_mechanism **mechanism, kf_error *error);

/* Which of a mechanism's species and reactions to keep. Each array has a flag
 * for every one, which is 0 to remove it. */
typedef struct kf_selection {
  size_t struct_size; /* sizeof(kf_selection) */
  const unsigned char *species;
  const unsigned char *reactions; /* NULL keeps all that can stay */

  /* If not 0, the transport data are left out, so models are quicker to make.
   */
  int without_transport;
} kf_selection;

/* Makes a skeletal mechanism, in the parent's order, which may outlive the
 * parent. A reaction goes if it loses a reactant, a product, a species in its
 * orders, or its last collider. Removed species' efficiencies go too, as does
 * the mark of a duplicate that is left alone. Its error is not measured. */
KF_API kf_status kf_mechanism_extract(const kf_mechanism *parent,
                                      const kf_selection *selection,
                                      kf_mechanism **mechanism,
                                      kf_error *error);

/* For a mechanism from `kinforge reduce`: whether it was reduced for a target,
 * such as "flame-speed", over ranges that hold the unburnt gas y = (T, C_1 ...
 * C_n). A NULL target stands for any, and a reduction for cells serves every
 * target. If not, it returns KF_BAD_INPUT, and the message says what lies
 * outside. Any other mechanism accepts every gas. */
KF_API kf_status kf_mechanism_check_mixture(const kf_mechanism *mechanism,
                                            const char *target, const double *y,
                                            kf_error *error);

/* Models made from the mechanism stay valid. */
KF_API void kf_mechanism_free(kf_mechanism *mechanism);

/* The paths of the files that were read, counted from 0, and NULL after the
 * last. The first is the mechanism's own, and the rest are its imports or its
 * Chemkin data. */
KF_API const char *kf_mechanism_file(const kf_mechanism *mechanism, int index);

/* The reader's warnings, counted from 0, and NULL after the last. */
KF_API const char *kf_mechanism_warning(const kf_mechanism *mechanism,
                                        int index);

/* How many of those warnings are serious. They come first, and mean that the
 * rates or thermo are probably not what the file's author meant. */
KF_API int kf_mechanism_serious_warnings(const kf_mechanism *mechanism);

/* Makes a report for people to read, which the caller passes to free(). */
KF_API kf_status kf_mechanism_describe(const kf_mechanism *mechanism,
                                       char **report, kf_error *error);

/* As kf_mechanism_describe, but lists data that are legal but suspect, one
 * finding to a line: thermo that is discontinuous at a midpoint temperature,
 * reactions that do not quite balance, and rates above the collision limit.
 * The worst comes first. */
KF_API kf_status kf_mechanism_lint(const kf_mechanism *mechanism, char **report,
                                   kf_error *error);

/* As kf_mechanism_describe, but gives the mechanism as Cantera YAML: one phase,
 * in one file, with the original thermo rather than any refit. */
KF_API kf_status kf_mechanism_convert(const kf_mechanism *mechanism,
                                      char **yaml, kf_error *error);

/* A reaction as its file writes it, counted from 0, and NULL after the last. */
KF_API const char *kf_mechanism_equation(const kf_mechanism *mechanism,
                                         int reaction);

/* The species in one term of a reaction's equation, or -1 after the last. Terms
 * count from 0, reactants first, and leave out any third body. `coefficient`
 * receives the stoichiometric coefficient, which is negative for a reactant. */
KF_API int kf_mechanism_term(const kf_mechanism *mechanism, int reaction,
                             int term, double *coefficient);

/* A Chemkin reaction with REV is read as two irreversible reactions, forward
 * and then reverse, unless its reverse A is 0. Returns 1 for the second of such
 * a pair, and 0 for any other index. */
KF_API int kf_mechanism_is_reverse(const kf_mechanism *mechanism, int reaction);

/* The path of the file that holds a reaction, which may be an import, and the
 * line of its equation there. Beyond the last reaction they are NULL and 0. */
KF_API const char *kf_mechanism_reaction_file(const kf_mechanism *mechanism,
                                              int reaction);
KF_API int kf_mechanism_reaction_line(const kf_mechanism *mechanism,
                                      int reaction);

/* Returns 1 for a reaction that has a duplicate, so that its rate is only a
 * part of its equation's, and 0 for any other index. */
KF_API int kf_mechanism_is_duplicate(const kf_mechanism *mechanism,
                                     int reaction);

/* Finds the first reaction that has this equation and an index above `after`.
 * Start with an `after` of -1, for which finding none is an error. Later calls
 * give any duplicates, and then -1.
 *
 * Spacing and the order of terms do not matter, but the third body does. The
 * sides may be swapped, unless both equations are irreversible. */
KF_API kf_status kf_mechanism_find_reaction(const kf_mechanism *mechanism,
                                            const char *equation, int after,
                                            int *reaction, kf_error *error);

/* Multiplies a reaction's forward and reverse rates by a factor from 0 to 1e30.
 * It changes the rate's parameters, so models, code and YAML that are made
 * afterwards have the factor, at no cost in speed. Earlier models are
 * unchanged. No other thread may use the mechanism during the call. */
KF_API kf_status kf_mechanism_multiply_rate(kf_mechanism *mechanism,
                                            int reaction, double factor,
                                            kf_error *error);

/* The elements' symbols, counted from 0, and NULL after the last. */
KF_API const char *kf_mechanism_element(const kf_mechanism *mechanism,
                                        int index);

/* That element's weight in kg/kmol, or 0 after the last. */
KF_API double kf_mechanism_atomic_weight(const kf_mechanism *mechanism,
                                         int index);

/* Atoms of an element, such as "C", in one molecule of a species. */
KF_API double kf_mechanism_atoms(const kf_mechanism *mechanism, int species,
                                 const char *element);

typedef struct kf_generate_options {
  size_t struct_size; /* sizeof(kf_generate_options) */
  const char *name;   /* NULL for the file's stem, made an identifier */
  const char *config; /* the path of a generator config, or NULL */
  const char *const *settings; /* "KEY=VALUE" overrides, ended by NULL */
} kf_generate_options;

/* Writes NAME.h and NAME.c, or for C++ and CUDA NAME.hpp, into a directory,
 * which is created if need be. Either every file is written whole or none is,
 * and a file that Kinforge did not generate is never replaced. options may be
 * NULL. */
KF_API kf_status kf_mechanism_generate(const kf_mechanism *mechanism,
                                       const char *directory,
                                       const kf_generate_options *options,
                                       kf_error *error);

/* Makes a model on the library's own kernels. instructions is "avx512",
 * "avx2", "portable", "scalar", or NULL for the best that the processor has. */
KF_API kf_status kf_mechanism_model(const kf_mechanism *mechanism,
                                    const char *instructions,
                                    const kf_model **model, kf_error *error);

/* Makes a model that runs the generated code in a shared library, and checks
 * that the code was generated from this mechanism. */
KF_API kf_status kf_mechanism_open_model(const kf_mechanism *mechanism,
                                         const char *library,
                                         const kf_model **model,
                                         kf_error *error);

#endif

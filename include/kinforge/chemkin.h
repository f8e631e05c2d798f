/* CHEMKIN-II's calls, for Fortran 77. Link Kinforge::chemkin.
 *
 * Fortran needs no declarations, and docs/chemkin.md describes each call. These
 * are the same calls as C sees them. Units are cgs, with mol and K. Integers
 * and logicals have the size that KFINIT was given, and each string's length
 * follows the other arguments.
 *
 * Threads may share the work arrays, or copy them. In another process, or
 * before KFINIT, the results are NaN. */
#ifndef KINFORGE_CHEMKIN_H
#define KINFORGE_CHEMKIN_H

#include <kinforge/status.h>

#include <stddef.h>

/* Reads a mechanism and fills the work arrays, whose four lengths are in
 * `lengths`. ierr receives a kf_status. Files with blank names are not read. */
KF_API void kfinit_(const char *chem, const char *therm, const char *tran,
                    const void *lengths, void *ickwrk, double *rckwrk,
                    char *cckwrk, double *rmcwrk, void *ierr, char *message,
                    size_t chem_length, size_t therm_length, size_t tran_length,
                    size_t cckwrk_length, size_t message_length);

/* Neither the other work arrays nor any copies may be used afterwards. */
KF_API void kffree_(void *ickwrk);

KF_API void ckindx_(const void *ickwrk, const double *rckwrk, void *mm,
                    void *kk, void *ii, void *nfit);
KF_API void ckncf_(const void *mdim, const void *ickwrk, const double *rckwrk,
                   void *ncf);
KF_API void ckrp_(const void *ickwrk, const double *rckwrk, double *ru,
                  double *ruc, double *pa);
KF_API void cksymr_(const void *i, const void *lout, const void *ickwrk,
                    const double *rckwrk, const char *cckwrk, void *lt,
                    char *istr, void *kerr, size_t cckwrk_length,
                    size_t istr_length);

typedef void kf_ck_names(const char *cckwrk, const void *lout, char *names,
                         void *kerr, size_t cckwrk_length, size_t name_length);
KF_API kf_ck_names cksyme_, cksyms_;

typedef void kf_ck_weights(const void *ickwrk, const double *rckwrk,
                           double *weights);
KF_API kf_ck_weights ckawt_, ckwt_;

/* Of mass fractions, mole fractions or concentrations, as the name says. */
typedef void kf_ck_of_amounts(const double *amounts, const void *ickwrk,
                              const double *rckwrk, double *result);
KF_API kf_ck_of_amounts ckmmwy_, ckmmwx_, ckmmwc_, ckytx_, ckxty_, ckctx_,
    ckcty_;

typedef void kf_ck_of_temperature(const double *T, const void *ickwrk,
                                  const double *rckwrk, double *result);
KF_API kf_ck_of_temperature ckcpms_, ckcvms_, ckhms_, ckums_, cksms_, ckgms_,
    ckcpml_, ckcvml_, ckhml_, ckuml_, cksml_, ckgml_, ckcpor_, ckhort_, cksor_;

typedef void kf_ck_of_mixture(const double *T, const double *amounts,
                              const void *ickwrk, const double *rckwrk,
                              double *result);
KF_API kf_ck_of_mixture ckcpbs_, ckcvbs_, ckhbms_, ckubms_, ckcpbl_, ckcvbl_,
    ckhbml_, ckubml_, ckwc_, ckqc_;

/* The first argument is the pressure or the density, as the name says. */
typedef void kf_ck_of_state(const double *P_or_rho, const double *T,
                            const double *amounts, const void *ickwrk,
                            const double *rckwrk, double *result);
KF_API kf_ck_of_state ckrhoy_, ckrhox_, ckrhoc_, ckpy_, ckpx_, ckpc_, ckytcp_,
    ckytcr_, ckxtcp_, ckxtcr_, cksbms_, cksbml_, ckgbms_, ckgbml_, ckwyp_,
    ckwyr_, ckwxp_, ckwxr_, ckqyp_, ckqyr_, ckqxp_, ckqxr_;

KF_API void mcavis_(const double *T, const double *X, const double *rmcwrk,
                    double *viscosity);
KF_API void mcacon_(const double *T, const double *X, const double *rmcwrk,
                    double *conductivity);
KF_API void mcadif_(const double *P, const double *T, const double *X,
                    const double *rmcwrk, double *D);

/* Of the work arrays, these two read only rmcwrk. */
KF_API void mcmdif_(const double *P, const double *T, const double *X,
                    const void *kdim, const void *imcwrk, const double *rmcwrk,
                    double *D);
KF_API void mcmcdt_(const double *P, const double *T, const double *X,
                    const void *imcwrk, const double *rmcwrk,
                    const void *ickwrk, const double *rckwrk, double *DT,
                    double *conductivity);

#endif

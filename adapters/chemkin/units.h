/* Each factor turns Kinforge's unit into CHEMKIN's. A molar mass has the same
 * value in both. */
#pragma once

#include <kinforge/model.h>

#define KF_CGS_PER_MOLE 1e4       /* J/kmol to erg/mol */
#define KF_CGS_PER_VOLUME 10.0    /* J/m^3 to erg/cm^3, or Pa to dyn/cm^2 */
#define KF_CGS_CONCENTRATION 1e-3 /* kmol/m^3 to mol/cm^3 */
#define KF_CGS_VISCOSITY 10.0     /* Pa s to g/(cm s) */
#define KF_CGS_CONDUCTIVITY 1e5   /* W/(m K) to erg/(cm K s) */
#define KF_CGS_DIFFUSIVITY 1e4    /* m^2/s to cm^2/s */

#define KF_CGS_GAS_CONSTANT (KF_GAS_CONSTANT * KF_CGS_PER_MOLE)
#define KF_CGS_ATMOSPHERE 1013250.0
#define KF_CGS_CALORIE 4.184e7

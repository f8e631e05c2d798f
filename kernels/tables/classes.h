/* The order of rate laws, and of classes of reaction, in the tables. */
#pragma once

enum kf_law {
  KF_THREE_BODY,
  KF_LINDEMANN,
  KF_TROE,
  KF_SRI,
  KF_BLOWERS_MASEL,
  KF_PLOG, /* this and the rest depend on the pressure itself */
  KF_CHEBYSHEV,
  KF_LINEAR_BURKE,
  KF_DEPENDENT_LAWS,
  KF_ARRHENIUS = KF_DEPENDENT_LAWS
};

enum { KF_MOST_MOLECULES = 3, KF_CLASSES = 18 };

#define KF_CLASS(reactants, products, reversible)                              \
  (((reactants)-1) * 6 + ((products)-1) * 2 + ((reversible) ? 0 : 1))

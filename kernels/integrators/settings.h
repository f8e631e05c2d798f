/* How to integrate, and how it went. */
#pragma once

/* Methods. NO_METHOD is for a fallback that is not wanted. AUTO chooses among
 * the others, and takes an explicit step where that is enough. */
enum {
  KF_RK4,
  KF_BACKWARD_EULER,
  KF_SDIRK2,
  KF_SDIRK4,
  KF_ROS2,
  KF_YASS,
  KF_ROS3,
  KF_RODAS4,
  KF_RODAS5P,
  KF_EXPRB4,
  KF_RADAU7,
  KF_NO_METHOD,
  KF_AUTO
};

/* Linear solvers, and preconditioners for GMRES. */
enum { KF_SPARSE, KF_DENSE, KF_GMRES };
enum { KF_NO_PRECONDITIONER, KF_JACOBI, KF_GAUSS_SEIDEL };

/* Outcomes. */
enum {
  KF_DONE = 0,
  KF_BAD_STATE = 1,   /* not finite, or far from any gas */
  KF_BAD_DT = 2,      /* negative or not finite */
  KF_BAD_FORCING = 3, /* not finite */
  KF_NO_TEMPERATURE = 4,
  KF_TOO_MANY_STEPS = 5,
  KF_NO_STEP_SUCCEEDS = 6,
  KF_BAD_RESULT = 7, /* the solution left the states that a gas can have */
  KF_NEWTON_FAILED = 9,
  KF_GMRES_FAILED = 10,
  KF_FIXED_STEP_FAILED = 11, /* its result is not finite */
  KF_BELOW_MIN_STEP = 12,
  KF_NEGATIVE_HEAT_CAPACITY = 13, /* far outside the thermo's range */
  KF_BAD_SETTINGS = -1,
  KF_TOO_SHORT = -2 /* a C++ container */
};

/* Remedies: what was done to a cell beyond integrating it, as bits. */
enum {
  KF_RETRIED = 1,       /* its first try failed */
  KF_CLIPPED = 2,       /* a retry left out its undershoots */
  KF_ATOMS_RESTORED = 4 /* its species were adjusted to conserve the elements */
};

/* The keys of a solver config. */
typedef struct kf_settings {
  int method;
  double rtol;
  double atol; /* in mole fraction; 0 for 1e-12, or more at a looser rtol */
  double step; /* a fixed step, or 0 to adapt */
  long long max_steps;

  int linear_solver;
  int preconditioner;
  int gmres_restart;
  int gmres_iterations;

  double newton_tolerance; /* as a share of rtol and atol */
  int newton_iterations;

  /* YASS halves a step that changes y by more than the share max_change, and
   * below min_step hands the cell to the fallback method. A max_change of 0
   * means the square root of rtol or, with a fixed step, no halving. */
  double max_change;
  double min_step;
  int fallback;
} kf_settings;

add_library(kinforge_flames OBJECT
  linear/groups.c linear/linear.c linear/matrix.c
  equations/equations.c equations/flow.c
  adjoint.c burner.c conditions.c counterflow.c domain.c flame.c free_flame.c gas.c grid.c guess.c lighting.c
  measures.c newton.c refine.c relax.c strain.c turning_point.c weak_flame.c)
kinforge_compile(kinforge_flames)
kinforge_add_objects(kinforge kinforge_flames)
kinforge_add_per_instruction_set(linear/linear_kernels.c portable avx2 avx512)
kinforge_add_per_instruction_set(equations/equation_kernels.c scalar portable avx2 avx512)

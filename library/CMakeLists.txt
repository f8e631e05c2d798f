add_library(kinforge_core OBJECT
  model/model.c
  reactor/apparatus.c reactor/reactor.c reactor/reactor_cells.c
  block/batch.c block/block.c block/block_evaluate.c block/host_cells.c block/reasons.c
  solver/advance.c solver/config.c solver/default_callbacks.c solver/failed_reason.c
  solver/host_allocator.c solver/interruption.c solver/joined_cells.c solver/lone_cell.c solver/offload.c
  solver/properties.c solver/queue.c solver/saved_cells.c solver/search.c solver/solver.c solver/solver_types.c
  solver/threads.c solver/work.c solver/worker.c)
kinforge_compile(kinforge_core)
kinforge_add_objects(kinforge kinforge_core)
kinforge_add_per_instruction_set(reactor/multicomponent_kernels.c scalar portable avx2 avx512)
kinforge_add_per_instruction_set(block/kernels.c scalar portable avx2 avx512)
kinforge_add_per_instruction_set(block/property_kernels.c scalar portable avx2 avx512)
if(OpenMP_C_FOUND)
  target_link_libraries(kinforge_core PRIVATE OpenMP::OpenMP_C)
endif()

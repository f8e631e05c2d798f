# Lets these tests start MPI's ranks. Open MPI refuses root and more ranks than
# cores, and would look for a network. MPICH's ranks would spin while they wait
# for a rank that has no core.
function(allow_ranks)
  set_property(TEST ${ARGN} APPEND PROPERTY ENVIRONMENT OMPI_ALLOW_RUN_AS_ROOT=1
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
    PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_hwloc_base_binding_policy=none
    OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=^tcp,ofi,openib,uct OMP_NUM_THREADS=2
    MPIR_CVAR_CH4_PROGRESS_THROTTLE=1 MPIR_CVAR_CH4_PROGRESS_THROTTLE_NO_PROGRESS_COUNT=16 OPENBLAS_NUM_THREADS=1
    "OMPI_MCA_orte_tmpdir_base=${CMAKE_CURRENT_BINARY_DIR}")
endfunction()

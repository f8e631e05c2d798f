! Cells on the host and on the device, for a GPU that is emulated on the host.
program test_gpu
  use checks
  implicit none

  interface
    integer(c_int) function cudaMalloc(place, bytes) bind(c, name="cudaMalloc")
      import
      type(c_ptr), intent(out) :: place
      integer(c_size_t), value :: bytes
    end function

    integer(c_int) function cudaStreamCreateWithFlags(stream, flags) bind(c, name="cudaStreamCreateWithFlags")
      import
      type(c_ptr), intent(out) :: stream
      integer(c_int), value :: flags
    end function

    integer(c_int) function cudaStreamSynchronize(stream) bind(c, name="cudaStreamSynchronize")
      import
      type(c_ptr), value :: stream
    end function
  end interface

  real(dp), parameter :: dt = 1e-4_dp
  real(dp), target :: expected(SPECIES + 1, 2)
  type(c_ptr) :: config, cpu, gpu

  call succeeds(kf_model_load("h2.yaml", hydrogen, error))
  call succeeds(kf_config_create(config, error))
  call succeeds(kf_config_set(config, "device", "gpu", error))
  call succeeds(kf_solver_create(hydrogen, KF_CONSTANT_VOLUME, config, gpu, error))
  cpu = solver_of(KF_CONSTANT_VOLUME)
  call check(kf_solver_device(cpu) == "CPU", "the default device is the CPU")
  call check(index(kf_solver_device(gpu), "an emulated GPU") == 1, "the GPU is named")
  expected = fresh_states()
  call succeeds(kf_solver_advance(cpu, kf_cells(species=expected(2:, :), temperature=expected(1, :)), dt, error))
  call check_host_arrays()
  call check_device_arrays()
  call check_unreadable_arrays()
  call kf_solver_free(cpu)
  call kf_solver_free(gpu)
  call kf_config_free(config)
  call kf_model_free(hydrogen)
  print *, "all passed"

contains

  function fresh_states() result(y)
    real(dp) :: y(SPECIES + 1, 2)
    y(:, 1) = fresh_state(1200.0_dp)
    y(:, 2) = fresh_state(1400.0_dp)
  end function

  subroutine check_host_arrays()
    real(dp), target :: y(SPECIES + 1, 2)
    y = fresh_states()
    call succeeds(kf_solver_advance(gpu, kf_cells(species=y(2:, :), temperature=y(1, :)), dt, error))
    call check(all(near(y(1, :), expected(1, :), 1e-5_dp)), "host arrays get the CPU's result")
  end subroutine

  subroutine check_device_arrays()
    real(dp), pointer :: y(:, :)
    integer(c_int), pointer :: status(:)
    type(c_ptr) :: address, stream
    type(kf_cells) :: cells
    call check(cudaStreamCreateWithFlags(stream, 1_c_int) == 0, "a stream is made")
    call check(cudaMalloc(address, c_sizeof(expected)) == 0, "the states are allocated")
    call c_f_pointer(address, y, shape(expected))
    call check(cudaMalloc(address, 2*c_sizeof(0_c_int)) == 0, "the statuses are allocated")
    call c_f_pointer(address, status, [2])
    y = fresh_states()
    cells = kf_cells(species=y(2:, :), temperature=y(1, :), status=status, memory=KF_DEVICE_MEMORY, stream=stream)
    call succeeds(kf_solver_advance(gpu, cells, dt, error))
    call check(all(same(y, fresh_states())), "the work is only queued")
    call check(cudaStreamSynchronize(stream) == 0, "the stream finishes")
    call check(all(status == KF_CELL_OK .and. near(y(1, :), expected(1, :), 1e-5_dp)), "device arrays get the CPU's result")
  end subroutine

  ! Reading any of these would end the program, as reading a real GPU's memory would.
  subroutine check_unreadable_arrays()
    real(dp), pointer :: Y(:, :, :), T(:, :)
    logical, pointer :: mask(:, :)
    type(c_ptr) :: nowhere
    type(kf_cells) :: cells
    nowhere = transfer(64_c_intptr_t, nowhere)
    call c_f_pointer(nowhere, Y, [SPECIES, 4, 3])
    call c_f_pointer(nowhere, T, [4, 3])
    call c_f_pointer(nowhere, mask, [4, 3])
    cells = kf_cells(species=Y(:, 2:3, :), temperature=T(2:3, :), memory=KF_DEVICE_MEMORY)
    call refuses(kf_solver_advance(gpu, cells, dt, error), "must be evenly spaced")
    cells = kf_cells(species=Y, temperature=T, mask=mask, memory=KF_DEVICE_MEMORY)
    call refuses(kf_solver_advance(gpu, cells, dt, error), "made of addresses")
    cells = kf_cells(species=Y, temperature=T, memory=KF_DEVICE_MEMORY)
    call refuses(kf_solver_advance(cpu, cells, dt, error), "device: gpu")
    call refuses(kf_solver_properties(gpu, cells, cp=T, error=error), "only kf_solver_advance")
    call refuses(kf_solver_save_failed(gpu, cells, dt, "failed.csv", error), "only kf_solver_advance")
    call check(kf_solver_cell_reason(gpu, cells, dt, 1) == "", "they have no reasons")
  end subroutine
end program

! kinforge/system.h: a host's own equations.
module kinforge_system
  use kinforge_conversions
  use kinforge_structs
  implicit none
  private
  public :: kf_system, kf_solver_create_for_system

  ! C cannot hold the address of a polymorphic object, but can hold that of this.
  type :: system_link
    class(kf_system), pointer :: system => null()
  end type

  ! Each procedure gets the system itself, which a host extends to hold its data.
  type :: kf_system
    integer(c_int) :: size = 0
    procedure(source_function), pointer, nopass :: source => null()
    procedure(jacobian_function), pointer, nopass :: jacobian => null()
    procedure(factor_function), pointer, nopass :: factor => null()
    procedure(solve_function), pointer, nopass :: solve => null()
    procedure(projection), pointer, nopass :: project => null()
    procedure(sign_function), pointer, nopass :: determinant_sign => null()
    logical :: is_gas = .false.
    procedure(time_setter), pointer, nopass :: set_time => null()
    type(system_link), private :: link = system_link()
  end type

  abstract interface
    integer(c_int) function source_function(system, y, dydt)
      import
      class(kf_system), intent(inout) :: system
      real(c_double), intent(in) :: y(:)
      real(c_double), intent(out) :: dydt(:)
    end function

    integer(c_int) function jacobian_function(system, y, J)
      import
      class(kf_system), intent(inout) :: system
      real(c_double), intent(in) :: y(:)
      real(c_double), intent(out) :: J(:, :)
    end function

    integer(c_int) function factor_function(system, y, shift)
      import
      class(kf_system), intent(inout) :: system
      real(c_double), intent(in), optional :: y(:)
      real(c_double), intent(in) :: shift
    end function

    integer(c_int) function solve_function(system, x)
      import
      class(kf_system), intent(inout) :: system
      real(c_double), intent(inout) :: x(:)
    end function

    subroutine projection(system, before, y)
      import
      class(kf_system), intent(inout) :: system
      real(c_double), intent(in) :: before(:)
      real(c_double), intent(inout) :: y(:)
    end subroutine

    integer(c_int) function sign_function(system)
      import
      class(kf_system), intent(inout) :: system
    end function

    subroutine time_setter(system, t)
      import
      class(kf_system), intent(inout) :: system
      real(c_double), intent(in) :: t
    end subroutine
  end interface

  interface kf_solver_create_for_system
    procedure create_for_own_system, create_for_c_system
  end interface

  interface
    integer(c_int) function c_create(system, config, solver, error) bind(c, name="kf_solver_create_for_system")
      import
      type(c_ptr), value :: system, config
      type(c_ptr), intent(out) :: solver
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

contains

  function system_at(data) result(system)
    type(c_ptr), intent(in) :: data
    class(kf_system), pointer :: system
    type(system_link), pointer :: link
    call c_f_pointer(data, link)
    system => link%system
  end function

  recursive integer(c_int) function relay_source(data, y, dydt) bind(c, name="")
    type(c_ptr), value :: data
    real(c_double), intent(in) :: y(*)
    real(c_double), intent(out) :: dydt(*)
    class(kf_system), pointer :: s
    s => system_at(data)
    relay_source = s%source(s, y(:s%size), dydt(:s%size))
  end function

  recursive integer(c_int) function relay_jacobian(data, y, entries) bind(c, name="")
    type(c_ptr), value :: data, entries
    real(c_double), intent(in) :: y(*)
    real(c_double), pointer :: J(:, :)
    class(kf_system), pointer :: s
    s => system_at(data)
    call c_f_pointer(entries, J, [s%size, s%size])
    relay_jacobian = s%jacobian(s, y(:s%size), J)
  end function

  recursive integer(c_int) function relay_factor(data, y, shift) bind(c, name="")
    type(c_ptr), value :: data
    real(c_double), intent(in), optional :: y(*)
    real(c_double), value :: shift
    class(kf_system), pointer :: s
    s => system_at(data)
    if (present(y)) then
      relay_factor = s%factor(s, y(:s%size), shift)
    else
      relay_factor = s%factor(s, shift=shift)
    end if
  end function

  recursive integer(c_int) function relay_solve(data, x) bind(c, name="")
    type(c_ptr), value :: data
    real(c_double), intent(inout) :: x(*)
    class(kf_system), pointer :: s
    s => system_at(data)
    relay_solve = s%solve(s, x(:s%size))
  end function

  recursive subroutine relay_project(data, before, y) bind(c, name="")
    type(c_ptr), value :: data
    real(c_double), intent(in) :: before(*)
    real(c_double), intent(inout) :: y(*)
    class(kf_system), pointer :: s
    s => system_at(data)
    call s%project(s, before(:s%size), y(:s%size))
  end subroutine

  recursive integer(c_int) function relay_sign(data) bind(c, name="")
    type(c_ptr), value :: data
    class(kf_system), pointer :: s
    s => system_at(data)
    relay_sign = s%determinant_sign(s)
  end function

  recursive subroutine relay_time(data, t) bind(c, name="")
    type(c_ptr), value :: data
    real(c_double), value :: t
    class(kf_system), pointer :: s
    s => system_at(data)
    call s%set_time(s, t)
  end subroutine

  ! The system must outlive the solver. It is a pointer so that a compiler refuses one that is no target.
  integer(c_int) function create_for_own_system(system, config, solver, error) result(status)
    class(kf_system), pointer, intent(in) :: system
    type(c_ptr), intent(in), optional :: config
    type(c_ptr), intent(out) :: solver
    type(kf_error), intent(inout), optional :: error
    type(c_system), target :: c
    system%link%system => system
    c = c_system(c_sizeof(c), system%size, c_loc(system%link), is_gas=merge(1, 0, system%is_gas))
    if (associated(system%source)) c%source = c_funloc(relay_source)
    if (associated(system%jacobian)) c%jacobian = c_funloc(relay_jacobian)
    if (associated(system%factor)) c%factor = c_funloc(relay_factor)
    if (associated(system%solve)) c%solve = c_funloc(relay_solve)
    if (associated(system%project)) c%project = c_funloc(relay_project)
    if (associated(system%determinant_sign)) c%determinant_sign = c_funloc(relay_sign)
    if (associated(system%set_time)) c%set_time = c_funloc(relay_time)
    status = create_for_c_system(c_loc(c), config, solver, error)
  end function

  ! For the result of kf_reactor_system.
  integer(c_int) function create_for_c_system(system, config, solver, error) result(status)
    type(c_ptr), intent(in) :: system
    type(c_ptr), intent(in), optional :: config
    type(c_ptr), intent(out) :: solver
    type(kf_error), intent(inout), optional :: error
    status = c_create(system, handle_or_null(config), solver, error)
  end function
end module

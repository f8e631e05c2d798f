! kinforge/model.h
module kinforge_model
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_structs
  implicit none
  private
  public :: kf_version, kf_model_load, kf_model_open, kf_model_free, kf_model_species_count, kf_model_reaction_count
  public :: kf_model_species_name, kf_model_species_index, kf_model_molar_masses, kf_model_lanes
  public :: kf_model_thermo_order, kf_model_thermo_range, kf_model_extrapolates
  public :: kf_model_reduced_range, kf_model_is_out_of_range, kf_model_equivalence_ratio
  public :: kf_model_species_thermo, kf_model_mixture_thermo, kf_model_temperature, kf_model_rate_coefficients

  procedure(from_file), bind(c, name="kf_model_load") :: c_load
  procedure(from_file), bind(c, name="kf_model_open") :: c_open

  interface
    subroutine kf_model_free(model) bind(c)
      import
      type(c_ptr), value :: model
    end subroutine

    pure integer(c_int) function kf_model_species_count(model) bind(c)
      import
      type(c_ptr), value :: model
    end function

    pure integer(c_int) function kf_model_reaction_count(model) bind(c)
      import
      type(c_ptr), value :: model
    end function

    pure integer(c_int) function kf_model_lanes(model) bind(c)
      import
      type(c_ptr), value :: model
    end function

    type(c_ptr) function c_version() bind(c, name="kf_version")
      import
    end function

    type(c_ptr) function c_species_name(model, species) bind(c, name="kf_model_species_name")
      import
      type(c_ptr), value :: model
      integer(c_int), value :: species
    end function

    integer(c_int) function c_species_index(model, name) bind(c, name="kf_model_species_index")
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
    end function

    type(c_ptr) function c_molar_masses(model) bind(c, name="kf_model_molar_masses")
      import
      type(c_ptr), value :: model
    end function

    integer(c_int) function kf_model_thermo_order(model, range) bind(c)
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout), optional :: range(2)
    end function

    subroutine kf_model_thermo_range(model, range) bind(c)
      import
      type(c_ptr), value :: model
      real(c_double), intent(out) :: range(2)
    end subroutine

    integer(c_int) function c_extrapolates(model, T) bind(c, name="kf_model_extrapolates")
      import
      type(c_ptr), value :: model
      real(c_double), value :: T
    end function

    integer(c_int) function c_reduced_range(model, T, P, phi) bind(c, name="kf_model_reduced_range")
      import
      type(c_ptr), value :: model
      real(c_double), intent(out) :: T(2), P(2), phi(2)
    end function

    integer(c_int) function c_is_out_of_range(model, y) bind(c, name="kf_model_is_out_of_range")
      import
      type(c_ptr), value :: model
      real(c_double), intent(in) :: y(*)
    end function

    real(c_double) function c_equivalence_ratio(model, y) bind(c, name="kf_model_equivalence_ratio")
      import
      type(c_ptr), value :: model
      real(c_double), intent(in) :: y(*)
    end function

    subroutine c_species_thermo(model, T, cp, h, s) bind(c, name="kf_model_species_thermo")
      import
      type(c_ptr), value :: model
      real(c_double), value :: T
      real(c_double), intent(out), optional :: cp(*), h(*), s(*)
    end subroutine

    subroutine c_mixture_thermo(model, y, properties) bind(c, name="kf_model_mixture_thermo")
      import
      type(c_ptr), value :: model
      real(c_double), intent(in) :: y(*)
      real(c_double), intent(out) :: properties(*)
    end subroutine

    integer(c_int) function c_coefficients(model, y, forward, reverse, equilibrium, error) &
      bind(c, name="kf_model_rate_coefficients")
      import
      type(c_ptr), value :: model
      real(c_double), intent(in) :: y(*)
      real(c_double), intent(out) :: forward(*), reverse(*), equilibrium(*)
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_temperature(model, property, energy, C, T, error) bind(c, name="kf_model_temperature")
      import
      type(c_ptr), value :: model
      integer(c_int), value :: property
      real(c_double), value :: energy
      real(c_double), intent(in) :: C(*)
      real(c_double), intent(inout) :: T
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

contains

  character(32) function kf_version()
    kf_version = trim(text_at(c_version()))
  end function

  integer(c_int) function kf_model_load(path, model, error) result(status)
    character(*), intent(in) :: path
    type(c_ptr), intent(out) :: model
    type(kf_error), intent(inout), optional :: error
    status = c_load(c_text(path), model, error)
  end function

  integer(c_int) function kf_model_open(library, model, error) result(status)
    character(*), intent(in) :: library
    type(c_ptr), intent(out) :: model
    type(kf_error), intent(inout), optional :: error
    status = c_open(c_text(library), model, error)
  end function

  character(256) function kf_model_species_name(model, species)
    type(c_ptr), intent(in) :: model
    class(*), intent(in) :: species
    kf_model_species_name = trim(text_at(c_species_name(model, index_of(species))))
  end function

  ! 0 if there is no such species.
  integer function kf_model_species_index(model, name)
    type(c_ptr), intent(in) :: model
    character(*), intent(in) :: name
    kf_model_species_index = c_species_index(model, c_text(name)) + 1
  end function

  function kf_model_molar_masses(model) result(masses)
    type(c_ptr), intent(in) :: model
    real(c_double), allocatable :: masses(:)
    real(c_double), pointer :: own(:)
    call c_f_pointer(c_molar_masses(model), own, [kf_model_species_count(model)])
    masses = own
  end function

  logical function kf_model_extrapolates(model, T)
    type(c_ptr), intent(in) :: model
    real(c_double), intent(in) :: T
    kf_model_extrapolates = c_extrapolates(model, T) /= 0
  end function

  logical function kf_model_reduced_range(model, T, P, phi)
    type(c_ptr), intent(in) :: model
    real(c_double), intent(out) :: T(2), P(2), phi(2)
    kf_model_reduced_range = c_reduced_range(model, T, P, phi) /= 0
  end function

  integer(c_int) function kf_model_is_out_of_range(model, y, outside, error) result(status)
    type(c_ptr), intent(in) :: model
    real(c_double), intent(in) :: y(:)
    logical, intent(out) :: outside
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("y", y, kf_model_species_count(model) + 1_c_int)], error)
    if (status == KF_OK) outside = c_is_out_of_range(model, y) /= 0
  end function

  integer(c_int) function kf_model_equivalence_ratio(model, y, phi, error) result(status)
    type(c_ptr), intent(in) :: model
    real(c_double), intent(in) :: y(:)
    real(c_double), intent(out) :: phi
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("y", y, kf_model_species_count(model) + 1_c_int)], error)
    if (status == KF_OK) phi = c_equivalence_ratio(model, y)
  end function

  integer(c_int) function kf_model_species_thermo(model, T, cp, h, s, error) result(status)
    type(c_ptr), intent(in) :: model
    real(c_double), intent(in) :: T
    real(c_double), intent(out), optional :: cp(:), h(:), s(:)
    type(kf_error), intent(inout), optional :: error
    integer(c_int) :: n
    n = kf_model_species_count(model)
    status = check_sizes([sized("cp", cp, n), sized("h", h, n), sized("s", s, n)], error)
    if (status == KF_OK) call c_species_thermo(model, T, cp, h, s)
  end function

  integer(c_int) function kf_model_mixture_thermo(model, y, properties, error) result(status)
    type(c_ptr), intent(in) :: model
    real(c_double), intent(in) :: y(:)
    real(c_double), intent(out) :: properties(:)
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("y", y, kf_model_species_count(model) + 1_c_int), &
                          sized("properties", properties, KF_MIXTURE_PROPERTIES)], error)
    if (status == KF_OK) call c_mixture_thermo(model, y, properties)
  end function

  integer(c_int) function kf_model_rate_coefficients(model, y, forward, reverse, equilibrium, error) result(status)
    type(c_ptr), intent(in) :: model
    real(c_double), intent(in) :: y(:)
    real(c_double), intent(out) :: forward(:), reverse(:), equilibrium(:)
    type(kf_error), intent(inout), optional :: error
    integer(c_int) :: n
    n = kf_model_reaction_count(model)
    status = check_sizes([sized("y", y, kf_model_species_count(model) + 1_c_int), sized("forward", forward, n), &
                          sized("reverse", reverse, n), sized("equilibrium", equilibrium, n)], error)
    if (status == KF_OK) status = c_coefficients(model, y, forward, reverse, equilibrium, error)
  end function

  integer(c_int) function kf_model_temperature(model, property, energy, C, T, error) result(status)
    type(c_ptr), intent(in) :: model
    class(*), intent(in) :: property
    real(c_double), intent(in) :: energy, C(:)
    real(c_double), intent(inout) :: T
    type(kf_error), intent(inout), optional :: error
    status = check_sizes([sized("C", C, kf_model_species_count(model))], error)
    if (status == KF_OK) status = c_temperature(model, index_of(property), energy, C, T, error)
  end function
end module

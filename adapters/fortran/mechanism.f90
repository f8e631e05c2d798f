! kinforge/mechanism.h
module kinforge_mechanism
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_structs
  implicit none
  private
  public :: kf_mechanism_read, kf_mechanism_free, kf_mechanism_file, kf_mechanism_warning, kf_mechanism_equation
  public :: kf_mechanism_is_reverse, kf_mechanism_atomic_weight, kf_mechanism_term
  public :: kf_mechanism_reaction_file, kf_mechanism_reaction_line, kf_mechanism_is_duplicate
  public :: kf_mechanism_serious_warnings, kf_mechanism_find_reaction, kf_mechanism_multiply_rate
  public :: kf_mechanism_element, kf_mechanism_atoms, kf_mechanism_describe, kf_mechanism_lint, kf_mechanism_convert
  public :: kf_mechanism_generate, kf_mechanism_model, kf_mechanism_open_model
  public :: kf_mechanism_extract, kf_mechanism_check_mixture

  abstract interface
    subroutine fault_reporter(fault)
      character(*), intent(in) :: fault
    end subroutine

    type(c_ptr) function list_item(mechanism, index) bind(c)
      import
      type(c_ptr), value :: mechanism
      integer(c_int), value :: index
    end function

    integer(c_int) function reaction_number(mechanism, reaction) bind(c)
      import
      type(c_ptr), value :: mechanism
      integer(c_int), value :: reaction
    end function

    integer(c_int) function report_writer(mechanism, report, error) bind(c)
      import
      type(c_ptr), value :: mechanism
      type(c_ptr), intent(out) :: report
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function model_maker(mechanism, text, model, error) bind(c)
      import
      type(c_ptr), value :: mechanism, text
      type(c_ptr), intent(out) :: model
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

  type :: reading
    procedure(fault_reporter), pointer, nopass :: report => null()
  end type

  type :: stored_text
    character(:), allocatable :: text
  end type

  procedure(list_item), bind(c, name="kf_mechanism_file") :: c_file
  procedure(list_item), bind(c, name="kf_mechanism_warning") :: c_warning
  procedure(list_item), bind(c, name="kf_mechanism_equation") :: c_equation
  procedure(list_item), bind(c, name="kf_mechanism_element") :: c_element
  procedure(list_item), bind(c, name="kf_mechanism_reaction_file") :: c_reaction_file
  procedure(reaction_number), bind(c, name="kf_mechanism_reaction_line") :: c_reaction_line
  procedure(reaction_number), bind(c, name="kf_mechanism_is_reverse") :: c_is_reverse
  procedure(reaction_number), bind(c, name="kf_mechanism_is_duplicate") :: c_is_duplicate
  procedure(report_writer), bind(c, name="kf_mechanism_describe") :: c_describe
  procedure(report_writer), bind(c, name="kf_mechanism_lint") :: c_lint
  procedure(report_writer), bind(c, name="kf_mechanism_convert") :: c_convert
  procedure(model_maker), bind(c, name="kf_mechanism_model") :: c_model
  procedure(model_maker), bind(c, name="kf_mechanism_open_model") :: c_open_model

  interface
    integer(c_int) function c_read(path, options, mechanism, error) bind(c, name="kf_mechanism_read")
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_read_options) :: options
      type(c_ptr), intent(out) :: mechanism
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_extract(parent, selection, mechanism, error) bind(c, name="kf_mechanism_extract")
      import
      type(c_ptr), value :: parent
      type(c_selection) :: selection
      type(c_ptr), intent(out) :: mechanism
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_check_mixture(mechanism, target, y, error) bind(c, name="kf_mechanism_check_mixture")
      import
      type(c_ptr), value :: mechanism, target
      real(c_double), intent(in) :: y(*)
      type(kf_error), intent(inout), optional :: error
    end function

    subroutine kf_mechanism_free(mechanism) bind(c)
      import
      type(c_ptr), value :: mechanism
    end subroutine

    integer(c_int) function kf_mechanism_serious_warnings(mechanism) bind(c)
      import
      type(c_ptr), value :: mechanism
    end function

    integer(c_int) function c_find(mechanism, equation, after, reaction, error) &
      bind(c, name="kf_mechanism_find_reaction")
      import
      type(c_ptr), value :: mechanism
      character(kind=c_char), intent(in) :: equation(*)
      integer(c_int), value :: after
      integer(c_int), intent(out) :: reaction
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_multiply(mechanism, reaction, factor, error) bind(c, name="kf_mechanism_multiply_rate")
      import
      type(c_ptr), value :: mechanism
      integer(c_int), value :: reaction
      real(c_double), value :: factor
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_term(mechanism, reaction, term, coefficient) bind(c, name="kf_mechanism_term")
      import
      type(c_ptr), value :: mechanism
      integer(c_int), value :: reaction, term
      real(c_double), intent(inout) :: coefficient
    end function

    real(c_double) function c_atomic_weight(mechanism, index) bind(c, name="kf_mechanism_atomic_weight")
      import
      type(c_ptr), value :: mechanism
      integer(c_int), value :: index
    end function

    real(c_double) function c_atoms(mechanism, species, element) bind(c, name="kf_mechanism_atoms")
      import
      type(c_ptr), value :: mechanism
      integer(c_int), value :: species
      character(kind=c_char), intent(in) :: element(*)
    end function

    integer(c_int) function c_generate(mechanism, directory, options, error) bind(c, name="kf_mechanism_generate")
      import
      type(c_ptr), value :: mechanism
      character(kind=c_char), intent(in) :: directory(*)
      type(c_generate_options) :: options
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

contains

  subroutine relay_fault(data, fault) bind(c, name="")
    type(c_ptr), value :: data, fault
    type(reading), pointer :: job
    call c_f_pointer(data, job)
    call job%report(trim(text_at(fault)))
  end subroutine

  integer(c_int) function kf_mechanism_read(path, mechanism, thermo_file, transport_file, phase, thermo_order, &
                                            thermo_range, lenient, report, error) result(status)
    character(*), intent(in) :: path
    type(c_ptr), intent(out) :: mechanism
    character(*), intent(in), optional :: thermo_file, transport_file, phase
    class(*), intent(in), optional :: thermo_order
    real(c_double), intent(in), optional :: thermo_range(2)
    logical, intent(in), optional :: lenient
    procedure(fault_reporter), optional :: report
    type(kf_error), intent(inout), optional :: error
    type(stored_text), target :: stored(3)
    type(reading), target :: job
    type(c_read_options) :: options
    options = c_read_options(c_sizeof(options), thermo_order=int_of(thermo_order), data=c_loc(job))
    options%phase = kept_text(phase, stored(1)%text)
    options%thermo_file = kept_text(thermo_file, stored(2)%text)
    options%transport_file = kept_text(transport_file, stored(3)%text)
    if (present(thermo_range)) options%thermo_range = thermo_range
    if (present(lenient)) options%lenient = merge(1_c_int, 0_c_int, lenient)
    if (present(report)) job%report => report
    if (present(report)) options%report = c_funloc(relay_fault)
    status = c_read(c_text(path), options, mechanism, error)
  end function

  ! C has no call for this count. Every species has a mass, and so has atoms, but those beyond the last have none.
  integer(c_int) function species_count(mechanism) result(n)
    type(c_ptr), intent(in) :: mechanism
    integer(c_int) :: element
    n = 0
    element = 1
    do while (kf_mechanism_element(mechanism, element) /= "")
      if (abs(kf_mechanism_atoms(mechanism, n + 1, kf_mechanism_element(mechanism, element))) > 0) then
        n = n + 1_c_int
        element = 0
      end if
      element = element + 1_c_int
    end do
  end function

  integer(c_int) function reaction_count(mechanism) result(n)
    type(c_ptr), intent(in) :: mechanism
    n = 0
    do while (kf_mechanism_equation(mechanism, n + 1) /= "")
      n = n + 1_c_int
    end do
  end function

  integer(c_int) function kf_mechanism_extract(parent, species, mechanism, reactions, without_transport, error) result(status)
    type(c_ptr), intent(in) :: parent
    logical, intent(in) :: species(:)
    type(c_ptr), intent(out) :: mechanism
    logical, intent(in), optional :: reactions(:), without_transport
    type(kf_error), intent(inout), optional :: error
    logical(c_bool), allocatable, target :: kept_species(:), kept_reactions(:)
    type(c_selection) :: selection
    mechanism = c_null_ptr
    status = check_sizes([sized("species", species, species_count(parent)), &
                          sized("reactions", reactions, reaction_count(parent))], error)
    if (status /= KF_OK) return
    allocate (kept_species, source=logical(species, c_bool))
    selection = c_selection(c_sizeof(selection), address_of(kept_species))
    if (present(reactions)) then
      allocate (kept_reactions, source=logical(reactions, c_bool))
      selection%reactions = address_of(kept_reactions)
    end if
    if (present(without_transport)) selection%without_transport = merge(1_c_int, 0_c_int, without_transport)
    status = c_extract(parent, selection, mechanism, error)
  end function

  integer(c_int) function kf_mechanism_check_mixture(mechanism, y, target, error) result(status)
    type(c_ptr), intent(in) :: mechanism
    real(c_double), intent(in) :: y(:)
    character(*), intent(in), optional :: target
    type(kf_error), intent(inout), optional :: error
    type(stored_text), target :: stored
    status = check_sizes([sized("y", y, species_count(mechanism) + 1_c_int)], error)
    if (status == KF_OK) status = c_check_mixture(mechanism, kept_text(target, stored%text), y, error)
  end function

  ! The next four are blank beyond the last item.

  character(LONGEST_TEXT) function kf_mechanism_file(mechanism, index)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: index
    kf_mechanism_file = text_at(c_file(mechanism, index_of(index)))
  end function

  character(LONGEST_TEXT) function kf_mechanism_warning(mechanism, index)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: index
    kf_mechanism_warning = text_at(c_warning(mechanism, index_of(index)))
  end function

  character(LONGEST_TEXT) function kf_mechanism_equation(mechanism, reaction)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: reaction
    kf_mechanism_equation = text_at(c_equation(mechanism, index_of(reaction)))
  end function

  logical function kf_mechanism_is_reverse(mechanism, reaction)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: reaction
    kf_mechanism_is_reverse = c_is_reverse(mechanism, index_of(reaction)) /= 0
  end function

  logical function kf_mechanism_is_duplicate(mechanism, reaction)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: reaction
    kf_mechanism_is_duplicate = c_is_duplicate(mechanism, index_of(reaction)) /= 0
  end function

  character(LONGEST_TEXT) function kf_mechanism_reaction_file(mechanism, reaction)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: reaction
    kf_mechanism_reaction_file = text_at(c_reaction_file(mechanism, index_of(reaction)))
  end function

  integer(c_int) function kf_mechanism_reaction_line(mechanism, reaction)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: reaction
    kf_mechanism_reaction_line = c_reaction_line(mechanism, index_of(reaction))
  end function

  ! Start with an `after` of 0. `reaction` is 0 after the last one.
  integer(c_int) function kf_mechanism_find_reaction(mechanism, equation, after, reaction, error) result(status)
    type(c_ptr), intent(in) :: mechanism
    character(*), intent(in) :: equation
    class(*), intent(in) :: after
    integer(c_int), intent(out) :: reaction
    type(kf_error), intent(inout), optional :: error
    status = c_find(mechanism, c_text(equation), index_of(after), reaction, error)
    reaction = reaction + 1_c_int
  end function

  integer(c_int) function kf_mechanism_multiply_rate(mechanism, reaction, factor, error) result(status)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: reaction
    real(c_double), intent(in) :: factor
    type(kf_error), intent(inout), optional :: error
    status = c_multiply(mechanism, index_of(reaction), factor, error)
  end function

  ! Terms and species count from 1. The result is 0 after the last term.
  integer(c_int) function kf_mechanism_term(mechanism, reaction, term, coefficient)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: reaction, term
    real(c_double), intent(inout) :: coefficient
    kf_mechanism_term = c_term(mechanism, index_of(reaction), index_of(term), coefficient) + 1_c_int
  end function

  character(256) function kf_mechanism_element(mechanism, index)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: index
    kf_mechanism_element = trim(text_at(c_element(mechanism, index_of(index))))
  end function

  real(c_double) function kf_mechanism_atomic_weight(mechanism, index)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: index
    kf_mechanism_atomic_weight = c_atomic_weight(mechanism, index_of(index))
  end function

  real(c_double) function kf_mechanism_atoms(mechanism, species, element)
    type(c_ptr), intent(in) :: mechanism
    class(*), intent(in) :: species
    character(*), intent(in) :: element
    kf_mechanism_atoms = c_atoms(mechanism, index_of(species), c_text(element))
  end function

  integer(c_int) function written_by(writer, mechanism, report, error) result(status)
    procedure(report_writer) :: writer
    type(c_ptr), intent(in) :: mechanism
    character(:), allocatable, intent(out) :: report
    type(kf_error), intent(inout), optional :: error
    type(c_ptr) :: text
    status = writer(mechanism, text, error)
    if (status /= KF_OK) return
    call take_text(text, report)
    if (.not. allocated(report)) status = explained(KF_NO_MEMORY, error=error)
  end function

  integer(c_int) function kf_mechanism_describe(mechanism, report, error) result(status)
    type(c_ptr), intent(in) :: mechanism
    character(:), allocatable, intent(out) :: report
    type(kf_error), intent(inout), optional :: error
    status = written_by(c_describe, mechanism, report, error)
  end function

  integer(c_int) function kf_mechanism_lint(mechanism, report, error) result(status)
    type(c_ptr), intent(in) :: mechanism
    character(:), allocatable, intent(out) :: report
    type(kf_error), intent(inout), optional :: error
    status = written_by(c_lint, mechanism, report, error)
  end function

  integer(c_int) function kf_mechanism_convert(mechanism, yaml, error) result(status)
    type(c_ptr), intent(in) :: mechanism
    character(:), allocatable, intent(out) :: yaml
    type(kf_error), intent(inout), optional :: error
    status = written_by(c_convert, mechanism, yaml, error)
  end function

  integer(c_int) function kf_mechanism_generate(mechanism, directory, name, config, settings, error) result(status)
    type(c_ptr), intent(in) :: mechanism
    character(*), intent(in) :: directory
    character(*), intent(in), optional :: name, config, settings(:)
    type(kf_error), intent(inout), optional :: error
    type(stored_text), allocatable, target :: stored(:)
    type(c_ptr), allocatable, target :: list(:)
    type(c_generate_options) :: options
    integer :: i, given
    given = 0
    if (present(settings)) given = size(settings)
    allocate (stored(-1:given), list(0))
    do i = 1, given
      if (settings(i) /= "") list = [list, kept_text(settings(i), stored(i)%text)]
    end do
    list = [list, c_null_ptr]
    options = c_generate_options(c_sizeof(options), settings=c_loc(list))
    options%name = kept_text(name, stored(-1)%text)
    options%config = kept_text(config, stored(0)%text)
    status = c_generate(mechanism, c_text(directory), options, error)
  end function

  integer(c_int) function kf_mechanism_model(mechanism, model, instructions, error) result(status)
    type(c_ptr), intent(in) :: mechanism
    type(c_ptr), intent(out) :: model
    character(*), intent(in), optional :: instructions
    type(kf_error), intent(inout), optional :: error
    type(stored_text), target :: stored
    status = c_model(mechanism, kept_text(instructions, stored%text), model, error)
  end function

  integer(c_int) function kf_mechanism_open_model(mechanism, library, model, error) result(status)
    type(c_ptr), intent(in) :: mechanism
    character(*), intent(in) :: library
    type(c_ptr), intent(out) :: model
    type(kf_error), intent(inout), optional :: error
    character(len_trim(library) + 1), target :: path
    path = c_text(library)
    status = c_open_model(mechanism, c_loc(path), model, error)
  end function
end module

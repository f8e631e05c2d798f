! Strings, integers and optional arguments, between Fortran's forms and C's.
module kinforge_conversions
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: LONGEST_TEXT, c_text, kept_text, text_at, take_text, long_of, int_of, index_of, address_of, handle_or_null

  ! Functions return text that is padded with blanks: gfortran keeps a deferred length in a variable that threads share.
  integer, parameter :: LONGEST_TEXT = 1020

  interface
    integer(c_size_t) function strlen(text) bind(c)
      import
      type(c_ptr), value :: text
    end function

    subroutine free_memory(memory) bind(c, name="free")
      import
      type(c_ptr), value :: memory
    end subroutine
  end interface

contains

  pure function c_text(text)
    character(*), intent(in) :: text
    character(len_trim(text) + 1) :: c_text
    c_text = trim(text)//c_null_char
  end function

  ! The address of a copy in `storage`, or NULL if the text is absent or blank.
  type(c_ptr) function kept_text(text, storage)
    character(*), intent(in), optional :: text
    character(:), allocatable, target, intent(inout) :: storage
    kept_text = c_null_ptr
    if (.not. present(text)) return
    storage = c_text(text)
    if (text /= "") kept_text = c_loc(storage)
  end function

  subroutine copy_text(address, text)
    type(c_ptr), intent(in) :: address
    character(*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    text = ""
    if (.not. c_associated(address)) return
    call c_f_pointer(address, letters, [strlen(address)])
    do i = 1, min(size(letters), len(text))
      text(i:i) = letters(i)
    end do
  end subroutine

  character(LONGEST_TEXT) function text_at(address)
    type(c_ptr), intent(in) :: address
    call copy_text(address, text_at)
  end function

  ! Copies text from malloc, and frees it. `text` stays unallocated if there is no memory.
  subroutine take_text(address, text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable, intent(out) :: text
    integer(c_size_t) :: length
    integer :: failure
    length = strlen(address)
    allocate (character(length) :: text, stat=failure)
    if (failure == 0) call copy_text(address, text)
    call free_memory(address)
  end subroutine

  ! A host's integers may be of any kind, since it may be compiled with -fdefault-integer-8.
  ! Anything else becomes a value that every call refuses.
  pure integer(c_int64_t) function long_of(number)
    class(*), intent(in) :: number
    select type (number)
    type is (integer(c_int8_t))
      long_of = number
    type is (integer(c_int16_t))
      long_of = number
    type is (integer(c_int32_t))
      long_of = number
    type is (integer(c_int64_t))
      long_of = number
    class default
      long_of = -huge(0_c_int)
    end select
  end function

  ! An absent number is 0, which C takes as not given.
  pure integer(c_int) function int_of(number)
    class(*), intent(in), optional :: number
    integer(c_int64_t), parameter :: most = huge(0_c_int)
    int_of = 0
    if (present(number)) int_of = int(max(-most, min(most, long_of(number))), c_int)
  end function

  ! C's index for a subscript.
  pure integer(c_int) function index_of(subscript)
    class(*), intent(in) :: subscript
    index_of = int_of(subscript) - 1_c_int
  end function

  ! The caller's own dummy argument must be a contiguous target.
  type(c_ptr) function address_of(values)
    type(*), intent(in), target, optional :: values(..)
    address_of = c_null_ptr
    if (present(values)) address_of = c_loc(values)
  end function

  type(c_ptr) function handle_or_null(handle)
    type(c_ptr), intent(in), optional :: handle
    handle_or_null = c_null_ptr
    if (present(handle)) handle_or_null = handle
  end function
end module

! kinforge/config.h
module kinforge_config
  use kinforge_conversions
  use kinforge_structs
  implicit none
  private
  public :: kf_config_create, kf_config_read, kf_config_set, kf_config_set_at, kf_config_free

  procedure(from_file), bind(c, name="kf_config_read") :: c_read

  interface
    integer(c_int) function kf_config_create(config, error) bind(c)
      import
      type(c_ptr), intent(out) :: config
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_set(config, key, text, error) bind(c, name="kf_config_set")
      import
      type(c_ptr), value :: config
      character(kind=c_char), intent(in) :: key(*), text(*)
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_set_at(config, key, text, file, line, error) bind(c, name="kf_config_set_at")
      import
      type(c_ptr), value :: config
      character(kind=c_char), intent(in) :: key(*), text(*), file(*)
      integer(c_int), value :: line
      type(kf_error), intent(inout), optional :: error
    end function

    subroutine kf_config_free(config) bind(c)
      import
      type(c_ptr), value :: config
    end subroutine
  end interface

contains

  integer(c_int) function kf_config_read(path, config, error) result(status)
    character(*), intent(in) :: path
    type(c_ptr), intent(out) :: config
    type(kf_error), intent(inout), optional :: error
    status = c_read(c_text(path), config, error)
  end function

  integer(c_int) function kf_config_set(config, key, text, error) result(status)
    type(c_ptr), intent(in) :: config
    character(*), intent(in) :: key, text
    type(kf_error), intent(inout), optional :: error
    status = c_set(config, c_text(key), c_text(text), error)
  end function

  integer(c_int) function kf_config_set_at(config, key, text, file, line, error) result(status)
    type(c_ptr), intent(in) :: config
    character(*), intent(in) :: key, text, file
    class(*), intent(in) :: line
    type(kf_error), intent(inout), optional :: error
    status = c_set_at(config, c_text(key), c_text(text), c_text(file), int_of(line), error)
  end function
end module

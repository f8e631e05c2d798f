! Mechanisms, models and configs.
module test_mechanisms
  use checks
  implicit none
  private
  public :: check_mechanisms

  integer :: faults = 0

contains

  subroutine check_mechanisms(folder)
    character(*), intent(in) :: folder
    call check_chemkin(folder//"/chemkin/")
    call check_reactions(folder//"/chemkin/")
    call check_multipliers()
    call check_options(folder)
    call check_extraction()
    call check_reduced_range(folder)
    call check_outputs()
    call check_thermo()
    call check_config()
  end subroutine

  subroutine check_chemkin(folder)
    character(*), intent(in) :: folder
    type(c_ptr) :: mechanism, model
    integer :: i
    call refuses(kf_mechanism_read(folder//"chem.inp", mechanism, thermo_file=" ", error=error), "chem.inp:")
    call succeeds(kf_mechanism_read(folder//"chem.inp", mechanism, thermo_file=folder//"therm.dat  ", &
                                    transport_file=folder//"tran.dat", error=error))
    call check(index(kf_mechanism_file(mechanism, 1), "chem.inp") > 0 .and. index(kf_mechanism_file(mechanism, 3), "tran.dat") > 0 &
               .and. kf_mechanism_file(mechanism, 4) == "", "three files are read")
    call check(index(kf_mechanism_warning(mechanism, 3), "HV is dropped") > 0 .and. kf_mechanism_warning(mechanism, 4) == "", &
               "they give three warnings")
    call check(kf_mechanism_equation(mechanism, 1) == "H + O2 <=> O + OH" .and. kf_mechanism_equation(mechanism, 0) == "", &
               "reactions count from 1")
    call check(all([(kf_mechanism_is_reverse(mechanism, i) .eqv. (i == 3 .or. i == 5), i=0, 21)]), &
               "REV adds the third and fifth reactions")
    call check(kf_mechanism_element(mechanism, 3) == "D" .and. kf_mechanism_element(mechanism, 6) == "", "elements")
    call check(abs(kf_mechanism_atomic_weight(mechanism, 3) - 2.014_dp) < 1e-3_dp, "deuterium has its weight")
    call check(same(kf_mechanism_atoms(mechanism, 7, "H "), 2.0_dp), "water has two atoms of hydrogen")
    call refuses(kf_mechanism_model(mechanism, model, instructions="mmx", error=error), "mmx")
    call succeeds(kf_mechanism_model(mechanism, model, "scalar", error))
    call kf_mechanism_free(mechanism)
    call check(kf_model_species_count(model) == 13 .and. kf_model_reaction_count(model) == 20, "the model has them all")
    call check(kf_model_lanes(model) == 1, "and the lanes that were asked for")
    call kf_model_free(model)
  end subroutine

  ! The expected values can be read in chem.inp.
  subroutine check_reactions(folder)
    character(*), intent(in) :: folder
    type(c_ptr) :: mechanism
    integer(c_int) :: found(3), species(4)
    real(dp) :: moles(4)
    integer :: i
    call succeeds(kf_mechanism_read(folder//"chem.inp", mechanism, thermo_file=folder//"therm.dat", error=error))
    call check(kf_mechanism_reaction_file(mechanism, 1) == folder//"chem.inp" .and. &
               kf_mechanism_reaction_file(mechanism, 21) == "", "a reaction has its file")
    call check(all([kf_mechanism_reaction_line(mechanism, 1), kf_mechanism_reaction_line(mechanism, 8), &
                    kf_mechanism_reaction_line(mechanism, 0)] == [28, 37, 0]), "and its line")
    call check(all([(kf_mechanism_is_duplicate(mechanism, i) .eqv. (i == 8 .or. i == 9), i=0, 21)]), "two are duplicates")
    call check(kf_mechanism_serious_warnings(mechanism) == 0, "no warning is serious")
    call succeeds(kf_mechanism_find_reaction(mechanism, "h2o + o2 = ho2 + oh  ", 0, found(1), error))
    do i = 2, 3
      call succeeds(kf_mechanism_find_reaction(mechanism, "OH+HO2=O2+H2O", found(i - 1), found(i), error))
    end do
    call check(all(found == [8, 9, 0]), "an equation finds both duplicates")
    call refuses(kf_mechanism_find_reaction(mechanism, "2OH=H2O2", 0, found(1), error), "did you mean reaction 10")
    moles = 0
    do i = 1, 4
      species(i) = kf_mechanism_term(mechanism, 19, i, moles(i))
    end do
    call check(all(same(moles, [-1.0_dp, -0.5_dp, 1.0_dp, 0.0_dp])) .and. all(species(3:) == [7, 0]), &
               "H2 + 0.5 O2 => H2O has three terms, and water is the seventh species")
    call kf_mechanism_free(mechanism)
  end subroutine

  ! The expected values are Cantera's, for H + O2 <=> O + OH.
  subroutine check_multipliers()
    type(c_ptr) :: mechanism, model
    integer(c_int) :: reaction
    real(dp) :: k(3, kf_model_reaction_count(hydrogen))
    call succeeds(kf_mechanism_read("h2.yaml", mechanism, error=error))
    call succeeds(kf_mechanism_find_reaction(mechanism, "H + O2 <=> O + OH", 0, reaction, error))
    call refuses(kf_mechanism_multiply_rate(mechanism, 0, 3.0_dp, error), "no such reaction")
    call succeeds(kf_mechanism_multiply_rate(mechanism, reaction, 3.0_dp, error))
    call succeeds(kf_mechanism_model(mechanism, model, error=error))
    call kf_mechanism_free(mechanism)
    call succeeds(kf_model_rate_coefficients(model, mixed_state(), k(1, :), k(2, :), k(3, :), error))
    call check(all(near(k(:, reaction), [3*179684768.93535453_dp, 3*11409132796.473696_dp, 0.015749204794153242_dp])), &
               "a multiplier scales both directions")
    call refuses(kf_model_rate_coefficients(model, mixed_state(), k(1, 2:), k(2, :), k(3, :), error), "forward has the shape")
    call kf_model_free(model)
  end subroutine

  subroutine count_fault(fault)
    character(*), intent(in) :: fault
    if (index(fault, "flawed.inp:") > 0) faults = faults + 1
  end subroutine

  subroutine check_options(folder)
    character(*), intent(in) :: folder
    type(c_ptr) :: mechanism, model
    real(dp) :: range(2)
    integer :: file
    call refuses(kf_mechanism_read(folder//"/../faults/inputs/flawed.inp", mechanism, report=count_fault, error=error), "flawed")
    call check(faults > 1, "each fault is reported")
    call refuses(kf_mechanism_read("h2.yaml", mechanism, phase="plasma", error=error), "plasma")
    call succeeds(kf_mechanism_read("h2.yaml", mechanism, thermo_order=6, thermo_range=[400.0_dp, 2000.0_dp], error=error))
    call succeeds(kf_mechanism_model(mechanism, model, error=error))
    call check(kf_model_thermo_order(model, range) == 6 .and. kf_model_thermo_order(hydrogen) == 0, "thermo is refitted")
    call check(all(nint(range) == [400, 2000]), "over the range")
    call check(kf_model_extrapolates(model, 3000.0_dp) .and. .not. kf_model_extrapolates(hydrogen, 3000.0_dp), "and no further")
    call kf_model_free(model)
    call kf_mechanism_free(mechanism)
    open (newunit=file, file="twice.inp")
    write (file, "(a)") "ELEM O END", "SPEC O O2 END", "REACTIONS", "2O=O2 1 0 0", "2O=O2 2 0 0", "END"
    close (file)
    call refuses(kf_mechanism_read("twice.inp", mechanism, folder//"/chemkin/therm.dat", lenient=.false., error=error), "repeats")
    call succeeds(kf_mechanism_read("twice.inp", mechanism, folder//"/chemkin/therm.dat", lenient=.true., error=error))
    call kf_mechanism_free(mechanism)
  end subroutine

  subroutine check_outputs()
    type(c_ptr) :: mechanism, model
    character(:), allocatable :: text
    logical :: written
    call succeeds(kf_mechanism_read("h2.yaml", mechanism, error=error))
    call succeeds(kf_mechanism_describe(mechanism, text, error))
    call check(index(text, "Thermo range") > 0, "a mechanism is described")
    call succeeds(kf_mechanism_lint(mechanism, text, error))
    call check(index(text, "Thermo range") == 0, "linted")
    call succeeds(kf_mechanism_convert(mechanism, text, error))
    call check(index(text, "reactions:") > 2000, "and converted, at any length")
    call refuses(kf_mechanism_generate(mechanism, "code", settings=["transport=off", "             ", "colour=blue  "], &
                                       error=error), "colour")
    call refuses(kf_mechanism_generate(mechanism, "code", config="absent.yaml", error=error), "absent.yaml")
    call succeeds(kf_mechanism_generate(mechanism, "code", name="fuel", settings=["integrators=none"], error=error))
    inquire (file="code/fuel.h", exist=written)
    call check(written, "code is generated")
    call refuses(kf_mechanism_open_model(mechanism, "code/absent.so", model, error), "code/absent.so")
    call kf_mechanism_free(mechanism)
    call check(index(kf_version(), "1.") == 1, "the library has a version")
  end subroutine

  ! The expected values are Cantera's.
  subroutine check_thermo()
    real(dp) :: y(SPECIES + 1), table(3, SPECIES), mixture(KF_MIXTURE_PROPERTIES), T
    y = mixed_state()
    call succeeds(kf_model_species_thermo(hydrogen, y(1), table(1, :), table(2, :), error=error))
    call succeeds(kf_model_species_thermo(hydrogen, y(1), s=table(3, :), error=error))
    call check(all(near(table(:, H2O), [WATER_CP*WATER_MASS, WATER_ENTHALPY*WATER_MASS, 240495.85420477937_dp])), "species thermo")
    call succeeds(kf_model_mixture_thermo(hydrogen, y, mixture, error))
    call check(all(near(mixture([KF_DENSITY, KF_PRESSURE, KF_CP, KF_ENTHALPY]), &
                        [MIXED_DENSITY, 2e5_dp, MIXED_CP, MIXED_ENTHALPY])), &
               "the constants are subscripts")
    T = 300
    call succeeds(kf_model_temperature(hydrogen, KF_ENTHALPY, MIXED_DENSITY*MIXED_ENTHALPY, y(2:), T, error))
    call check(near(T, 1200.0_dp), "T follows from the enthalpy")
    call refuses(kf_model_temperature(hydrogen, KF_ENTHALPY, 1.0_dp, y, T, error), "C has the shape (11), but needs (10)")
    call refuses(kf_model_species_thermo(hydrogen, T, h=y, error=error), "h has the shape (11)")
    call refuses(kf_model_mixture_thermo(hydrogen, y, mixture(2:), error), "properties has the shape (6)")
  end subroutine

  subroutine check_extraction()
    type(c_ptr) :: parent, mechanism, model
    logical :: kept(SPECIES), reactions(29)
    kept = .true.
    kept(ARGON) = .false.
    reactions = .false.
    reactions(3) = .true.
    call succeeds(kf_mechanism_read("h2.yaml", parent, error=error))
    call refuses(kf_mechanism_extract(parent, kept(2:), mechanism, error=error), "species has the shape (9), but needs (10)")
    call refuses(kf_mechanism_extract(parent, kept, mechanism, reactions(2:), error=error), "(28), but needs (29)")
    call succeeds(kf_mechanism_extract(parent, kept, mechanism, error=error))
    call check(kf_mechanism_equation(mechanism, 28) /= "" .and. kf_mechanism_equation(mechanism, 29) == "", &
               "the one reaction whose collider is argon goes")
    call kf_mechanism_free(mechanism)
    call succeeds(kf_mechanism_extract(parent, kept, mechanism, reactions, without_transport=.true., error=error))
    call check(kf_mechanism_equation(mechanism, 1) == kf_mechanism_equation(parent, 3), "the chosen reaction stays")
    call succeeds(kf_mechanism_model(mechanism, model, error=error))
    call check(kf_model_species_name(model, ARGON) == "N2" .and. kf_model_reaction_count(model) == 1, "and no other")
    call kf_model_free(model)
    call kf_mechanism_free(mechanism)
    call kf_mechanism_free(parent)
  end subroutine

  ! The expected values can be read in reduced_h2.yaml.
  subroutine check_reduced_range(folder)
    character(*), intent(in) :: folder
    type(c_ptr) :: mechanism, model, solver
    real(dp) :: T(2), P(2), phi(2), ratio
    real(dp), target :: y(SPECIES + 1, 2)
    logical :: outside(2)
    y = reshape([fresh_state(1200.0_dp), fresh_state(600.0_dp)], shape(y))
    call succeeds(kf_mechanism_read(folder//"/reduced_h2.yaml", mechanism, error=error))
    call succeeds(kf_mechanism_check_mixture(mechanism, y(:, 1), "ignition-delay", error))
    call refuses(kf_mechanism_check_mixture(mechanism, y(:, 1), "blow-out", error), "blow-out was not among its targets")
    call refuses(kf_mechanism_check_mixture(mechanism, y(:, 2), error=error), "T is 600 K, outside 1000 to 1500 K")
    call refuses(kf_mechanism_check_mixture(mechanism, y(2:, 1), error=error), "y has the shape (10), but needs (11)")
    call succeeds(kf_mechanism_model(mechanism, model, error=error))
    call check(.not. kf_model_reduced_range(hydrogen, T, P, phi), "the shipped mechanism has no range")
    call check(kf_model_reduced_range(model, T, P, phi), "the reduced one has")
    call check(all(same([T, P/ATMOSPHERE, phi], [900.0_dp, 3500.0_dp, 0.5_dp, 5.0_dp, 0.5_dp, 2.0_dp])), "that of its file")
    call succeeds(kf_model_is_out_of_range(model, y(:, 1), outside(1), error))
    call succeeds(kf_model_is_out_of_range(model, y(:, 2), outside(2), error))
    call check(all(outside .eqv. [.false., .true.]), "the cold state lies outside it")
    call refuses(kf_model_is_out_of_range(model, y(2:, 1), outside(1), error), "y has the shape (10)")
    call succeeds(kf_model_equivalence_ratio(model, y(:, 1), ratio, error))
    call check(near(ratio, 1.0_dp), "the gas is stoichiometric")
    call succeeds(kf_solver_create(model, KF_CONSTANT_VOLUME, solver=solver, error=error))
    call succeeds(kf_solver_advance(solver, kf_cells(y(2:, :), y(1, :)), 1e-7_dp, error))
    call check(kf_solver_count(solver, KF_OUT_OF_RANGE_CELLS) == 1, "the cold cell is counted")
    call kf_solver_free(solver)
    call kf_model_free(model)
    call kf_mechanism_free(mechanism)
  end subroutine

  subroutine check_config()
    type(c_ptr) :: config
    call refuses(kf_config_read("absent.yaml", config, error), "absent.yaml")
    call check(kf_config_create(config) == KF_OK, "a config is made")
    call refuses(kf_config_set_at(config, "rtol", "2", "input.nml", 17, error), "input.nml:17: ")
    call kf_config_free(config)
  end subroutine
end module

! Every call, against Cantera.
module test_values
  use harness
  implicit none
  private
  public :: check_values

  ! As docs/transport.md says of GRI-Mech 3.0.
  real(dp), parameter :: TRANSPORT_TOLERANCE = 2d-3

  real(dp) :: one(1), k(KK), q(II)

contains

  subroutine check_values()
    call check_description()
    call check_composition()
    call check_species()
    call check_means()
    call check_rates()
    call check_transport()
    call check_unnormalised()
  end subroutine

  subroutine check_description()
    integer :: counts(4), ncf(MM + 1, KK), length
    real(dp) :: constants(3), weights(MM)
    character(16) :: names(KK), wanted(KK), equation
    character(10000) :: line
    logical :: kerr
    counts = -1
    call ckindx(w%i, w%r, counts(1), counts(2), counts(3), counts(4))
    call check(all(counts == [nint(expected("INDX", 3)), 7]), "CKINDX")
    call ckrp(w%i, w%r, constants(1), constants(2), constants(3))
    call matches("RP", constants)
    call ckawt(w%i, w%r, weights)
    call matches("AWT", weights)
    call ckwt(w%i, w%r, k)
    call matches("WT", k)
    ncf = -7
    call ckncf(MM + 1, w%i, w%r, ncf)
    call check(all([ncf(:MM, :)] == nint(expected("NCF", MM*KK))) .and. all(ncf(MM + 1, :) == -7), "CKNCF")
    kerr = .true.
    call cksyms(w%c, 6, names, kerr)
    line = expected_text("SYMS")
    read (line, *) wanted
    call check(all(names == wanted) .and. .not. kerr, "CKSYMS")
    call cksyme(w%c, 6, names, kerr)
    line = expected_text("SYME")
    read (line, *) wanted(:MM)
    call check(all(names == wanted) .and. .not. kerr, "CKSYME")
    call cksymr(3, 6, w%i, w%r, w%c, length, equation, kerr)
    call check(equation == "O+H2<=>H+OH" .and. length == 11 .and. .not. kerr, "CKSYMR")
  end subroutine

  subroutine check_composition()
    call ckrhoy(P, T, Y, w%i, w%r, one)
    call matches("RHO", one)
    call ckrhox(P, T, X, w%i, w%r, one)
    call matches("RHO", one)
    call ckrhoc(P, T, C, w%i, w%r, one)
    call matches("RHO", one)
    call ckpy(rho, T, Y, w%i, w%r, one)
    call matches("P", one)
    call ckpx(rho, T, X, w%i, w%r, one)
    call matches("P", one)
    call ckpc(rho, T, C, w%i, w%r, one)
    call matches("P", one)
    call ckmmwy(Y, w%i, w%r, one)
    call matches("MMW", one)
    call ckmmwx(X, w%i, w%r, one)
    call matches("MMW", one)
    call ckmmwc(C, w%i, w%r, one)
    call matches("MMW", one)
    call ckytx(Y, w%i, w%r, k)
    call matches("X", k)
    call ckctx(C, w%i, w%r, k)
    call matches("X", k)
    call ckxty(X, w%i, w%r, k)
    call matches("Y", k)
    call ckcty(C, w%i, w%r, k)
    call matches("Y", k)
    call ckytcp(P, T, Y, w%i, w%r, k)
    call matches("C", k)
    call ckytcr(rho, T, Y, w%i, w%r, k)
    call matches("C", k)
    call ckxtcp(P, T, X, w%i, w%r, k)
    call matches("C", k)
    call ckxtcr(rho, T, X, w%i, w%r, k)
    call matches("C", k)
  end subroutine

  subroutine check_species()
    call ckcpms(T, w%i, w%r, k)
    call matches("CPMS", k)
    call ckcvms(T, w%i, w%r, k)
    call matches("CVMS", k)
    call ckhms(T, w%i, w%r, k)
    call matches("HMS", k)
    call ckums(T, w%i, w%r, k)
    call matches("UMS", k)
    call cksms(T, w%i, w%r, k)
    call matches("SMS", k)
    call ckgms(T, w%i, w%r, k)
    call matches("GMS", k)
    call ckcpml(T, w%i, w%r, k)
    call matches("CPML", k)
    call ckcvml(T, w%i, w%r, k)
    call matches("CVML", k)
    call ckhml(T, w%i, w%r, k)
    call matches("HML", k)
    call ckuml(T, w%i, w%r, k)
    call matches("UML", k)
    call cksml(T, w%i, w%r, k)
    call matches("SML", k)
    call ckgml(T, w%i, w%r, k)
    call matches("GML", k)
    call ckcpor(T, w%i, w%r, k)
    call matches("CPOR", k)
    call ckhort(T, w%i, w%r, k)
    call matches("HORT", k)
    call cksor(T, w%i, w%r, k)
    call matches("SOR", k)
  end subroutine

  subroutine check_means()
    call ckcpbs(T, Y, w%i, w%r, one)
    call matches("CPBS", one)
    call ckcvbs(T, Y, w%i, w%r, one)
    call matches("CVBS", one)
    call ckhbms(T, Y, w%i, w%r, one)
    call matches("HBMS", one)
    call ckubms(T, Y, w%i, w%r, one)
    call matches("UBMS", one)
    call ckcpbl(T, X, w%i, w%r, one)
    call matches("CPBL", one)
    call ckcvbl(T, X, w%i, w%r, one)
    call matches("CVBL", one)
    call ckhbml(T, X, w%i, w%r, one)
    call matches("HBML", one)
    call ckubml(T, X, w%i, w%r, one)
    call matches("UBML", one)
    call cksbms(P, T, Y, w%i, w%r, one)
    call matches("SBMS", one)
    call ckgbms(P, T, Y, w%i, w%r, one)
    call matches("GBMS", one)
    call cksbml(P, T, X, w%i, w%r, one)
    call matches("SBML", one)
    call ckgbml(P, T, X, w%i, w%r, one)
    call matches("GBML", one)
  end subroutine

  ! A net rate is a difference of exponentials. Argon's is 0 in Cantera, and the round-off of larger rates here.
  subroutine matches_rates(name, rates)
    character(*), intent(in) :: name
    real(dp), intent(inout) :: rates(:)
    real(dp) :: wanted(size(rates))
    wanted = expected(name, size(rates))
    call check(all(abs(rates - wanted) <= 1d-11*merge(abs(wanted), 1d-5, abs(wanted) > 0)), name//" is Cantera's")
    rates = -7
  end subroutine

  subroutine check_rates()
    call ckwyp(P, T, Y, w%i, w%r, k)
    call matches_rates("WDOT", k)
    call ckwyr(rho, T, Y, w%i, w%r, k)
    call matches_rates("WDOT", k)
    call ckwxp(P, T, X, w%i, w%r, k)
    call matches_rates("WDOT", k)
    call ckwxr(rho, T, X, w%i, w%r, k)
    call matches_rates("WDOT", k)
    call ckwc(T, C, w%i, w%r, k)
    call matches_rates("WDOT", k)
    call ckqyp(P, T, Y, w%i, w%r, q)
    call matches_rates("Q", q)
    call ckqyr(rho, T, Y, w%i, w%r, q)
    call matches_rates("Q", q)
    call ckqxp(P, T, X, w%i, w%r, q)
    call matches_rates("Q", q)
    call ckqxr(rho, T, X, w%i, w%r, q)
    call matches_rates("Q", q)
    call ckqc(T, C, w%i, w%r, q)
    call matches_rates("Q", q)
  end subroutine

  ! Other states come between, since the calls keep their last result.
  subroutine check_transport()
    call mcavis(T, Y, w%mc, one)
    call mcavis(T, X, w%mc, one)
    call matches("VIS", one, tolerance=TRANSPORT_TOLERANCE)
    call mcacon(T/2, X, w%mc, one)
    call mcacon(T, X, w%mc, one)
    call matches("CON", one, tolerance=TRANSPORT_TOLERANCE)
    call mcadif(P, T, X, w%mc, k)
    call matches("DIF", k, tolerance=TRANSPORT_TOLERANCE)
    call mcacon(1d300, X, w%mc, one)
    call check(is_nan(one(1)), "the fits do not reach every T")
    call mcadif(2*P, T, X, w%mc, k)
    call matches("DIF", k, 0.5d0, TRANSPORT_TOLERANCE)
  end subroutine

  ! CHEMKIN's formulas take fractions as they are, which a Jacobian by differences relies on.
  subroutine check_unnormalised()
    call ckhbms(T, 2*Y, w%i, w%r, one)
    call matches("HBMS", one, 2d0)
    call ckrhoy(P, T, 2*Y, w%i, w%r, one)
    call matches("RHO", one, 0.5d0)
    call ckrhox(P, T, 2*X, w%i, w%r, one)
    call matches("RHO", one, 2d0)
    call ckytcp(P, T, 2*Y, w%i, w%r, k)
    call matches("C", k)
    call ckytcr(rho, T, 2*Y, w%i, w%r, k)
    call matches("C", k, 2d0)
    call ckxtcp(P, T, 2*X, w%i, w%r, k)
    call matches("C", k, 2d0)
    call ckxtcr(rho, T, 2*X, w%i, w%r, k)
    call matches("C", k)
    call cksbms(P, T, 2*Y, w%i, w%r, one)
    call matches("SBMS", one, 2d0)
    call cksbml(P/2, T, 2*X, w%i, w%r, one)
    call matches("SBML", one, 2d0)
  end subroutine
end module

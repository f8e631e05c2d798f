C     The manual's example: the rates in hydrogen at 1 atm and 1500 K.
      PROGRAM HOST
      IMPLICIT DOUBLE PRECISION (A-H, O-Z)
      PARAMETER (KMAX = 100)
      DIMENSION ICKWRK(10), RCKWRK(10), RMCWRK(10), LENS(4)
      CHARACTER CCKWRK(10)*16, MESSG*200, KSYM(KMAX)*16
      DIMENSION Y(KMAX), WT(KMAX), WDOT(KMAX)
      LOGICAL KERR
      DATA LENS /10, 10, 10, 10/, Y /KMAX*0.0D0/

      CALL KFINIT('chem.inp', 'therm.dat', 'tran.dat', LENS,
     &            ICKWRK, RCKWRK, CCKWRK, RMCWRK, IERR, MESSG)
      IF (IERR .NE. 0) THEN
        PRINT *, MESSG
        STOP 1
      END IF

      CALL CKINDX(ICKWRK, RCKWRK, MM, KK, II, NFIT)
      IF (KK .GT. KMAX) STOP 1
      CALL CKSYMS(CCKWRK, 6, KSYM, KERR)
      CALL CKWT(ICKWRK, RCKWRK, WT)
      CALL CKRP(ICKWRK, RCKWRK, RU, RUC, PA)
      Y(1) = 1
      CALL CKWYP(PA, 1500.0D0, Y, ICKWRK, RCKWRK, WDOT)
      PRINT '(A, F8.3, E12.3)', (KSYM(K), WT(K), WDOT(K), K = 1, KK)
      CALL KFFREE(ICKWRK)
      END

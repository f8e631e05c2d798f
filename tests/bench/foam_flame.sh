# shellcheck shell=bash
# Sourced by tests/bench/openfoam: OpenFOAM's counterflow flame tutorial, with GRI-Mech 3.0.
#
# seulex would take hours over the whole tutorial. So the plug-in brings the flame close to its steady
# state, and every solver goes on from there, with the step that the tutorial's Courant limit gives.

flame_start=0.2
flame_step=2.9e-4
flame_steps=20
long_steps=1035 # to the tutorial's end, at 0.5 s
untimed_steps=5 # seulex finds its step sizes in these

# copy_tutorial NAME [SUFFIX]
copy_tutorial() {
  cp -r "$WM_PROJECT_DIR/tutorials/combustion/reactingFoam/laminar/counterFlowFlame2D_GRI${2:-}" "$1"
  amend "$1" system/controlDict 'writePrecision 12;'
}

# use_plug_in CASE [SOLVER-SETTINGS]
use_plug_in() {
  local gri=$WM_PROJECT_DIR/tutorials/combustion/chemFoam/gri/chemkin
  amend "$1" system/controlDict "libs (\"$KINFORGE_FOAM\");"
  amend "$1" constant/chemistryProperties "chemistryType { solver kinforge; }
    kinforgeCoeffs { mechanism \"$gri/chem.inp\"; thermo \"$gri/therm.dat\"; solver { ${2:-} } }"
}

develop_flame() {
  [[ ! -d developed ]] || return 0
  cc -O2 -shared -fPIC "${root:?}/tests/bench/foam_timer.c" -o timer.so -ldl
  copy_tutorial developed
  use_plug_in developed 'rtol 1e-2;'
  amend developed system/controlDict "endTime $flame_start;"
  run_case developed >&2
  rm -r developed/$flame_start/uniform # its step would replace ours
}

# resume_flame NAME STEPS [TUTORIAL-SUFFIX]
resume_flame() {
  copy_tutorial "$1" "${3:-}"
  cp -r developed/$flame_start "$1"
  amend "$1" system/controlDict "startTime $flame_start; adjustTimeStep no; deltaT $flame_step;
    endTime $(awk "BEGIN { print $flame_start + $2 * $flame_step }"); writeControl timeStep; writeInterval $2;"
}

run_flame() { LD_PRELOAD=$PWD/timer.so run_case "$1" >&2; }

# plug_in_flame NAME STEPS [SOLVER-SETTINGS]
plug_in_flame() {
  resume_flame "$1" "$2"
  use_plug_in "$1" "${3:-}"
  run_flame "$1"
}

peaks_of() { sed -n 's|^min/max(T) = .*, ||p' "$1/log"; }

last_temperatures_of() { values_of "$(last_time_of "$1")/T"; }

# largest_difference FUNCTION CASE OTHER, between the numbers that it prints for each.
largest_difference() {
  paste <("$1" "$2") <("$1" "$3") | awk 'NF != 2 { unequal = 1 } ($1 - $2) ^ 2 > worst { worst = ($1 - $2) ^ 2 }
    END { if (unequal || !NR) exit 1; printf "%.2g", sqrt(worst) }'
}

# seconds_per_step CASE [LAST-STEPS]
seconds_per_step() {
  sed -n 's/^chemistry seconds = //p' "$1/log" | tail -n "${2:-+$((untimed_steps + 1))}" |
    awk '{ sum += $1 } END { if (!NR) exit 1; print sum / NR }'
}

# flame_row TITLE CASE
flame_row() {
  local seconds peak field
  seconds=$(seconds_per_step "$2")
  peak=$(largest_difference peaks_of "$2" converged)
  field=$(largest_difference last_temperatures_of "$2" converged)
  awk "BEGIN { printf \"| $1 | %.3g | %.1f | %.1f | $peak | $field |\\n\", $seconds,
    $(seconds_per_step seulex) / $seconds, $(seconds_per_step tdac) / $seconds }"
}

time_flame() {
  local rtols=(1e-4 1e-3 1e-2 1e-1)
  develop_flame
  plug_in_flame converged $flame_steps 'rtol 1e-9;'
  resume_flame seulex $flame_steps
  run_flame seulex
  resume_flame tdac $flame_steps _TDAC
  run_flame tdac
  plug_in_flame default $flame_steps
  for rtol in "${rtols[@]}"; do plug_in_flame "rtol-$rtol" $flame_steps "rtol $rtol;"; done

  echo "| Solver | Chemistry, s per step | Speed against seulex | Against TDAC | Error in peak T, K | In any cell's T, K |"
  echo '|---|---|---|---|---|---|'
  flame_row seulex seulex
  flame_row 'TDAC with ISAT' tdac
  flame_row 'Kinforge, default' default
  for rtol in "${rtols[@]}"; do flame_row "Kinforge, rtol $rtol" "rtol-$rtol"; done
  echo "The converged peak is $(peaks_of converged | tail -n 1) K."
}

# long_row TITLE CASE
long_row() {
  local mean late peak
  mean=$(seconds_per_step "$2")
  late=$(seconds_per_step "$2" 100)
  peak=$(largest_difference peaks_of "$2" long-default)
  awk "BEGIN { printf \"| $1 | %.3g | %.1f | %.3g | %.1f | $peak |\\n\", $mean, $(seconds_per_step long-tdac) / $mean,
    $late, $(seconds_per_step long-tdac 100) / $late }"
}

# ISAT gains for hundreds of steps, as its table fills and the flame settles, so a short run is unfair to it.
time_long_flame() {
  local rtols=(1e-3 1e-2)
  develop_flame
  resume_flame long-tdac $long_steps _TDAC
  run_flame long-tdac
  for rtol in "${rtols[@]}"; do plug_in_flame "long-$rtol" $long_steps "rtol $rtol;"; done
  plug_in_flame long-default $long_steps

  echo "| Solver | Chemistry, s per step | Speed against TDAC | In the last 100 steps, s | Against TDAC | Peak T from the default's, K |"
  echo '|---|---|---|---|---|---|'
  long_row 'TDAC with ISAT' long-tdac
  long_row 'Kinforge, default' long-default
  for rtol in "${rtols[@]}"; do long_row "Kinforge, rtol $rtol" "long-$rtol"; done
}

# The converged flame is the plug-in's own, since one step of a converged seulex takes minutes.
check_flame_reference() {
  local peak
  develop_flame
  plug_in_flame converged-step 1 'rtol 1e-9;'
  resume_flame seulex-step 1
  amend seulex-step constant/chemistryProperties 'odeCoeffs { relTol 1e-5; absTol 1e-14; }'
  run_flame seulex-step
  peak=$(largest_difference peaks_of seulex-step converged-step)
  echo "After one step, seulex at relTol 1e-5 is $peak K from the converged peak T."
}

# shellcheck shell=bash
# Sourced by tests/hosts/openfoam. It compares the plug-in with OpenFOAM's own seulex on the burner,
# for each combustion model and type of thermo. Only seulex's copy of a case holds any reactions.

data=${root:?}/tests/hosts/foam_data
hydrogen=$WM_PROJECT_DIR/tutorials/combustion/chemFoam/h2/chemkin
species=(H2 O2 H O OH HO2 H2O2 H2O AR N2)
thermo=constant/thermophysicalProperties

# use_seulex CASE gives it OpenFOAM's solver, and the reactions that that needs.
use_seulex() {
  amend "$1" constant/chemistryProperties 'chemistryType { solver ode; }
    odeCoeffs { solver seulex; relTol 1e-3; absTol 1e-12; }'
  amend "$1" $thermo "CHEMKINFile \"$hydrogen/chem.inp\"; foamChemistryFile \"<constant>/reactions\";"
}

# run_both CASE leaves seulex's results in CASE-seulex.
run_both() {
  cp -r "$1" "$1-seulex"
  use_seulex "$1-seulex"
  run_case "$1-seulex"
  run_case "$1"
}

# beside_seulex CASE FIELD prints each cell's value from the plug-in, and then from seulex.
beside_seulex() { paste <(values_of "$(last_time_of "$1")/$2") <(values_of "$(last_time_of "$1-seulex")/$2"); }

# same_field CASE FIELD TOLERANCE, which is relative to the field's largest magnitude.
same_field() {
  local error
  error=$(beside_seulex "$1" "$2" | awk '($1 - $2) ^ 2 > worst { worst = ($1 - $2) ^ 2 } $2 ^ 2 > size { size = $2 ^ 2 }
    NF == 2 { cells++ } END { print (cells == 50 && size > 0 ? sqrt(worst / size) : 1) }')
  holds "$1: $2 is seulex's" "$error < $3"
}

burns_as_with_seulex() {
  run_both "$1"
  holds "$1 burns" "$(values_of "$(last_time_of "$1")/T" | tail -n 1) > 1400"
  same_field "$1" T 1e-3
  same_field "$1" H2O 1e-3
}

# burner NAME [COMBUSTION-ENTRIES]
burner() {
  copy_case burner "$1"
  amend "$1" constant/combustionProperties "${2:-}"
}

# resume NAME ITERATIONS [COMBUSTION-ENTRIES] goes on from the flame that PaSR has given.
resume() {
  cp -r PaSR "$1"
  amend "$1" system/controlDict "startTime 300; endTime $((300 + $2)); writeInterval $2;"
  amend "$1" constant/combustionProperties "${3:-}"
}

# march CASE STEP replaces local time steps by one step for all cells.
march() {
  amend "$1" system/fvSchemes 'ddtSchemes { default Euler; }'
  amend "$1" system/controlDict "deltaT $2; endTime 4e-4; writeInterval 4e-4; adjustTimeStep no;"
}

# kappa / (1 - kappa) is PaSR's chemical time over its mixing time, which the two runs share.
same_time_scale() {
  local error
  run_both "$1"
  error=$(beside_seulex "$1" 'PaSR<rhoReactionThermo>:kappa' | awk '{ e = ($1 / (1 - $1) / ($2 / (1 - $2)) - 1) ^ 2 }
    e > worst { worst = e } END { print (NR == 50 ? sqrt(worst) : 1) }')
  holds "$1: each cell's tc is OpenFOAM's" "$error < $2"
}

check_combustion_models() {
  burner laminar 'combustionModel laminar;'
  burner PaSR
  burner PaSR-in-time
  march PaSR-in-time 2e-6
  for case in laminar PaSR PaSR-in-time; do burns_as_with_seulex $case; done

  # From the cold start, seulex would take half a minute over EDC's long chemical steps.
  resume EDC-v2005 30 'combustionModel EDC; EDCCoeffs { version v2005; }'
  burns_as_with_seulex EDC-v2005
}

# OpenFOAM converts activation energies with another gas constant, which changes the rates by about 1e-4.
check_instantaneous_rates() {
  resume rates 1 'PaSRCoeffs { integrateReactionRate off; }'
  amend rates system/controlDict 'functions { rates { type writeObjects; libs (utilityFunctionObjects); objects ("RR.*"); } }'
  run_both rates
  for field in Qdot RR.H2 RR.OH RR.HO2; do same_field rates $field 1e-3; done
}

check_time_scale() {
  resume tc 1
  resume EDC-v2016 30 'combustionModel EDC;'
  same_time_scale tc 2e-4
  burns_as_with_seulex EDC-v2016
}

# retype CASE TRANSPORT THERMO EQUATION-OF-STATE ENERGY REACTIONS-FILE THERMO-FILE
retype() {
  cp "$6" "$1/constant/reactions"
  sed '/^reactions/,$d' "$6" > "$1/constant/species"
  amend "$1" constant/species 'reactions {}'
  amend "$1" $thermo "thermoType { transport $2; thermo $3; equationOfState $4; energy $5; }
    chemistryReader foamChemistryReader; foamChemistryFile \"<constant>/species\"; foamChemistryThermoFile \"$7\";"
  # An internal energy that depends on p, in a gas whose density does not, makes the flow solver unstable.
  if [[ $4 != perfectGas && $5 == sensibleInternalEnergy ]]; then
    amend "$1" system/fvSolution 'relaxationFactors { fields { "p.*" 0.01; } }'
  fi
}

check_janaf_types() {
  chemkinToFoam "$hydrogen"/{chem.inp,therm.dat} PaSR/constant/transport hydrogen.reactions hydrogen.thermo > log
  printf '%s { equationOfState { pRef 101325; } }\n' "${species[@]}" >> hydrogen.thermo
  for gas in perfectGas incompressiblePerfectGas; do
    for energy in sensibleEnthalpy sensibleInternalEnergy; do
      burner $gas-$energy
      retype $gas-$energy sutherland janaf $gas $energy hydrogen.reactions "$PWD/hydrogen.thermo"
      burns_as_with_seulex $gas-$energy
    done
  done
  for energy in sensibleEnthalpy sensibleInternalEnergy; do
    burner psi-$energy
    retype psi-$energy sutherland janaf perfectGas $energy hydrogen.reactions "$PWD/hydrogen.thermo"
    amend psi-$energy $thermo 'thermoType { type hePsiThermo; }'
    amend psi-$energy system/controlDict 'application reactingFoam;'
    burns_as_with_seulex psi-$energy
  done
}

# OpenFOAM has no chemistry for polynomial transport with janaf, so seulex keeps sutherland, and both are inviscid.
check_polynomial_transport() {
  local zeros='(0 0 0 0 0 0 0 0)' case
  cp hydrogen.thermo inviscid.thermo
  printf "%s { transport { As 0; muCoeffs<8> $zeros; kappaCoeffs<8> $zeros; } }\n" "${species[@]}" >> inviscid.thermo
  for energy in sensibleEnthalpy sensibleInternalEnergy; do
    case=multiComponent-$energy
    burner $case-seulex 'combustionModel laminar;'
    retype $case-seulex sutherland janaf perfectGas $energy hydrogen.reactions "$PWD/inviscid.thermo"
    cp -r $case-seulex $case
    amend $case $thermo "thermoType { mixture multiComponentMixture; transport polynomial; }
      species (${species[*]});
      #include \"$PWD/inviscid.thermo\""
    use_seulex $case-seulex
    run_case $case-seulex
    run_case $case
    same_field $case T 1e-3
  done
}

# global_step TRANSPORT THERMO EQUATION-OF-STATE ENERGY THERMO-FILE
global_step() {
  local case=$2-$3-$4
  burner "$case"
  retype "$case" "${@:1:4}" "$data/global.reactions" "$data/$5"
  amend "$case" constant/chemistryProperties "#remove kinforgeCoeffs
    kinforgeCoeffs { mechanism \"$data/global.yaml\"; solver { rtol 1e-4; } }"
  # With these two, OpenFOAM's chemistry takes Cv for Cp, which overheats the gas within a long step.
  if [[ $2 == eConst && $3 == incompressiblePerfectGas ]]; then march "$case" 5e-8; fi
  burns_as_with_seulex "$case"
}

check_constant_cp_types() {
  for gas in perfectGas incompressiblePerfectGas; do
    global_step const hConst $gas sensibleEnthalpy global.thermo
    global_step const eConst $gas sensibleInternalEnergy global.thermo
  done
  for energy in sensibleEnthalpy sensibleInternalEnergy; do
    global_step polynomial hPolynomial icoPolynomial $energy global.hPolynomial
  done
}

check_ranks() {
  burner ranks
  amend ranks constant/chemistryProperties 'kinforgeCoeffs { balance on; }'
  run_case ranks 2
  reconstructPar -case ranks > log
  ln -s PaSR-seulex ranks-seulex
  same_field ranks T 1e-3
}

kinforge=${KINFORGE_FOAM%/lib/*}/kinforge
warnings_in() { grep -c 'some cells lie outside' "$1/log" || true; }

check_reduction() {
  burner sampled
  amend sampled constant/chemistryProperties 'kinforgeCoeffs { balance on; sample 20; }'
  amend sampled system/controlDict 'writeInterval 100;'
  run_case sampled 2
  holds "Two ranks save 20 cells at three times" "$(cat sampled/cellSamples/sample_{100,200,300}_{0,1}.csv | grep -c ,ok,) == 120"
  "$kinforge" reduce "$hydrogen/chem.inp" --thermo "$hydrogen/therm.dat" sampled/*/sample*.csv -o small.yaml
  burner reduced
  amend reduced constant/chemistryProperties "kinforgeCoeffs { mechanism \"$PWD/small.yaml\"; thermo \"\"; }"
  sed -i 's/ AR N2$/ N2/' reduced/constant/species.inp
  run_case reduced
  ln -s PaSR-seulex reduced-seulex
  same_field reduced T 0.02
}

# The mechanism is whole, but has the record of small.yaml with a made-up range.
check_range_warning() {
  "$kinforge" convert "$hydrogen/chem.inp" --thermo "$hydrogen/therm.dat" -o whole.yaml
  for hottest in 1500 9000; do
    sed -n '/^kinforge-reduction:/,/^  states:/p' small.yaml > $hottest.yaml
    printf '    %s\n' "T: [200, $hottest]" 'P: [50662.5, 202650]' 'phi: [0, 1000]' | cat - whole.yaml >> $hottest.yaml
    burner ranks-$hottest
    resume rates-$hottest 3 'PaSRCoeffs { integrateReactionRate off; }'
    amend ranks-$hottest constant/chemistryProperties 'kinforgeCoeffs { balance on; }'
    for case in {ranks,rates}-$hottest; do
      amend "$case" constant/chemistryProperties "kinforgeCoeffs { mechanism \"$PWD/$hottest.yaml\"; thermo \"\"; }"
    done
    run_case ranks-$hottest 2
    run_case rates-$hottest
  done
  grep 'reduced for 200 to 1500 K, 0.5 to 2 atm and phi 0 to 1000' ranks-1500/log
  for case in ranks rates; do
    holds "$case: a flame above the range warns once" "$(warnings_in $case-1500) == 1"
    holds "$case: one within it does not" "$(warnings_in $case-9000) == 0"
  done
}

single_rates='functions { rates { type rhoSpecieReactionRates; libs (chemistryModel); } }'
diffusion_model='combustionModel diffusionMulticomponent;
  diffusionMulticomponentCoeffs { fuels (H2); oxidants (O2); oxidantRes (0.1); laminarIgn true; }'

check_refusals_without_own_reactions() {
  resume empty-list 1
  cp -r multiComponent-sensibleEnthalpy no-list
  for case in empty-list no-list; do
    amend $case system/controlDict "$single_rates"
    stops $case "single reactions needs the case's own reactions"
  done
  burner no-diffusion "$diffusion_model"
  stops no-diffusion "diffusionMulticomponent needs the case's own reactions"
}

# OpenFOAM's own code gives these rates in both runs, so the runs share its standard pressure.
check_own_reactions() {
  local -x FOAM_CONTROLDICT
  FOAM_CONTROLDICT=$(cat "$WM_PROJECT_DIR/etc/controlDict")
  resume single-rates 1 'active no;'
  amend single-rates system/controlDict "$single_rates"
  amend single-rates $thermo "CHEMKINFile \"$hydrogen/chem.inp\";"
  run_both single-rates
  grep -q '^301' single-rates/postProcessing/rates/300/*.dat
  diff -r single-rates{,-seulex}/postProcessing

  burner diffusion "$diffusion_model"
  retype diffusion const hConst perfectGas sensibleEnthalpy "$data/global.reactions" "$data/global.thermo"
  amend diffusion $thermo 'foamChemistryFile "<constant>/reactions";'
  amend diffusion constant/chemistryProperties "#remove kinforgeCoeffs
    kinforgeCoeffs { mechanism \"$data/global.yaml\"; }"
  run_both diffusion
  same_field diffusion Qdot 1e-9
}

check_burner() {
  check_combustion_models
  check_instantaneous_rates
  check_time_scale
  check_janaf_types
  check_polynomial_transport
  check_constant_cp_types
  check_ranks
  check_reduction
  check_range_warning
  check_refusals_without_own_reactions
  check_own_reactions
}

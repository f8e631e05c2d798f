#include "chemistry.hpp"

#include "OSspecific.H"
#include "argList.H"
#include "clockValue.H"

#include <algorithm>

static_assert(std::is_same_v<Foam::scalar, double>,
              "OpenFOAM must be built in double");

namespace Foam {
namespace {

void require(kf_status status, const kf_error &error) {
  if (status != KF_OK)
    FatalErrorIn("kinforge") << error.message << exit(FatalError);
}

// With variables and <constant> expanded, or else empty. A file of the case's
// own is found from any folder.
fileName pathOf(const dictionary &coeffs, const word &key) {
  fileName path = coeffs.getOrDefault<fileName>(key, "");
  path.expand();
  const fileName inCase = argList::envGlobalPath() / path;
  return !path.empty() && !path.isAbsolute() && isFile(inCase) ? inCase : path;
}

const char *orNull(const std::string &text) {
  return text.empty() ? nullptr : text.c_str();
}

// OpenFOAM ignores a misspelt key, which here would silently leave a default.
void checkKeys(const dictionary &coeffs) {
  const wordList known(
      {"mechanism", "thermo", "phase", "library", "solver", "balance"});
  for (const word &key : coeffs.toc())
    if (!known.found(key))
      FatalIOErrorIn("kinforge", coeffs)
          << "unknown key " << key << "; the keys are " << flatOutput(known)
          << exit(FatalIOError);
  if (!coeffs.found("mechanism") && !coeffs.found("library"))
    FatalIOErrorIn("kinforge", coeffs)
        << "give a mechanism file or a generated library" << exit(FatalIOError);
}

// Given both, the library must have been generated from the mechanism.
const kf_model *modelOf(const dictionary &coeffs) {
  checkKeys(coeffs);
  const fileName path = pathOf(coeffs, "mechanism");
  const fileName thermo = pathOf(coeffs, "thermo");
  const fileName library = pathOf(coeffs, "library");
  const auto phase = coeffs.getOrDefault<string>("phase", "");
  const kf_model *model = nullptr;
  kf_error error;
  if (path.empty()) {
    require(kf_model_open(library.c_str(), &model, &error), error);
    return model;
  }
  kf_read_options options = KF_INIT(kf_read_options);
  options.phase = orNull(phase);
  options.thermo_file = orNull(thermo);
  kf_mechanism *mechanism = nullptr;
  require(kf_mechanism_read(path.c_str(), &options, &mechanism, &error), error);
  for (int i = 0; kf_mechanism_warning(mechanism, i) != nullptr; i++)
    Info << "kinforge: warning: " << kf_mechanism_warning(mechanism, i) << nl;
  require(
      library.empty()
          ? kf_mechanism_model(mechanism, nullptr, &model, &error)
          : kf_mechanism_open_model(mechanism, library.c_str(), &model, &error),
      error);
  kf_mechanism_free(mechanism);
  return model;
}

std::string textOf(const entry &setting) {
  OStringStream text;
  text.precision(17);
  for (const token &part : setting.stream()) {
    if (!text.str().empty())
      text << ' ';
    if (part.isStringType())
      text << part.stringToken().c_str();
    else
      text << part;
  }
  return text.str();
}

// `solver` holds the settings, or names a file of them.
kf_config *configOf(const dictionary &coeffs) {
  const fileName file = coeffs.topDict().name();
  kf_config *config = nullptr;
  kf_error error;
  if (coeffs.found("solver") && !coeffs.isDict("solver")) {
    require(kf_config_read(pathOf(coeffs, "solver").c_str(), &config, &error),
            error);
    return config;
  }
  require(kf_config_create(&config, &error), error);
  for (const entry &setting : coeffs.subOrEmptyDict("solver")) {
    if (setting.isDict())
      FatalIOErrorIn("kinforge", coeffs)
          << "the solver's " << setting.keyword() << " must be one value"
          << exit(FatalIOError);
    require(kf_config_set_at(config, setting.keyword().c_str(),
                             textOf(setting).c_str(), file.c_str(),
                             static_cast<int>(setting.startLineNumber()),
                             &error),
            error);
  }
  return config;
}

// OpenFOAM's own chemistry equations hold density and enthalpy constant.
kf_solver *solverOf(const kf_model *model, const dictionary &coeffs) {
  kf_config *config = configOf(coeffs);
  kf_solver *solver = nullptr;
  kf_error error;
  const kf_status status = kf_solver_create(model, KF_CONSTANT_ENTHALPY_DENSITY,
                                            config, &solver, &error);
  if (status == KF_UNAVAILABLE)
    FatalErrorIn("kinforge")
        << error.message << nl
        << "The plug-in never has PETSc, which would need OpenFOAM's MPI."
        << exit(FatalError);
  require(status, error);
  kf_config_free(config);
  return solver;
}

kf_balancer *balancerOf(kf_solver *solver, const dictionary &coeffs) {
  if (!coeffs.getOrDefault("balance", false) || !UPstream::parRun())
    return nullptr;
  if (UPstream::allWorlds().size() > 1)
    FatalIOErrorIn("kinforge", coeffs)
        << "balance needs a single world" << exit(FatalIOError);
  kf_balancer *balancer = nullptr;
  kf_error error;
  require(kf_balancer_create(solver, MPI_COMM_WORLD, &balancer, &error), error);
  return balancer;
}

} // namespace

kinforgeChemistry::kinforgeChemistry(const dictionary &coeffs,
                                     const wordList &species, scalarList W,
                                     const molarEnthalpy &h)
    : model_(modelOf(coeffs), kf_model_free),
      solver_(solverOf(model_.get(), coeffs), kf_solver_free),
      balancer_(balancerOf(solver_.get(), coeffs), kf_balancer_free),
      W_(std::move(W)), index_(species.size()) {
  matchSpecies(coeffs, species);
  matchThermo(coeffs, species, h);
  Info << "kinforge " << kf_version() << ": " << species.size()
       << " species and " << kf_model_reaction_count(model_.get())
       << " reactions" << (balancer_ ? ", shared among the ranks" : "") << endl;
}

kinforgeChemistry::~kinforgeChemistry() {
  Info << "kinforge: chemistry took " << seconds_ << " s" << endl;
}

// Tables of atomic weights differ by far less than a part in a thousand.
void kinforgeChemistry::matchSpecies(const dictionary &coeffs,
                                     const wordList &species) {
  const kf_model *model = model_.get();
  labelList matches(kf_model_species_count(model), 0);
  OStringStream faults;
  forAll (species, i) {
    const int index = kf_model_species_index(model, species[i].c_str());
    index_[i] = index;
    if (index < 0)
      faults << nl << "    the mechanism lacks " << species[i];
    else if (++matches[index] > 1)
      faults << nl << "    " << species[i]
             << " differs from another only in case";
    else if (mag(W_[i] / kf_model_molar_masses(model)[index] - 1) > 1e-3)
      faults << nl << "    " << species[i] << " weighs " << W_[i]
             << " in the case, but " << kf_model_molar_masses(model)[index]
             << " in the mechanism";
  }
  for (int index = 0; index < matches.size(); index++)
    if (matches[index] == 0)
      faults << nl << "    the case lacks "
             << kf_model_species_name(model, index);
  if (!faults.str().empty())
    FatalIOErrorIn("kinforge", coeffs)
        << "the case's species are not the mechanism's:" << faults.str().c_str()
        << exit(FatalIOError);
}

// OpenFOAM finds T from its own enthalpies, but the rates use ours,
// so the two must agree.
void kinforgeChemistry::matchThermo(const dictionary &coeffs,
                                    const wordList &species,
                                    const molarEnthalpy &h) const {
  scalarList ours(species.size());
  for (const scalar T : {600.0, 2000.0}) {
    kf_model_species_thermo(model_.get(), T, nullptr, ours.data(), nullptr);
    forAll (species, i)
      if (mag(h(i, T) - ours[index_[i]]) > 0.1 * KF_GAS_CONSTANT * T)
        FatalIOErrorIn("kinforge", coeffs)
            << "the case's thermo is not the mechanism's: at " << T
            << " K the enthalpy of " << species[i] << " is " << h(i, T)
            << " J/kmol in the case, but " << ours[index_[i]]
            << " in the mechanism" << exit(FatalIOError);
  }
}

// Clipped at zero, as in OpenFOAM's own solvers.
scalar kinforgeChemistry::concentration(const fields &f, label specie,
                                        label cell) const {
  return f.rho[cell] * max(f.Y[specie][cell], 0.0) / W_[specie];
}

void kinforgeChemistry::gather(const fields &f) {
  const auto count = static_cast<size_t>(f.T.size());
  T_.assign(f.T.begin(), f.T.end());
  C_.resize(count * static_cast<size_t>(W_.size()));
  cost_.resize(count); // if the mesh has changed, old costs only balance worse
  reacts_.resize(count);
  status_.assign(count, KF_CELL_OK);
  for (size_t cell = 0; cell < count; cell++)
    reacts_[cell] = T_[cell] > f.Treact;
  forAll (W_, i) {
    double *C = C_.data() + static_cast<size_t>(index_[i]) * count;
    forAll (f.T, cell)
      C[cell] = concentration(f, i, cell);
  }
}

void kinforgeChemistry::scatter(const fields &f) const {
  const unsigned char *reacts = reacts_.data();
  forAll (W_, i) {
    const double *C = C_.data() + static_cast<size_t>(index_[i]) * T_.size();
    scalarField &RR = f.RR[i];
    forAll (RR, cell)
      RR[cell] =
          reacts[cell] != 0 && f.deltaT[cell] > 0
              ? (C[cell] - concentration(f, i, cell)) * W_[i] / f.deltaT[cell]
              : 0;
  }
}

void kinforgeChemistry::reportFailure(const fields &f, const kf_cells &cells,
                                      const kf_error &error) const {
  const auto failed =
      std::find_if(status_.begin(), status_.end(),
                   [](int status) { return status != KF_CELL_OK; });
  const auto cell = static_cast<label>(failed - status_.begin());
  const fileName table = f.Y[0].time().path() / "failedCells.csv";
  const bool saved = kf_solver_save_failed(solver_.get(), &cells, 0,
                                           table.c_str(), nullptr) == KF_OK;
  FatalErrorIn("kinforge") << error.message << nl << "That cell is at "
                           << f.Y[0].mesh().C()[cell]
                           << ", with T = " << f.T[cell]
                           << " and rho = " << f.rho[cell] << nl
                           << (saved ? "The failed cells are in "
                                     : "Cannot write ")
                           << table << exit(FatalError);
}

scalar kinforgeChemistry::solve(const fields &f) {
  const clockValue start = clockValue::now();
  gather(f);
  kf_cells cells = KF_INIT(kf_cells);
  cells.count = T_.size();
  cells.species = C_.data();
  cells.cell_stride = 1;
  cells.species_stride = f.T.size();
  cells.temperature = T_.data();
  cells.mask = reacts_.data();
  cells.dt = f.deltaT.cdata();
  cells.step = f.deltaTChem.data();
  cells.cost = cost_.data();
  cells.status = status_.data();
  kf_error error;
  const kf_status status =
      balancer_ ? kf_balancer_advance(balancer_.get(), &cells, 0, &error)
                : kf_solver_advance(solver_.get(), &cells, 0, &error);
  if (status == KF_CELLS_FAILED)
    reportFailure(f, cells, error);
  require(status, error);
  scatter(f);

  scalar shortest = GREAT;
  forAll (f.T, cell)
    if (cells.mask[cell] != 0)
      shortest = min(shortest, f.deltaTChem[cell]);
  seconds_ += start.elapsedTime();
  return shortest;
}

void kinforgeChemistry::solve(scalarField &c, scalar &T, scalar deltaT,
                              scalar &subDeltaT) const {
  scalarField C(c.size());
  forAll (c, i)
    C[index_[i]] = max(c[i], 0.0);
  kf_cells cell = KF_INIT(kf_cells);
  cell.count = 1;
  cell.species = C.data();
  cell.temperature = &T;
  cell.step = &subDeltaT;
  kf_error error;
  require(kf_solver_advance(solver_.get(), &cell, deltaT, &error), error);
  forAll (c, i)
    c[i] = max(C[index_[i]], 0.0);
}

} // namespace Foam

#include "coefficients.hpp"

#include "OSspecific.H"
#include "argList.H"

#include <cstring>

namespace Foam::kinforge {
namespace {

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
  const wordList known({"mechanism", "thermo", "phase", "library", "solver",
                        "balance", "sample"});
  for (const word &key : coeffs.toc())
    if (!known.found(key))
      FatalIOErrorIn("kinforge", coeffs)
          << "unknown key " << key << "; the keys are " << flatOutput(known)
          << exit(FatalIOError);
  if (!pathOf(coeffs, "mechanism").empty())
    return;
  if (pathOf(coeffs, "library").empty())
    FatalIOErrorIn("kinforge", coeffs)
        << "give a mechanism file or a generated library" << exit(FatalIOError);
  for (const char *key : {"thermo", "phase"})
    if (coeffs.found(key))
      FatalIOErrorIn("kinforge", coeffs)
          << key << " cannot change a generated library; remove that key, or "
          << "give the mechanism too" << exit(FatalIOError);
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
    const fileName path = pathOf(coeffs, "solver");
    if (!isFile(path))
      FatalIOErrorIn("kinforge", coeffs)
          << "solver must be a dictionary, such as { type auto; rtol 1e-3; }, "
          << "or a config file, but there is no file " << path
          << exit(FatalIOError);
    require(kf_config_read(path.c_str(), &config, &error), error);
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

} // namespace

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

// OpenFOAM's own chemistry equations hold density and enthalpy constant.
kf_solver *solverOf(const kf_model *model, const dictionary &coeffs) {
  kf_config *config = configOf(coeffs);
  kf_solver *solver = nullptr;
  kf_error error;
  const kf_status status = kf_solver_create(model, KF_CONSTANT_ENTHALPY_DENSITY,
                                            config, &solver, &error);
  if (status == KF_UNAVAILABLE &&
      std::strstr(error.message, "petsc solver") != nullptr)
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

label sampleSizeOf(const dictionary &coeffs) {
  const entry *given = coeffs.findEntry("sample");
  if (given == nullptr)
    return 0;
  const tokenList words = given->isDict() ? tokenList() : given->stream();
  if (words.size() != 1 || !words[0].isLabel() || words[0].labelToken() < 0)
    FatalIOErrorIn("kinforge", coeffs)
        << "sample must be a number of cells, such as 1000"
        << exit(FatalIOError);
  return words[0].labelToken();
}

} // namespace Foam::kinforge

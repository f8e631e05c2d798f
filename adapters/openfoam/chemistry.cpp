#include "chemistry.hpp"

#include "coefficients.hpp"
#include "species.hpp"

#include "clockValue.H"

#include <algorithm>

static_assert(std::is_same_v<Foam::scalar, double>,
              "OpenFOAM must be built in double");

namespace Foam::kinforge {
namespace {

// Adds its own lifetime to a total.
class stopwatch {
  double &seconds_;
  const clockValue start_ = clockValue::now();

public:
  explicit stopwatch(double &seconds) : seconds_(seconds) {}
  ~stopwatch() { seconds_ += start_.elapsedTime(); }
};

// Clipped at zero, as in OpenFOAM's own solvers.
scalar concentration(scalar rho, scalar Y, scalar molesPerKg) {
  return rho * max(Y, 0.0) * molesPerKg;
}

} // namespace

chemistry::chemistry(const dictionary &coeffs,
                     const basicSpecieMixture &mixture)
    : mixture_(mixture), model_(modelOf(coeffs), kf_model_free),
      solver_(solverOf(model_.get(), coeffs), kf_solver_free),
      balancer_(balancerOf(solver_.get(), coeffs), kf_balancer_free),
      index_(matchSpecies(mixture, model_.get(), coeffs)),
      sampleSize_(sampleSizeOf(coeffs)), rangeWarning_(model_.get()) {
  Info << "kinforge " << kf_version() << ": " << index_.size()
       << " species and " << reactionCount() << " reactions"
       << (balancer_ ? ", shared among the ranks" : "") << endl;
}

chemistry::~chemistry() {
  Info << "kinforge: chemistry took " << seconds_ << " s" << endl;
}

label chemistry::reactionCount() const {
  return kf_model_reaction_count(model_.get());
}

size_t chemistry::offsetOf(label specie) const {
  return static_cast<size_t>(index_[specie]) * T_.size();
}

// The concentrations follow the case's own molar masses, so that the sources
// conserve mass as the case counts it.
kf_cells chemistry::gather(const state &gas) {
  T_.assign(gas.T.begin(), gas.T.end());
  C_.resize(T_.size() * static_cast<size_t>(index_.size()));
  status_.assign(T_.size(), KF_CELL_OK);
  forAll (index_, i) {
    const scalarField &Y = mixture_.Y(i);
    const scalar molesPerKg = 1 / mixture_.W(i);
    double *C = C_.data() + offsetOf(i);
    forAll (Y, cell)
      C[cell] = concentration(gas.rho[cell], Y[cell], molesPerKg);
  }
  kf_cells cells = KF_INIT(kf_cells);
  cells.count = T_.size();
  cells.species = C_.data();
  cells.cell_stride = 1;
  cells.species_stride = gas.T.size();
  cells.temperature = T_.data();
  cells.status = status_.data();
  return cells;
}

void chemistry::scatterChange(const state &gas, const scalarField &deltaT,
                              sources &RR) const {
  scalarField perSecond(deltaT.size());
  const unsigned char *reacts = reacts_.data();
  forAll (deltaT, cell)
    perSecond[cell] =
        reacts[cell] != 0 && deltaT[cell] > 0 ? 1 / deltaT[cell] : 0;
  forAll (index_, i) {
    const scalarField &Y = mixture_.Y(i);
    const scalar W = mixture_.W(i), molesPerKg = 1 / W;
    const double *C = C_.data() + offsetOf(i);
    scalarField &source = RR[i];
    forAll (source, cell)
      source[cell] =
          (C[cell] - concentration(gas.rho[cell], Y[cell], molesPerKg)) * W *
          perSecond[cell];
  }
}

void chemistry::requireCells(kf_status status, const kf_error &error,
                             const state &gas, const kf_cells &cells) const {
  if (status != KF_CELLS_FAILED)
    return require(status, error);
  const auto failed =
      std::find_if(status_.begin(), status_.end(),
                   [](int outcome) { return outcome != KF_CELL_OK; });
  const auto cell = static_cast<label>(failed - status_.begin());
  const fvMesh &mesh = mixture_.Y(0).mesh();
  const fileName table = mesh.time().path() / "failedCells.csv";
  const bool saved = kf_solver_save_failed(solver_.get(), &cells, 0,
                                           table.c_str(), nullptr) == KF_OK;
  FatalErrorIn("kinforge") << error.message << nl << "That cell is at "
                           << mesh.C()[cell] << ", with T = " << gas.T[cell]
                           << " and rho = " << gas.rho[cell] << nl
                           << (saved ? "The failed cells are in "
                                     : "Cannot write ")
                           << table << exit(FatalError);
}

scalar chemistry::advance(const state &gas, const scalarField &deltaT,
                          scalar Treact, scalarField &deltaTChem, sources &RR) {
  const stopwatch watch(seconds_);
  kf_cells cells = gather(gas);
  cost_.resize(cells.count); // on a changed mesh, old costs only balance worse
  reacts_.resize(cells.count);
  std::transform(T_.begin(), T_.end(), reacts_.begin(),
                 [Treact](double T) { return !(T <= Treact); });
  cells.mask = reacts_.data();
  cells.dt = deltaT.cdata();
  cells.step = deltaTChem.data();
  cells.cost = cost_.data();
  if (sampleSize_ > 0 && mixture_.Y(0).time().writeTime())
    saveSample(solver_.get(), cells, sampleSize_, mixture_.Y(0));
  kf_error error;
  const kf_status status =
      balancer_ ? kf_balancer_advance(balancer_.get(), &cells, 0, &error)
                : kf_solver_advance(solver_.get(), &cells, 0, &error);
  requireCells(status, error, gas, cells);
  // A balanced cell is counted by whichever rank has integrated it.
  rangeWarning_.report(kf_solver_count(solver_.get(), KF_OUT_OF_RANGE_CELLS) >
                       0);
  scatterChange(gas, deltaT, RR);

  scalar shortest = GREAT;
  forAll (deltaTChem, cell)
    if (cells.mask[cell] != 0)
      shortest = min(shortest, deltaTChem[cell]);
  return shortest;
}

void chemistry::evaluate(const state &gas, const kf_cells &cells,
                         const kf_properties &wanted) {
  kf_error error;
  requireCells(kf_solver_properties(solver_.get(), &cells, &wanted, &error),
               error, gas, cells);
}

void chemistry::productionRates(const state &gas, sources &RR) {
  const stopwatch watch(seconds_);
  const kf_cells cells = gather(gas);
  std::vector<double> rates(C_.size());
  kf_properties wanted = KF_INIT(kf_properties);
  wanted.production_rates = {rates.data(), 1, cells.species_stride};
  evaluate(gas, cells, wanted);
  if (rangeWarning_.isWatching())
    rangeWarning_.report(anyOutOfRange(model_.get(), cells));
  forAll (index_, i) {
    const scalar W = mixture_.W(i);
    const double *rate = rates.data() + offsetOf(i);
    scalarField &source = RR[i];
    forAll (source, cell)
      source[cell] = W * rate[cell];
  }
}

// OpenFOAM's tc is (reactions x total concentration) / (SMALL + summed rates),
// and Kinforge's lacks the SMALL. Without it, tc would be DBL_MAX in an inert
// cell, and a combustion model's arithmetic could overflow.
void chemistry::timeScales(const state &gas, scalarField &tc) {
  const stopwatch watch(seconds_);
  kf_properties wanted = KF_INIT(kf_properties);
  wanted.time_scale.values = tc.data();
  evaluate(gas, gather(gas), wanted);
  scalarField total(tc.size(), 0.0);
  forAll (index_, i) {
    const double *C = C_.data() + offsetOf(i);
    forAll (total, cell)
      total[cell] += C[cell];
  }
  const scalar reactions = max(reactionCount(), 1);
  forAll (tc, cell)
    tc[cell] = 1 / (1 / tc[cell] + SMALL / (reactions * total[cell]));
}

} // namespace Foam::kinforge

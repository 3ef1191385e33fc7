#pragma once

#include <mutex>
#include <optional>

#include "meshing/meridian_grading.hpp"
#include "solver/assembler.hpp"
#include "solver/cholesky.hpp"
#include "solver/free_shaft.hpp"
#include "solver/workholding.hpp"

/// The Fourier terms of a round shaft do not couple. n = 0 gives stretch and twist, n = 1 bending,
/// and the supports act on these two alone. The rest deform the section.
namespace shaftflex::solver {

/// Any term on one meridian mesh.
class HarmonicTerms {
 public:
  using Station = FreeShaft<Harmonic>::Station;

  /// The case must outlive this.
  HarmonicTerms(const model::Case& job, const meshing::MeridianGrading& grading);

  const Space<2>& space() const { return space_; }
  std::vector<Station> stations(std::span<const double> positions) const;

  /// Assembled and factorised. May be called from several threads.
  std::unique_ptr<const FreeShaft<Harmonic>> term(double n) const;

 private:
  const model::Case& job_;
  Space<2> space_;
  Assembler<Harmonic> assembler_;
  mutable std::once_flag planned_;
  mutable std::optional<Cholesky::Plan> plan_of_higher_terms_;
};

/// Terms 0 and 1 on their supports.
class HeldTerms {
 public:
  /// Stretch and twist, or bending in one plane.
  struct Term {
    const FreeShaft<Harmonic>& shaft;
    double phase;  ///< the term is turned by this angle round the axis
    Workholding workholding;
  };

  /// The case must outlive this.
  HeldTerms(const model::Case& job, meshing::MeridianGrading grading);

  const HarmonicTerms& mesh() const { return terms_; }
  std::span<const Term> terms() const { return held_; }
  /// Whether the mesh was made for a load at each of these positions.
  bool resolves(std::span<const double> point_loads) const;

  /// The wall compliance has only these terms' share.
  std::vector<model::StationCompliance> at(std::span<const double> positions) const;

 private:
  const model::Case& job_;
  meshing::MeridianGrading grading_;
  HarmonicTerms terms_;
  std::array<std::unique_ptr<const FreeShaft<Harmonic>>, 2> shafts_;
  std::vector<Term> held_;
};

}  // namespace shaftflex::solver

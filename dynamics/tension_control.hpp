#pragma once

#include "dynamics/regulated_pass.hpp"

namespace shaftflex::dynamics {

/// The tension (N) at which, on top of the pass's own stress, the thinnest section might yield; or
/// less, if that would make a string of the shaft.
double most_tension(const model::Case& job, const machining::Pass& pass);

/// Holds the deflection by pulling at the tailstock with 0 to `tension_limit` (N), in place of the
/// job's axial force. The feed is as programmed. The set point is the least that can be held along
/// the whole blank, and the tool enters at full tension.
///
/// The regulator is the slowest that tune_tension gives along the pass. Nothing if tension does not
/// lessen a deflection here. Requires a tailstock.
std::optional<TimedPass> cut_with_regulated_tension(const model::Case& job,
                                                    const machining::Solver& solver,
                                                    const Blank& blank, double tension_limit,
                                                    double sample_time);

}  // namespace shaftflex::dynamics

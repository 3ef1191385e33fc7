#pragma once

#include "api/advise.hpp"
#include "api/chatter.hpp"
#include "api/check.hpp"
#include "api/command.hpp"
#include "api/compensate.hpp"
#include "api/dynamics.hpp"
#include "api/ellipsoid.hpp"
#include "api/fit.hpp"
#include "api/keys.hpp"
#include "api/new.hpp"
#include "api/run.hpp"
#include "api/study.hpp"
#include "api/verify.hpp"

namespace shaftflex::api {

template <auto... functions>
struct CommandList {};

/// The one list of commands. Flags, routes, Python functions and the reference follow from it.
using AllCommands = CommandList<run, advise, compensate, chatter, analyse_dynamics, run_study, fit,
                                verify, ellipsoid, check, new_case, keys>;

}  // namespace shaftflex::api

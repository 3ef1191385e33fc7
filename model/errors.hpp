#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace shaftflex::model {

/// Where something was written: in a file, or as the value of an option.
struct Place {
  std::string file;
  std::size_t line = 0;  ///< from 1; 0 stands for the whole file
  std::string option;
  std::string value;
  std::string table;  ///< of the case, in words: "segment 2"
};

/// How a front end writes an option, with a value unless that is empty.
using Wording = std::string (*)(std::string_view option, std::string_view value);

/// The command line's wording: "--z-zero 100".
std::string as_flag(std::string_view option, std::string_view value);

/// Stands for an option within a cause or a remedy, until worded() writes it out.
std::string mention(std::string_view option, std::string_view value = {});
std::string worded(std::string_view text, Wording wording);

/// What went wrong, as data. Each front end words it for its own user.
struct Problem {
  std::string cause;
  std::string remedy;
  std::string key;     ///< of the case, such as "segment.2.bore", if one is to blame
  std::string option;  ///< of the command, if one is to blame
  Place place;

  /// "shaft.toml:14: segment 2: cause; remedy"
  std::string message(Wording wording = as_flag) const;
};

/// what() has the command line's wording.
class Error : public std::runtime_error {
 public:
  explicit Error(Problem problem);
  explicit Error(std::string cause, std::string remedy = {});
  Error(Place place, std::string cause, std::string remedy = {});

  const Problem& problem() const { return problem_; }

 private:
  Problem problem_;
};

/// The user's input cannot be used.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The input was sound, but the work could not be finished.
class RunError : public Error {
 public:
  using Error::Error;
};

InputError key_error(std::string key, std::string cause, std::string remedy = {});

/// `fault` continues a sentence that starts with the option: " must not be zero".
InputError option_error(std::string_view option, std::string_view fault, std::string remedy = {});

}  // namespace shaftflex::model

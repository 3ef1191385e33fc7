#pragma once

#include <csignal>

namespace shaftflex::cli {

/// While one lives, a first Ctrl-C is only noted. The next ends the program as usual.
class FirstInterrupt {
 public:
  FirstInterrupt();
  ~FirstInterrupt();
  FirstInterrupt(const FirstInterrupt&) = delete;
  FirstInterrupt& operator=(const FirstInterrupt&) = delete;

  static bool came();

 private:
  struct sigaction before_ {};
};

}  // namespace shaftflex::cli

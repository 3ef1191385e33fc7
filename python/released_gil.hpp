#pragma once

#include <Python.h>
#include <cxxabi.h>
#include <unistd.h>
#include <functional>

namespace shaftflex::python {

/// Lets other Python threads run for as long as it lives.
///
/// Once Python is shutting down, it ends a thread that asks for the GIL by unwinding its stack.
/// That aborts the process at a destructor, pybind11's guard included. So such a thread sleeps
/// instead.
class ReleasedGil {
 public:
  ReleasedGil() : state_(PyEval_SaveThread()) {}
  ~ReleasedGil() { take_gil(); }
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;

  /// Takes the GIL for a moment, on the same thread.
  void holding(const std::function<void()>& work) {
    take_gil();
    try {
      work();
    } catch (const abi::__forced_unwind&) {
      sleep_until_exit();
    } catch (...) {
      PyEval_SaveThread();
      throw;
    }
    PyEval_SaveThread();
  }

 private:
  [[noreturn]] static void sleep_until_exit() {
    for (;;) {
      pause();
    }
  }

  void take_gil() const {
    try {
      PyEval_RestoreThread(state_);
    } catch (const abi::__forced_unwind&) {
      sleep_until_exit();
    }
  }

  PyThreadState* state_;
};

}  // namespace shaftflex::python

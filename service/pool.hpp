#pragma once

#include <atomic>
#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>

#include "service/message.hpp"
#include "worker/process.hpp"

namespace shaftflex::service {

/// Warm workers behind a bounded queue, served in the order of arrival.
class Pool {
 public:
  /// The right to one request, running or waiting, for as long as it is held.
  using Ticket = std::shared_ptr<void>;

  Pool(std::size_t workers, std::size_t queue, const worker::Caps& caps);

  /// Null if every place is taken.
  Ticket admit();

  /// Reads the request, and waits for a worker and its answer. `watch` is told of the stage
  /// "starting".
  Reply run(const Ticket& ticket, Request request, const worker::Watch& watch = {});

  /// Refuses all that waits or comes later, and stops what is still running after `grace`.
  void close(std::chrono::milliseconds grace);

  struct Load {
    std::size_t workers;
    std::size_t busy;
    std::size_t queued;
  };
  Load load() const;

 private:
  worker::Answer perform(const worker::Task& task, const worker::Watch& watch);

  worker::Caps caps_;
  std::size_t places_;
  std::atomic<std::size_t> taken_ = 0;
  std::list<worker::Process> workers_;

  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<worker::Process*> idle_;
  std::list<const void*> line_;
  bool closed_ = false;
  std::atomic<bool> out_of_grace_ = false;
};

}  // namespace shaftflex::service

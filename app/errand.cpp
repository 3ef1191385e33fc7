#include "app/errand.hpp"

#include <memory>

#include "app/request.hpp"
#include "postprocess/study_result.hpp"
#include "solver/cluster.hpp"

namespace shaftflex::app {
namespace {

using postprocess::Json;

study::Answer to_answer(const service::Reply& reply) {
  const auto body = nlohmann::json::parse(reply.body);
  if (reply.status == service::ok) {
    return {postprocess::study_row(body)};
  }
  return {{{"error", body["error"]["message"]}}, /*lasting=*/reply.status == service::bad_request};
}

}  // namespace

study::Hand own_hand() {
  return [](const std::string& question) { return to_answer(answer({"run", question})); };
}

study::Hand worker_hand(const service::Caps& caps) {
  return [caps, worker = std::shared_ptr<service::Worker>()](const std::string& question) mutable {
    if (!worker) {
      worker = std::make_shared<service::Worker>();
    }
    return to_answer(worker->ask({"run", question}, caps));
  };
}

study::Hand rank_hand(int rank, const service::Caps& caps) {
  return [=](const std::string& question) {
    const Json errand{{"question", question}, {"seconds", caps.seconds}, {"bytes", caps.bytes}};
    const Json done = Json::parse(solver::Cluster::ask(rank, errand.dump()));
    return study::Answer{done["row"], done["lasting"]};
  };
}

std::function<std::string(const std::string&)> errand_runner() {
  return [hand = study::Hand()](const std::string& text) mutable {
    const Json errand = Json::parse(text);
    if (!hand) {
      hand = worker_hand({errand["seconds"], errand["bytes"]});
    }
    const study::Answer done = hand(errand["question"]);
    return Json{{"row", done.row}, {"lasting", done.lasting}}.dump();
  };
}

}  // namespace shaftflex::app

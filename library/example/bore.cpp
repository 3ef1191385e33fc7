// How much a bore softens a bar in a chuck.
#include <iostream>
#include <shaftflex/shaftflex.hpp>

constexpr const char* bar = R"(
material.name = "C45"
segment = [{ length = 200, diameter = 20 }]
clamping.scheme = "chuck"
force.radial = 100
)";

int main() {
  for (const std::string bore : {"0", "10", "25"}) {
    try {
      const shaftflex::Run run = shaftflex::run(bar, {"segment.1.bore=" + bore});
      std::cout << "bore " << bore << " mm: " << run.peak.deflection_um << " um\n";
    } catch (const shaftflex::Error& error) {
      std::cout << error.what() << '\n';
    }
  }
}

#include "input/base64.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "model/errors.hpp"

namespace shaftflex::input {

namespace iterators = boost::archive::iterators;

std::string to_base64(std::string_view bytes) {
  using Letters = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  std::string text(Letters(bytes.data()), Letters(bytes.data() + bytes.size()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

std::string from_base64(std::string text) {
  using Bytes = iterators::transform_width<iterators::binary_from_base64<const char*>, 8, 6>;
  std::erase_if(text, [](char letter) { return letter == '\n' || letter == '\r'; });
  const std::size_t size = (text.find_last_not_of('=') + 1) * 3 / 4;
  text.append((4 - text.size() % 4) % 4, '=');
  try {
    std::string bytes(Bytes(text.data()), Bytes(text.data() + text.size()));
    bytes.resize(size);
    return bytes;
  } catch (const iterators::dataflow_exception&) {
    throw model::InputError("a file's base64 holds letters that base64 does not have");
  }
}

}  // namespace shaftflex::input

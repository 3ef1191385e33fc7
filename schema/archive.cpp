#include "schema/archive.hpp"

#include "model/errors.hpp"
#include "schema/json.hpp"

namespace shaftflex::schema {
namespace {

/// One walk serves both ways, so that they cannot differ.
class Archive {
 public:
  explicit Archive(std::string& written) : written_(&written) {}
  explicit Archive(std::string_view unread) : unread_(unread) {}

  void transfer(Value value) {
    switch (value.kind()) {
      case Kind::flag:
        return bytes(value.object, sizeof(bool));
      case Kind::count:
        return bytes(value.object, sizeof(std::size_t));
      case Kind::number:
        return bytes(value.object, sizeof(double));
      case Kind::choice:
        return bytes(value.object, sizeof(int));
      case Kind::text:
        return text(value.as<std::string>());
      case Kind::number_or_text:
        return either(value.as<NumberOrText>());
      case Kind::case_keys:
        return keys(value.as<Json>());
      case Kind::record:
        for (const Field& field : value.fields()) {
          transfer(field.value);
        }
        return;
      case Kind::optional:
      case Kind::list:
      case Kind::map:
        return items(value);
    }
  }

  void finish() const { require(unread_.empty()); }

 private:
  bool reading() const { return written_ == nullptr; }

  static void require(bool sound) {
    if (!sound) {
      throw model::RunError("a message between two processes of shaftflex is damaged");
    }
  }

  void bytes(void* object, std::size_t size) {
    if (reading()) {
      require(size <= unread_.size());
      unread_.remove_prefix(unread_.copy(static_cast<char*>(object), size));
    } else {
      written_->append(static_cast<const char*>(object), size);
    }
  }

  /// Gives the count that was written. Each thing counted takes a byte or more.
  std::size_t count(std::size_t own) {
    bytes(&own, sizeof own);
    require(!reading() || own <= unread_.size());
    return own;
  }

  void text(std::string& text) {
    const std::size_t size = count(text.size());
    if (reading()) {
      text.resize(size);
    }
    bytes(text.data(), size);
  }

  void either(NumberOrText& either) {
    if (count(either.index()) != either.index()) {
      either = either.index() == 0 ? NumberOrText(std::string()) : NumberOrText(0.0);
    }
    std::visit([this](auto& held) { transfer(Value::of(held)); }, either);
  }

  void keys(Json& keys) {
    std::string line = reading() ? "" : to_line(keys);
    text(line);
    if (reading()) {
      keys = Json::parse(line);
    }
  }

  void items(Value holder) {
    const std::size_t size = count(holder.size());
    require(!reading() || holder.resize(size));
    for (std::size_t i = 0; i < size; ++i) {
      transfer(holder.at(i));
    }
  }

  std::string* written_ = nullptr;
  std::string_view unread_;
};

}  // namespace

std::string pack(Value value) {
  std::string bytes;
  Archive(bytes).transfer(value);
  return bytes;
}

void unpack(std::string_view bytes, Value value) {
  Archive archive(bytes);
  archive.transfer(value);
  archive.finish();
}

}  // namespace shaftflex::schema

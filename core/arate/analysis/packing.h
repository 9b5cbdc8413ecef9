#pragma once

#include <boost/preprocessor.hpp>
#include <cereal/archives/binary.hpp>
#include <cereal/types/array.hpp>
#include <cereal/types/map.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/utility.hpp>
#include <cereal/types/variant.hpp>
#include <cereal/types/vector.hpp>
#include <sstream>
#include <type_traits>

// Values as bytes, for workers that share no memory. Only the same build can read them back, so
// nothing is ever saved in this form.
namespace cereal {

template <typename Value>
concept PlainStruct =
    std::is_class_v<Value> && std::is_aggregate_v<Value> && !std::is_empty_v<Value> && !requires {
  std::tuple_size<Value>::value;
};

// A struct has as many members as the longest list that can initialise it. So no struct lists its
// members for packing, and a new member cannot be forgotten.
#define ARATE_MOST_MEMBERS 64
#define ARATE_BRACES(z, index, unused) \
  {}
#define ARATE_IF_MEMBERS(z, index, most) ARATE_WITH_MEMBERS(z, BOOST_PP_SUB(most, index))
#define ARATE_WITH_MEMBERS(z, count)                                              \
  if constexpr (requires { Value{BOOST_PP_ENUM_##z(count, ARATE_BRACES, ~)}; }) { \
    auto& [BOOST_PP_ENUM_PARAMS_Z(z, count, member)] = value;                     \
    archive(BOOST_PP_ENUM_PARAMS_Z(z, count, member));                            \
  } else

template <typename Archive, PlainStruct Value>
void serialize(Archive& archive, Value& value) {
  static_assert(
      !requires {
        Value{BOOST_PP_ENUM(ARATE_MOST_MEMBERS, ARATE_BRACES, ~), {}};
      },
      "this struct has too many members to pack: raise ARATE_MOST_MEMBERS");
  if constexpr (std::is_trivially_copyable_v<Value>) {
    archive(binary_data(&value, sizeof value));
  } else
    BOOST_PP_REPEAT(ARATE_MOST_MEMBERS, ARATE_IF_MEMBERS, ARATE_MOST_MEMBERS) {
      static_assert(sizeof(Value) == 0, "every member needs a default constructor");
    }
}

}  // namespace cereal

namespace arate {

template <typename... Values>
std::string pack(const Values&... values) {
  std::ostringstream bytes;
  cereal::BinaryOutputArchive{bytes}(values...);
  return bytes.str();
}

/// Reads values in the order in which they were packed. Throws if the bytes are cut short.
class Unpacker {
 public:
  explicit Unpacker(const std::string& bytes) : bytes_(bytes), archive_(bytes_) {}

  template <typename Value>
  Value next() {
    Value value{};
    archive_(value);
    return value;
  }

 private:
  std::istringstream bytes_;
  cereal::BinaryInputArchive archive_;
};

template <typename Value>
Value unpack(const std::string& bytes) {
  return Unpacker(bytes).next<Value>();
}

}  // namespace arate

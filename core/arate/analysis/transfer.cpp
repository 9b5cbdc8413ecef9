#include "arate/analysis/transfer.h"

#include <cstring>
#include <stdexcept>
#include <type_traits>

#include "arate/analysis/json.h"

namespace arate {
namespace {

// Writes or reads values, so that each type's fields are listed once for both ways.
template <bool kReading>
class Archive {
 public:
  explicit Archive(std::string_view input = {}) : input_(input) {}

  std::string output() && { return std::move(output_); }

  template <typename... Values>
  void operator()(Values&... values) {
    (visit(values), ...);
  }

 private:
  void copy(void* data, std::size_t size) {
    if (size == 0) return;
    if constexpr (kReading) {
      if (size > input_.size()) throw std::invalid_argument("a packed value is cut short");
      std::memcpy(data, input_.data(), size);
      input_.remove_prefix(size);
    } else {
      output_.append(static_cast<const char*>(data), size);
    }
  }

  template <typename Value>
  void visit(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      copy(&value, sizeof value);
    } else if constexpr (std::is_same_v<Value, std::vector<bool>>) {
      std::vector<char> bytes(value.begin(), value.end());
      visit(bytes);
      if constexpr (kReading) value.assign(bytes.begin(), bytes.end());
    } else if constexpr (requires { value.resize(0); }) {
      std::size_t size = value.size();
      visit(size);
      if constexpr (kReading) value.resize(size);
      if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
        copy(value.data(), size * sizeof value[0]);
      } else {
        for (auto& element : value) visit(element);
      }
    } else if constexpr (requires { value.has_value(); }) {
      bool present = value.has_value();
      visit(present);
      if (present) visit(kReading ? value.emplace() : *value);
    } else {
      fields(value);
    }
  }

  template <typename Element>
  void count_only(std::vector<Element>& elements) {
    std::size_t size = elements.size();
    visit(size);
    if constexpr (kReading) elements.resize(size);
  }

  // Structured bindings stop compiling when a type gains a field that is not listed.
  void fields(Arm& arm) {
    auto& [a, b, c] = arm;
    (*this)(a, b, c);
  }
  void fields(Witness& witness) {
    auto& [a, b, c] = witness;
    (*this)(a, b, c);
  }
  void fields(NullDistribution& distribution) {
    auto& [a, b, c] = distribution;
    (*this)(a, b, c);
  }
  void fields(DirectionResult& result) {
    auto& [a, b, c, d, e, f, g, h, i, j, k] = result;
    (*this)(a, b, c, d, e, f, g, h, i, j, k);
  }
  void fields(TrialDesign& value) {
    auto& [a, b, c, d, e] = value;
    (*this)(a, b, c, d, e);
  }
  void fields(UnitOutcomes& value) {
    auto& [a, b] = value;
    (*this)(a, b);
  }
  void fields(ImportedDesign& value) {
    auto& [a, outcomes, b, c, d] = value;
    (*this)(a, b, c, d);
    count_only(outcomes);
  }
  void fields(DesignDoubt& value) {
    auto& [a, b, c] = value;
    (*this)(a, b, c);
  }
  void fields(StepCounts& value) {
    auto& [a, b, c, d] = value;
    (*this)(a, b, c, d);
  }
  void fields(MarginDistribution& value) {
    auto& [a, b, c, d] = value;
    (*this)(a, b, c, d);
  }
  void fields(DesignCounts& value) {
    auto& [a, b, c, d, e, f] = value;
    (*this)(a, b, c, d, e, f);
  }
  void fields(Part& value) {
    auto& [a, b, c, d, e, f] = value;
    (*this)(a, b, c, d, e, f);
  }
  void fields(Study& study) {
    std::string settings = kReading ? "" : to_text(settings_to_json(study.settings));
    auto& [outcomes, options, a, b, c, d, e, f, g, h, i, j] = study.data;
    (*this)(settings, study.sha256, study.roster_sha256, a, b, c, d, e, f, g, h, i, j);
    count_only(outcomes);
    if constexpr (kReading) {
      study.settings = settings_from_json(Json::parse(settings));
      options = study.settings.import;
    }
  }

  std::string_view input_;
  std::string output_;
};

template <bool kReading>
void visit_outcome(Archive<kReading>& archive, ImportedData& data, int index) {
  archive(index);
  ImportedOutcome& outcome = data.outcomes.at(index);
  archive(outcome.name, outcome.trial.treated, outcome.trial.control);
  if (!data.design.outcomes.empty()) archive(data.design.outcomes.at(index));
}

template <typename Value>
std::string write(const Value& value) {
  Archive<false> archive;
  // Writing changes nothing; it shares its code with reading, which does.
  archive(const_cast<Value&>(value));
  return std::move(archive).output();
}

template <typename Value>
Value read(std::string_view bytes) {
  Value value;
  Archive<true>{bytes}(value);
  return value;
}

}  // namespace

std::string pack(const Study& study) {
  return write(study);
}

std::string pack_outcome(const Study& study, int index) {
  Archive<false> archive;
  visit_outcome(archive, const_cast<ImportedData&>(study.data), index);
  return std::move(archive).output();
}

void unpack_outcome(std::string_view bytes, Study& study) {
  Archive<true> archive(bytes);
  visit_outcome(archive, study.data, 0);
}

std::string pack(const Part& part) {
  return write(part);
}

Study unpack_study(std::string_view bytes) {
  return read<Study>(bytes);
}

Part unpack_part(std::string_view bytes) {
  return read<Part>(bytes);
}

}  // namespace arate

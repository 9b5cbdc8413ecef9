#include "arate/run/transfer.h"

#include <utility>

#include "arate/analysis/packing.h"

namespace arate {
namespace {

struct OutcomeData {
  ImportedOutcome outcome{};
  UnitOutcomes units{};
};

OutcomeData take_outcome(ImportedData& data, int index) {
  return {std::exchange(data.outcomes[index], {}),
          data.design.outcomes.empty() ? UnitOutcomes{}
                                       : std::exchange(data.design.outcomes[index], {})};
}

}  // namespace

void pack_study(Study study, const std::function<void(const std::string&)>& take) {
  std::vector<OutcomeData> outcomes;
  outcomes.reserve(study.comparisons.size());
  for (const auto [sample, index] : study.comparisons) {
    outcomes.push_back(take_outcome(study.samples[sample].data, index));
  }
  std::vector<Sample> samples(study.samples.size());
  samples.swap(study.samples);
  int position = 0;
  take(pack(position, study));
  for (Sample& sample : samples) take(pack(++position, std::exchange(sample, {})));
  for (OutcomeData& outcome : outcomes) take(pack(++position, std::exchange(outcome, {})));
}

std::vector<int> pieces_for(const Study& study, const Job& job) {
  return {0, 1 + study.comparisons[job.comparison].sample,
          1 + static_cast<int>(study.samples.size()) + job.comparison};
}

void unpack_piece(const std::string& piece, Study& study) {
  Unpacker unpacker(piece);
  const auto position = static_cast<std::size_t>(unpacker.next<int>());
  if (position == 0) {
    study = unpacker.next<Study>();
  } else if (position <= study.samples.size()) {
    study.samples[position - 1] = unpacker.next<Sample>();
  } else {
    const auto [sample, index] = study.comparisons.at(position - 1 - study.samples.size());
    ImportedData& data = study.samples[sample].data;
    auto own = unpacker.next<OutcomeData>();
    data.outcomes.at(index) = std::move(own.outcome);
    if (!data.design.outcomes.empty()) data.design.outcomes[index] = std::move(own.units);
  }
}

}  // namespace arate

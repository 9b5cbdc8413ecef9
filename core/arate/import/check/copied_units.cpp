#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/copies.h"
#include "arate/import/check/remedies.h"
#include "arate/import/check/splits.h"

namespace arate::importing {
namespace {

std::optional<std::size_t> repeated_trait(const Stack& stack, const Reading& reading) {
  constexpr int kMostTraits = 12;
  const std::vector<bool> skipped = columns_with_a_role(reading);
  int tried = 0;
  for (std::size_t position = 0; position < skipped.size() && tried < kMostTraits; ++position) {
    const CodedColumn& column = reading.coded(position);
    if (skipped[position] || position == stack.position || column.count() < 4) continue;
    ++tried;
    const RowHash code = [&column](std::size_t row) -> std::optional<std::uint64_t> {
      if (column[row] >= CodedColumn::kNotKept) return std::nullopt;
      return column[row];
    };
    if (hold_same_values(count_by_bucket(stack, reading.arms.roles, code))) return position;
  }
  return std::nullopt;
}

}  // namespace

/// Rounds or imputations that are stacked with no id, and share only the units' other traits.
void check_copied_units(const Reading& reading, Messages& messages) {
  // The members of a cluster share its traits.
  if (reading.options.one_row_each || reading.options.cluster || reading.shape.id ||
      units_may_repeat(messages))
    return;
  for (const Stack& stack : stacks_in(reading)) {
    const auto trait = stack.all_alike() ? repeated_trait(stack, reading) : std::nullopt;
    if (!trait) continue;
    const std::string name = quote(reading.column(stack.position).name);
    return messages.add_doubt(
        {"copied_units", concat("the groups of ", name, " are copies of the same units"),
         concat("The ", count_of(stack.splits.size(), "group"), " of column ", name,
                " have the same values of ", quote(reading.column(*trait).name),
                " in each arm, so they look like the same units over again. If they are rounds, "
                "choose one with a filter. If they are imputations, test the file as it was "
                "before. If they are different units, state that each unit has one row.")});
  }
}

}  // namespace arate::importing

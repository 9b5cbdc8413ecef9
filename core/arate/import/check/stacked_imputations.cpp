#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/copies.h"
#include "arate/import/check/label_order.h"
#include "arate/import/check/remedies.h"

namespace arate::importing {
namespace {

/// As SPSS, SAS, R's mice and Amelia, and Stata name it.
bool names_imputation(std::string_view name) {
  return contains_any(name, "imputation") ||
         is_among(name_key(name), "imp impno impnum impid mim mj imputnm");
}

/// The one group that has dropouts, if there is just one, and those dropouts.
std::optional<std::pair<std::size_t, GroupSplit>> original_of(const Stack& stack,
                                                              const Outcome& outcome,
                                                              const std::vector<Role>& roles) {
  std::optional<std::pair<std::size_t, GroupSplit>> original;
  for (std::size_t row = 0; row < roles.size(); ++row) {
    if (stack.group_of_row[row] < 0 || outcome.has_value[row]) continue;
    const auto group = static_cast<std::size_t>(stack.group_of_row[row]);
    if (!original) original = {group, {}};
    if (original->first != group) return std::nullopt;
    ++(roles[row] == Role::treated ? original->second.treated : original->second.control);
  }
  return original;
}

bool is_imputed(const Stack& stack, const Outcome& outcome, const std::vector<Role>& roles) {
  const auto original = original_of(stack, outcome, roles);
  // Stata's mlong style repeats only the units that were incomplete.
  if (!stack.all_alike()) {
    return original && original->second.size() >= 5 &&
           original->second == stack.splits[original->first == 0 ? 1 : 0];
  }
  const auto buckets = count_by_bucket(stack, roles, hash_of_outcome(outcome));
  if (hold_same_values(buckets)) return true;
  if (!original || original->second.size() < 5 ||
      original->second.size() + 5 > stack.splits[0].size())
    return false;
  return std::all_of(buckets.begin(), buckets.end(), [&](const std::vector<int>& counts) {
    return counts.empty() ||
           counts[original->first] == *std::min_element(counts.begin(), counts.end());
  });
}

void doubt_stack(const Stack& stack, const Outcome& outcome, const Reading& reading,
                 Messages& messages) {
  const std::string& name = reading.column(stack.position).name;
  const auto original = original_of(stack, outcome, reading.arms.roles);
  const std::string_view value = original ? stack.values[original->first] : "";
  DataDoubt doubt{
      "stacked_imputations", concat("the groups of ", quote(name), " are copies of the same units"),
      concat("The ", count_of(stack.splits.size(), "group"), " of column ", quote(name),
             " look like copies of the same units, as when imputations are stacked. Each unit is "
             "then counted several times, and the dropouts' outcomes are made up. ",
             original ? concat("Test only the original rows, where it is ",
                               value.empty() ? "blank" : quote(value), ".")
                      : "Test the file as it was before anything was imputed.",
             " If these are all different units, state that each unit has one row.")};
  if (!value.empty()) {
    doubt.remedy = {"Test only the original rows",
                    {{"where", appended(reading.options.where, {equality_text(name, value)})}}};
    const auto& blocks = reading.design.columns.blocks;
    OptionTexts others;
    for (const std::size_t position : blocks) {
      if (position != stack.position) others.push_back(reading.column(position).name);
    }
    if (others.size() < blocks.size()) {
      doubt.remedy->options.push_back({"block", others});
      if (reading.options.assignment)
        doubt.remedy->options.push_back({"assignment", OptionTexts{}});
    }
  }
  messages.add_doubt(std::move(doubt));
}

}  // namespace

/// Copies of the trial that share the reporters' outcomes, and differ in the dropouts'.
void check_stacked_imputations(const Reading& reading, Messages& messages) {
  if (reading.options.one_row_each) return;
  for (const Stack& stack : stacks_in(reading)) {
    const std::string& name = reading.column(stack.position).original_name;
    const bool named = names_imputation(name);
    // Outcomes that stay the same over time are long data.
    if (!named && names_time(name)) continue;
    for (const Outcome& outcome : reading.outcomes) {
      if (!named && !is_imputed(stack, outcome, reading.arms.roles)) continue;
      // An outcome that was never imputed would not show which rows are the original.
      const auto telling =
          std::find_if(reading.outcomes.begin(), reading.outcomes.end(), [&](const Outcome& each) {
            return original_of(stack, each, reading.arms.roles).has_value();
          });
      return doubt_stack(stack, telling == reading.outcomes.end() ? outcome : *telling, reading,
                         messages);
    }
  }
}

}  // namespace arate::importing

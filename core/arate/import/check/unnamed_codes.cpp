#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/remedies.h"
#include "arate/import/values/likely_codes.h"

namespace arate::importing {
namespace {

/// Several codes may each have an answer of their own.
std::vector<DataRemedy> other_readings(const std::string& column,
                                       const std::vector<std::string>& codes,
                                       const ImportOptions& options) {
  std::vector<DataRemedy> remedies;
  for (const std::string& code : codes) {
    if (codes.size() > 1) remedies.push_back(reading_as_missing(options, column, {code}));
    remedies.push_back(
        {concat(quote(code), " in ", quote(column), " is a real value"),
         {{"level_in", appended(options.level_in, {concat(column, "=", code, "=", code)})}}});
  }
  return remedies;
}

void doubt_codes(const std::string& column, const std::vector<std::string>& codes,
                 const ImportOptions& options, Messages& messages) {
  if (codes.empty()) return;
  const bool one = codes.size() == 1;
  messages.add_doubt(
      {"likely_code", concat(quote_list(codes), " in ", quote(column), " may mean missing"),
       concat("Column ", quote(column), " has ", quote_list(codes),
              one ? ", which is read as a number. If it means"
                  : ", which are read as numbers. If they mean",
              " that the outcome was not reported, name ",
              one ? "it as a missing code." : "them as missing codes."),
       reading_as_missing(options, column, codes), other_readings(column, codes, options)});
}

}  // namespace

/// Values such as -99 that are read as numbers, but may stand for "missing".
void check_unnamed_codes(const Reading& reading, Messages& messages) {
  const DesignReading& design = reading.design;
  for (std::size_t index = 0; index < design.covariates.size(); ++index) {
    const ColumnInfo& column = reading.column(design.columns.covariates[index]);
    if (design.covariates[index].is_text || design.covariates[index].columns.empty()) continue;
    const auto codes = likely_missing_codes(design.covariates[index].columns[0], column);
    if (codes.empty()) continue;
    messages.warnings.push_back(
        concat("The covariate ", quote(column.name), " has ", quote_list(codes),
               ", read as a number. If that means that it is unknown, leave those cells blank."));
  }
  for (const Covariate* baseline : design.distinct_baselines()) {
    doubt_codes(baseline->name, baseline->likely_missing_codes, reading.options, messages);
  }
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    doubt_codes(reading.outcome_name(index), reading.outcomes[index].likely_missing_codes,
                reading.options, messages);
  }
}

}  // namespace arate::importing

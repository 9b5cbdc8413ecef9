#include "arate/simulate/simulate_json.h"

#include <cmath>

#include "arate/analysis/json.h"
#include "arate/error.h"

namespace arate {

Json tally_json(const Tally& tally) {
  const auto rates = [&](int rejections) {
    const double rate = static_cast<double>(rejections) / tally.reps;
    return Json{{"rejections", rejections},
                {"rejection_rate", rate},
                {"standard_error", std::sqrt(rate * (1 - rate) / tally.reps)}};
  };
  Json json{{"reps", tally.reps}};
  json.update(rates(tally.rejections));
  json.update({{"undecided", tally.undecided},
               {"contradicted", tally.contradicted},
               {"naive", rates(tally.naive_rejections)},
               {"lee", rates(tally.lee_rejections)}});
  return json;
}

Tally tally_from_json(const Json& json) {
  return {json.at("reps"),
          json.at("rejections"),
          json.at("undecided"),
          json.at("contradicted"),
          json.at("naive").at("rejections"),
          json.at("lee").at("rejections")};
}

Json design_json(const Design& design) {
  return {{"n", design.units},      {"treated", design.treated}, {"always", design.always_share},
          {"if", design.if_share},  {"effect", design.effect},   {"if_shift", design.if_shift},
          {"spread", design.spread}};
}

Design design_from_json(const Json& json) {
  const auto number = [&](const std::string& field) {
    if (!json.contains(field) || !json[field].is_number()) {
      throw InputError("The design's " + field + " must be a number.");
    }
    return json[field].get<double>();
  };
  const auto count = [&](const std::string& field) {
    const double value = number(field);
    if (value != std::floor(value) || std::abs(value) > 1e9) {
      throw InputError("The design's " + field + " must be a whole number of units.");
    }
    return static_cast<int>(value);
  };
  const Design design{count("n"),       count("treated"),   number("always"), number("if"),
                      number("effect"), number("if_shift"), number("spread")};
  validate(design);
  return design;
}

}  // namespace arate

#include "arate/simulate/simulate_json.h"

#include <cmath>

#include "arate/analysis/options/declare.h"

namespace arate {
namespace {

template <auto kMember>
Option<Design> option(const char* name, const char* placeholder, const char* help) {
  return declare<Design, kMember>("Design", name, placeholder, help);
}

}  // namespace

const std::vector<Option<Design>>& scenario_options() {
  // clang-format off
  static const std::vector<Option<Design>> kTable{
      option<&Design::units>("n", "N", "Units in each trial"),
      option<&Design::treated>("treated", "N", "Units treated (default: half)"),
      option<&Design::always_share>("always", "SHARE", "The share of always-reporters"),
      option<&Design::if_share>("if", "SHARE", "The share who report only if treated"),
      option<&Design::effect>("effect", "X",
          "The average effect on always-reporters, in control SDs"),
      option<&Design::if_shift>("if_shift", "X", "How much higher the if-reporters' outcomes are"),
      option<&Design::spread>("spread", "X",
          "The SD of treated outcomes; other than 1, effects vary"),
      option<&Design::blocks>("blocks", "N", "Blocks to assign within"),
      option<&Design::block_correlation>("block_correlation", "SHARE",
          "The share of the outcome's variance that lies between blocks"),
      option<&Design::cluster_size>("cluster_size", "N",
          "The mean size of the clusters that are assigned whole"),
      option<&Design::size_variation>("size_variation", "SHARE",
          "How far the clusters' sizes range on each side of their mean"),
      option<&Design::cluster_correlation>("cluster_correlation", "SHARE",
          "The share of the outcome's variance that lies between clusters"),
      option<&Design::baseline_correlation>("baseline_correlation", "R",
          "A baseline's correlation with the outcome; 0 for none"),
  };
  // clang-format on
  return kTable;
}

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
  json["ignoring_design"] = tally.ignoring_design ? rates(*tally.ignoring_design) : Json();
  return json;
}

Tally tally_from_json(const Json& json) {
  const Json& ignoring = json.at("ignoring_design");
  return {json.at("reps"),
          json.at("rejections"),
          json.at("undecided"),
          json.at("contradicted"),
          json.at("naive").at("rejections"),
          json.at("lee").at("rejections"),
          ignoring.is_null() ? std::nullopt : std::optional(ignoring.at("rejections").get<int>())};
}

Json design_json(const Design& design) {
  Json json;
  for (const Option<Design>& option : scenario_options())
    json[option.info.name] = option.write(design);
  return json;
}

Design design_from_json(const Json& json) {
  Design design;
  read_options(scenario_options(), json, design);
  if (!json.contains("treated")) {
    design.treated = design.cluster_size > 1
                         ? design.in_clusters(design.units) / 2 * design.cluster_size
                         : design.units / 2;
  }
  validate(design);
  return design;
}

}  // namespace arate

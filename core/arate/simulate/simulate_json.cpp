#include "arate/simulate/simulate_json.h"

#include <cmath>

#include "arate/analysis/options/declare.h"

namespace arate {
namespace {

template <auto kMember>
Option<Scenario> option(const char* name, const char* placeholder, const char* help) {
  return declare<Scenario, kMember>("Design", name, placeholder, help);
}

}  // namespace

const std::vector<Option<Scenario>>& scenario_options() {
  // clang-format off
  static const std::vector<Option<Scenario>> kOptions{
      option<&Scenario::units>("n", "N", "Units in each trial"),
      option<&Scenario::treated>("treated", "N", "Units treated (default: half)"),
      option<&Scenario::always_share>("always", "SHARE", "The share of always-reporters"),
      option<&Scenario::if_share>("if", "SHARE", "The share who report only if treated"),
      option<&Scenario::effect>("effect", "X",
          "The average effect on always-reporters, in control SDs"),
      option<&Scenario::if_shift>("if_shift", "X", "How much higher the if-reporters' outcomes are"),
      option<&Scenario::spread>("spread", "X",
          "The SD of treated outcomes; other than 1, effects vary"),
      option<&Scenario::blocks>("blocks", "N", "Blocks to assign within"),
      option<&Scenario::block_correlation>("block_correlation", "SHARE",
          "The share of the outcome's variance that lies between blocks"),
      option<&Scenario::cluster_size>("cluster_size", "N",
          "The mean size of the clusters that are assigned whole"),
      option<&Scenario::size_variation>("size_variation", "SHARE",
          "How far the clusters' sizes range on each side of their mean"),
      option<&Scenario::cluster_correlation>("cluster_correlation", "SHARE",
          "The share of the outcome's variance that lies between clusters"),
      option<&Scenario::baseline_correlation>("baseline_correlation", "R",
          "A baseline's correlation with the outcome; 0 for none"),
      option<&Scenario::if_control_share>("if_control", "SHARE",
          "The share who report only as controls: dropout that treatment causes, or defiers"),
      option<&Scenario::if_control_shift>("if_control_shift", "X", "How much higher their outcomes are"),
      option<&Scenario::groups>("groups", "N", "Groups that are known before treatment"),
      option<&Scenario::group_correlation>("group_correlation", "SHARE",
          "The share of the outcome's variance that lies between groups"),
      option<&Scenario::opposite>("opposite", "",
          "Treatment keeps people in for half of the groups, and drives them out of the rest"),
      option<&Scenario::within>("within", "", "The test trims within the groups"),
      option<&Scenario::event_rate>("event_rate", "SHARE",
          "Makes outcomes 0 or 1: the controls' chance of a 1, to which the effect adds"),
  };
  // clang-format on
  return kOptions;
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

Json scenario_json(const Scenario& scenario) {
  Json json;
  for (const Option<Scenario>& option : scenario_options())
    json[option.info.name] = option.write(scenario);
  return json;
}

Scenario scenario_from_json(const Json& json) {
  Scenario scenario;
  read_options(scenario_options(), json, scenario);
  if (!json.contains("treated")) {
    scenario.treated = scenario.cluster_size > 1
                           ? scenario.in_clusters(scenario.units) / 2 * scenario.cluster_size
                           : scenario.units / 2;
  }
  validate(scenario);
  return scenario;
}

}  // namespace arate

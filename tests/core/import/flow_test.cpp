#include "import/helpers.h"
#include "import/inspected.h"

namespace arate::testing {
namespace {

TEST_CASE("each arm's units are counted from assignment to the reasons for loss") {
  const std::string file =
      "arm,y,site,w,age,why\n"
      "T,1,A,1,30,\nT,2,A,1,30,\nT,,A,1,30,Moved\nT,,A,1,30,moved\nT,,A,1,30,\nT,5,A,0,30,\nT,6,B,"
      "1,30,\nT,,B,1,30,Ill\nt,7,A,1,9,\n"
      "C,3,A,1,30,Ill\nC,4,A,1,30,\nC,,A,1,30,Ill\nC,8,A,1,9,\nC,8,A,1,,\nC,9,B,0,30,\nX,1,A,1,9,"
      "\n";
  const ImportedData data = import_trials(file, {.treated = "T",
                                                 .control = "C",
                                                 .blocks = {"site"},
                                                 .weight = "w",
                                                 .where = {"age>18"},
                                                 .drop_blank = {"age"},
                                                 .reason = "why"});
  const auto counts = [](const ArmFlow& flow) {
    return std::vector{flow.assigned, flow.outside_subgroup, flow.zero_weight, flow.one_arm_block};
  };
  CHECK(counts(data.treated_flow) == std::vector{9, 1, 1, 2});
  CHECK(counts(data.control_flow) == std::vector{6, 2, 1, 0});
  Json reasons;
  for (const auto& [reason, treated, control] : data.outcomes[0].reasons)
    reasons.push_back({reason, treated, control});
  CHECK(reasons == Json::parse(R"([["Moved", 2, 0], ["Ill", 0, 1], ["not given", 1, 0]])"));
}

constexpr const char* kVisits =
    "id,t,treat,y,z,why\n1,1,1,,5,ill\n1,2,1,,,moved\n2,1,1,3,6,left\n3,1,0,2,7,\n3,2,0,4,,\n4,1,0,"
    "1,8,\n4,2,0,6,9,\n";
const ImportOptions kAtSecondVisit{
    .outcomes = {"y"}, .id = "id", .time = "t", .at = "2", .reason = "why"};

TEST_CASE("in long data the reason is that of the outcome's time, or else of any") {
  const auto reasons = import_trials(kVisits, kAtSecondVisit).outcomes[0].reasons;
  REQUIRE(reasons.size() == 2);
  CHECK(reasons[0].reason == "left");
  CHECK(reasons[1].reason == "moved");
}

TEST_CASE("an inspection gives each column of numbers its share missing at the outcome's time") {
  const Json columns = inspect(kVisits, kAtSecondVisit)["columns"];
  CHECK(columns[3]["missing_share"] == 0.5);
  CHECK(columns[4]["missing_share"] == 0.75);
  CHECK(columns[5]["missing_share"].is_null());
}

}  // namespace
}  // namespace arate::testing

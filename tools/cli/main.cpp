// Declares the flags, and turns errors into messages and exit statuses.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <iostream>

#include "arate/analysis/options/list.h"
#include "arate/planning/plan_json.h"
#include "arate/report/export_list.h"
#include "arate/report/formats/text_table.h"
#include "arate/run_study.h"
#include "arate/simulate/simulate_json.h"
#include "arate/version.h"
#include "arguments.h"
#include "commands.h"

namespace arate::cli {
namespace {

constexpr int kBadInput = 2;

std::string help_for(const OptionInfo& info, const Json& preset) {
  std::string help = info.help;
  if (!info.choices.empty()) help += fmt::format(": {}", fmt::join(info.choices, ", "));
  if (preset.is_null() || preset.is_boolean() || help.find("(default") != std::string::npos)
    return help;
  return fmt::format(
      "{} (default: {})", help,
      preset.is_string() ? preset.get<std::string>() : fmt::format("{}", preset.get<double>()));
}

void add_flag(CLI::App& command, const OptionInfo& info, const Json& preset, Arguments& arguments) {
  std::vector<std::string>& words =
      arguments.options.emplace(info.name, Arguments::Given{info.form}).first->second.words;
  const std::string flag = flag_for(info.name);
  if (info.form == FlagForm::on_off) {
    command
        .add_flag_callback(
            flag, [&words] { words = {"true"}; }, info.help)
        ->group(info.group);
    return;
  }
  const bool repeats = info.form == FlagForm::texts || info.form == FlagForm::numbered_texts;
  command.add_option(flag)
      ->description(help_for(info, preset))
      ->type_name(info.placeholder)
      ->group(info.group)
      ->each([&words](const std::string& word) { words.push_back(word); })
      ->multi_option_policy(repeats ? CLI::MultiOptionPolicy::TakeAll
                                    : CLI::MultiOptionPolicy::Throw);
}

template <typename Target>
void add_flags(CLI::App& command, const std::vector<Option<Target>>& list, const Target& presets,
               Arguments& arguments) {
  for (const auto& option : list) add_flag(command, option.info, option.write(presets), arguments);
}

int run(int count, char** words) {
  CLI::App app(
      "Tests a treatment's effect on always-reporters in a randomized trial with dropouts.",
      "arate");
  app.set_version_flag("--version", "arate " + std::string(version()));
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(28);

  Arguments test_arguments;
  std::string file;
  std::string format = "text";
  bool json = false;
  CLI::App& test = *app.add_subcommand("test", "Test the trial in a file");
  test.add_option("FILE", file,
                  "CSV, other delimited text, Excel, Stata or SPSS; - for standard input")
      ->required()
      ->type_name("");
  add_flags(test, all_options(), {}, test_arguments);
  CLI::Option* json_flag =
      test.add_flag("--json", json, "The same as --format json")->group("Output");
  bool explain = false;
  CLI::Option* explain_flag =
      test.add_flag("--explain", explain,
                    "Print all that there is to say: the same as --format explain")
          ->excludes(json_flag)
          ->group("Output");
  OptionInfo formats{.name = "format", .placeholder = "NAME", .help = "What to print"};
  for (const report::Export& one : report::all_exports()) formats.choices.push_back(one.name);
  test.add_option("--format", format, help_for(formats, format))
      ->type_name("NAME")
      ->excludes(json_flag, explain_flag)
      ->group("Output");

  Arguments simulate_arguments;
  CLI::App& simulate = *app.add_subcommand("simulate", "Measure size or power on simulated trials");
  add_flags(simulate, scenario_options(), {}, simulate_arguments);
  add_flags(simulate, replication_options(), {}, simulate_arguments);
  std::vector<Option<Settings>> test_options = all_options();
  std::erase_if(test_options, [](const auto& option) {
    return option.info.group != kTestGroup || option.info.name == "interval";
  });
  add_flags(simulate, test_options, {.test = {.stop_at = StopAt::decision}}, simulate_arguments);
  simulate.add_flag("--json", json, "Print JSON")->group("Output");

  Arguments plan_arguments;
  CLI::App& plan = *app.add_subcommand("plan", "Find how many units or clusters a trial needs");
  add_flags(plan, planning::plan_options(), {}, plan_arguments);
  plan.add_flag("--json", json, "Print JSON")->group("Output");

  try {
    app.parse(count, words);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kBadInput;
  }
  if (test.parsed()) {
    std::cout << test_command(file, settings_from_json(test_arguments.json()),
                              json      ? "json"
                              : explain ? "explain"
                                        : format);
  } else if (simulate.parsed()) {
    std::cout << simulate_command(simulate_arguments.json(), json);
  } else if (plan.parsed()) {
    std::cout << plan_command(plan_arguments.json(), json);
  } else {
    std::cerr << app.help();
    return kBadInput;
  }
  if (!std::cout.flush()) throw std::runtime_error("The output could not be written.");
  return 0;
}

void complain(const std::string& message) {
  std::istringstream lines(message);
  for (std::string line; std::getline(lines, line);)
    std::cerr << "arate: " << report::printable(line) << '\n';
}

}  // namespace
}  // namespace arate::cli

int main(int count, char** words) {
  using arate::cli::complain;
  try {
    return arate::cli::run(count, words);
  } catch (const arate::InputError& error) {
    std::string flags;
    for (const std::string& option : error.options())
      flags += (flags.empty() ? "\nOptions: " : ", ") + arate::flag_for(option);
    complain(error.what() + flags);
    return arate::cli::kBadInput;
  } catch (const arate::Cancelled& error) {
    complain(error.what());
    return 128 + SIGINT;
  } catch (const std::bad_alloc&) {
    complain("There is not enough memory. Use fewer draws, or the asymptotic method.");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return 1;
}

// Declares the flags, and turns errors into messages and exit statuses.

#include <CLI/CLI.hpp>
#include <iostream>
#include <span>

#include "arate/report/exports.h"
#include "arate/report/table_formats.h"
#include "arate/version.h"
#include "commands.h"

namespace arate::cli {
namespace {

constexpr int kBadInput = 2;

struct Flag {
  const char* option;
  const char* value;
  const char* help;
  bool repeats = false;
};

constexpr Flag kDataFlags[] = {
    {"treatment", "COL", "The column of assigned arms (default: guessed)"},
    {"outcome", "COL", "The outcome's column; repeat for several (default: guessed)", true},
    {"reported", "COL", "A column that is 1 for those who reported; one, or one per outcome", true},
    {"treated", "VALUE", "The treated arm's value in the treatment column"},
    {"control", "VALUE", "The control arm's value; with both named, other rows are left out"},
    {"missing", "CODE", "An outcome value that means missing; may be repeated", true},
    {"levels", "TEXT=NUMBER", "The number for a text outcome; may be repeated", true},
    {"decimal", "MARK", "point or comma"},
    {"delimiter", "NAME", "comma, semicolon, tab, pipe or space"},
    {"encoding", "NAME", "utf-8, utf-16le, utf-16be or windows-1252"},
    {"header_row", "N", "The row of column names; 0 for none"},
    {"first_data_row", "N", "The first row of data"},
};

constexpr Flag kTestFlags[] = {
    {"method", "NAME", "randomization (default) or asymptotic"},
    {"direction", "NAME", "How treatment moves reporting: either (default), raises or lowers"},
    {"null", "X", "The effect under the null hypothesis (default: 0)"},
    {"alpha", "A", "The test's level (default: 0.05)"},
    {"beta", "B", "The pretest's level, below alpha (default: 0.005)"},
    {"statistic", "NAME", "t0, t1 or t2 (default)"},
    {"draws", "N", "A number, exact, or auto (default): exact if affordable, else 10,000"},
    {"seed", "S", "The seed of the random draws (default: 1)"},
    {"solver", "NAME", "auto (default), exhaustive, search, or glpk for up to 50 units"},
    {"stop_at", "RULE", "precision (default for test) or decision (default for simulate)"},
    {"effort", "X", "Multiplies the work allowed before giving up (default: 1)"},
    {"time_limit", "SECONDS", "Return the bracket proved by then"},
};

constexpr Flag kDesignFlags[] = {
    {"n", "N", "Units in each trial (default: 100)"},
    {"treated", "N", "Units treated (default: half)"},
    {"always", "SHARE", "The share of always-reporters (default: 0.9)"},
    {"if", "SHARE", "The share who report only if treated (default: 0.05)"},
    {"effect", "X", "The average effect on always-reporters, in control SDs (default: 1)"},
    {"if_shift", "X", "How much higher the if-reporters' outcomes are (default: 0)"},
    {"spread", "X", "The SD of treated outcomes; other than 1, effects vary (default: 1)"},
    {"reps", "N", "Trials to simulate (default: 1000)"},
    {"first_rep", "K", "The first trial's number, to split a study into shards (default: 1)"},
    {"threads", "N", "Threads to use (default: all cores)"},
};

void declare(CLI::App& command, const char* group, std::span<const Flag> flags,
             Arguments& arguments) {
  for (const Flag& flag : flags) {
    std::vector<std::string>& words = arguments.words[flag.option];
    command.add_option(report::flag_for(flag.option), flag.help)
        ->type_name(flag.value)
        ->group(group)
        ->each([&words](const std::string& word) { words.push_back(word); })
        ->multi_option_policy(flag.repeats ? CLI::MultiOptionPolicy::TakeAll
                                           : CLI::MultiOptionPolicy::Throw);
  }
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
  bool interval = false;
  CLI::App& test = *app.add_subcommand("test", "Test the trial in a file");
  test.add_option("FILE", file, "CSV, other delimited text, or Stata; - for standard input")
      ->required()
      ->type_name("");
  declare(test, "Data", kDataFlags, test_arguments);
  declare(test, "Test", kTestFlags, test_arguments);
  test.add_flag("--interval", interval, "Also find the confidence interval")->group("Test");
  CLI::Option* json_flag =
      test.add_flag("--json", json, "The same as --format json")->group("Output");
  test.add_option("--format", format,
                  "text (default), json, paragraph, csv, markdown, latex, witness or command")
      ->check(CLI::IsMember(
                  {"text", "json", "paragraph", "csv", "markdown", "latex", "witness", "command"})
                  .description(""))
      ->type_name("NAME")
      ->excludes(json_flag)
      ->group("Output");

  Arguments simulate_arguments;
  CLI::App& simulate = *app.add_subcommand("simulate", "Measure size or power on simulated trials");
  declare(simulate, "Design", kDesignFlags, simulate_arguments);
  declare(simulate, "Test", kTestFlags, simulate_arguments);
  simulate.add_flag("--json", json, "Print JSON")->group("Output");

  try {
    app.parse(count, words);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kBadInput;
  }
  if (test.parsed()) {
    Settings settings = test_arguments.settings();
    settings.interval = interval;
    std::cout << test_command(file, settings, json ? "json" : format);
  } else if (simulate.parsed()) {
    std::cout << simulate_command(simulate_arguments, json);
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
  } catch (const arate::ImportError& error) {
    std::string flags;
    for (const std::string& option : error.options())
      flags += (flags.empty() ? "\nOptions: " : ", ") + arate::report::flag_for(option);
    complain(error.what() + flags);
    return arate::cli::kBadInput;
  } catch (const arate::InputError& error) {
    complain(error.what());
    return arate::cli::kBadInput;
  } catch (const std::bad_alloc&) {
    complain("There is not enough memory. Use fewer draws, or the asymptotic method.");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return 1;
}

// Converts, calls the core, and converts back. `Core` in src/protocol.ts gives the types.

#include <emscripten/bind.h>
#include <emscripten/heap.h>

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/analysis/settings_json.h"
#include "arate/classroom/classroom.h"
#include "arate/earlier/saved.h"
#include "arate/import/json.h"
#include "arate/import/read/size_limits.h"
#include "arate/report/result_json.h"
#include "arate/run/data_source.h"
#include "arate/run/report_json.h"
#include "arate/run/saved_result.h"
#include "arate/run/transfer.h"

namespace {

using emscripten::val;
using namespace arate;

val view_of(const std::string& bytes) {
  return val(emscripten::typed_memory_view(bytes.size(),
                                           reinterpret_cast<const unsigned char*>(bytes.data())));
}

// One bulk copy; Embind's own conversion of a string makes two, byte by byte.
std::string from_array(const val& array) {
  std::string bytes(array["length"].as<std::size_t>(), '\0');
  view_of(bytes).call<void>("set", array);
  return bytes;
}

// The limit on size is for the user's files, not for what is made of them.
std::string from_file(const val& array) {
  importing::check_file_size(static_cast<std::uint64_t>(array["length"].as<double>()));
  return from_array(array);
}

// What the user gave as data or as a roster: a file, columns that `fromColumns` packed, or null.
class Given {
 public:
  explicit Given(const val& array) {
    if (array.isNull()) return;
    bytes_ = from_file(array);
    columns_ = unpack_columns(*bytes_);
    if (columns_) bytes_.reset();
  }

  const std::optional<std::string>& bytes() const { return bytes_; }
  std::optional<DataSource> source() const {
    if (columns_) return DataSource(*columns_);
    return bytes_;
  }

 private:
  std::optional<std::string> bytes_;
  std::optional<DataColumns> columns_;
};

Study study_from(const val& pieces) {
  Study study;
  for (const val& piece : emscripten::vecFromJSArray<val>(pieces)) {
    unpack_piece(from_array(piece), study);
  }
  return study;
}

val to_array(const std::string& bytes) {
  return view_of(bytes).call<val>("slice");
}

// A reply of JSON and, for some calls, arrays of bytes. The JSON is bytes too, since those pass
// between threads without a copy, and a report has millions.
val reply(const std::string& json, const std::vector<val>& pieces = {}) {
  val object = val::object();
  object.set("json", to_array(json));
  object.set("pieces", val::array(pieces));
  return object;
}

// Exceptions would reach JavaScript without their message.
template <typename Call>
val guarded(Call call) {
  Json failure;
  try {
    return call();
  } catch (const InputError& error) {
    failure = {{"kind", "input"}, {"message", error.what()}, {"options", error.options()}};
  } catch (const std::bad_alloc&) {
    failure = {{"kind", "memory"},
               {"message",
                "There is not enough memory. Use fewer draws or a smaller file, or use the command "
                "line."}};
  } catch (const std::exception& error) {
    failure = {{"kind", "internal"}, {"message", std::string("arate failed: ") + error.what()}};
  }
  val object = val::object();
  object.set("failure", to_text(failure));
  return object;
}

Json parse(const std::string& text) {
  Json json = Json::parse(text, nullptr, false);
  if (json.is_discarded()) throw InputError("The options hold text that is not valid Unicode.");
  return json;
}

val about() {
  return guarded([] { return reply(about_json()); });
}

val inspect(const val& data, const val& roster, const std::string& options, bool ask) {
  return guarded([&] {
    using importing::WhenUnsure;
    return reply(importing::inspect_to_json({*Given(data).source(), Given(roster).source()},
                                            import_options_from_json(parse(options)),
                                            ask ? WhenUnsure::ask : WhenUnsure::warn));
  });
}

val open_data(const val& data, const val& roster, const std::string& options) {
  return guarded([&] {
    const Settings settings = settings_from_json(parse(options));
    Study study = open_study({*Given(data).source(), Given(roster).source()}, settings);
    Json jobs = Json::array();
    for (const Job& job : study.jobs) {
      jobs.push_back({{"comparison", job.comparison},
                      {"stage", name(job.stage)},
                      {"pieces", pieces_for(study, job)}});
    }
    std::vector<val> pieces;
    pack_study(std::move(study),
               [&](const std::string& piece) { pieces.push_back(to_array(piece)); });
    return reply(to_text(jobs), pieces);
  });
}

val run(const val& packed_study, int job, int workers, bool with_plots, const val& on_progress) {
  return guarded([&] {
    const Study study = study_from(packed_study);
    const Monitor monitor = [&](const Progress& progress) {
      const JobStatus status = status_of(study, job, progress);
      on_progress(progress.fraction, progress.bracket.lower, progress.bracket.upper,
                  progress.interval_lower, progress.interval_upper, status.activity, status.proved);
      return true;
    };
    return reply("null", {to_array(run_job(study, job, {workers, with_plots, monitor}))});
  });
}

// With a file name, the whole report; without, the result alone.
val assemble_parts(const val& packed_study, const val& packed_parts, const val& file_name) {
  return guarded([&] {
    const Study study = study_from(packed_study);
    Parts parts;
    for (const val& part : emscripten::vecFromJSArray<val>(packed_parts)) {
      parts.push_back(part.isNull() ? std::nullopt : std::optional(from_array(part)));
    }
    return reply(file_name.isNull() ? to_text(report::result_json(assemble(study, parts)))
                                    : report_json(study, parts, file_name.as<std::string>()));
  });
}

val read_saved(const val& text, const val& data) {
  return guarded([&] {
    SavedRun saved = read_saved_run(from_file(text));
    const Given given(data);
    bool matches = given.source() && hash_of(*given.source()) == saved.sha256;
    if (given.bytes() && !matches && !saved.settings.import.sheet) {
      saved.settings.import.sheet = earlier::sheet_with_hash(*given.bytes(), saved.sha256);
      matches = saved.settings.import.sheet.has_value();
    }
    return reply(to_text({{"settings", settings_to_json(saved.settings)},
                          {"version", saved.version},
                          {"sha256", saved.sha256},
                          {"matches", given.source() ? Json(matches) : Json()}}));
  });
}

val view_saved(const val& text) {
  return guarded([&] { return reply(to_text(saved_view(from_file(text)))); });
}

val hash(const val& data) {
  return guarded([&] { return reply(to_text(hash_of(*Given(data).source()))); });
}

val classroom(const std::string& request) {
  return guarded([&] { return reply(classroom_call(request)); });
}

double heap_bytes() {
  return static_cast<double>(emscripten_get_heap_size());
}

}  // namespace

EMSCRIPTEN_BINDINGS(arate) {
  emscripten::function("about", &about);
  emscripten::function("inspect", &inspect);
  emscripten::function("open", &open_data);
  emscripten::function("run", &run);
  emscripten::function("assemble", &assemble_parts);
  emscripten::function("readSaved", &read_saved);
  emscripten::function("viewSaved", &view_saved);
  emscripten::function("hash", &hash);
  emscripten::function("classroom", &classroom);
  emscripten::function("heapBytes", &heap_bytes);
}

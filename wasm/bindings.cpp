// Converts, calls the core, and converts back. `Core` in src/protocol.ts gives the types.

#include <emscripten/bind.h>
#include <emscripten/heap.h>

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/analysis/saved_sheet.h"
#include "arate/analysis/sha256.h"
#include "arate/analysis/transfer.h"
#include "arate/classroom/classroom.h"
#include "arate/import/json.h"
#include "arate/import/read/size_limits.h"
#include "arate/report/report_json.h"
#include "arate/report/result_json.h"
#include "arate/report/saved_result.h"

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

std::optional<std::string> from_file_or_null(const val& array) {
  return array.isNull() ? std::nullopt : std::optional(from_file(array));
}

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

// A reply of JSON text and, for some calls, arrays of bytes.
val reply(const std::string& json, const std::vector<val>& pieces = {}) {
  val object = val::object();
  object.set("json", json);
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
  return guarded([] { return reply(report::about_json()); });
}

val inspect(const val& data, const val& roster, const std::string& options, bool ask) {
  return guarded([&] {
    using importing::WhenUnsure;
    return reply(importing::inspect_to_json({from_file(data), from_file_or_null(roster)},
                                            import_options_from_json(parse(options)),
                                            ask ? WhenUnsure::ask : WhenUnsure::warn));
  });
}

val open_data(const val& data, const val& roster, const std::string& options) {
  return guarded([&] {
    const Settings settings = settings_from_json(parse(options));
    Study study = open_study(from_file(data), settings, from_file_or_null(roster));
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
    const Result result = assemble(study, parts);
    return reply(file_name.isNull() ? to_text(report::result_json(result))
                                    : report::report_json(result, file_name.as<std::string>()));
  });
}

val read_saved(const val& text, const val& data) {
  return guarded([&] {
    report::SavedResult saved = report::read_saved_result(from_file(text));
    const std::optional<std::string> bytes = from_file_or_null(data);
    bool matches = bytes && sha256(*bytes) == saved.sha256;
    if (bytes && !matches && !saved.settings.import.sheet) {
      saved.settings.import.sheet = sheet_with_hash(*bytes, saved.sha256);
      matches = saved.settings.import.sheet.has_value();
    }
    return reply(to_text({{"settings", settings_to_json(saved.settings)},
                          {"version", saved.version},
                          {"sha256", saved.sha256},
                          {"matches", bytes ? Json(matches) : Json()}}));
  });
}

val view_saved(const val& text) {
  return guarded([&] { return reply(report::saved_view_json(from_file(text))); });
}

val hash(const val& data) {
  return guarded([&] { return reply(to_text(sha256(from_file(data)))); });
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

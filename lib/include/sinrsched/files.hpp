// The files of the command line, read, written and verified. Each option is the command's option of
// that name. A file appears whole or not at all, and takes the place of any that is there.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <sinrsched/solve.hpp>
#include <string>
#include <vector>

namespace sinrsched {

// What is unset is told from the file, or is the default.
struct ImportOptions {
  std::filesystem::path links = {};
  std::map<std::string, std::string> columns = {};  // for a role, a name or a number from 1
  std::string encoding = {};
  // Each is one of the words that `import --help` lists.
  std::string direction = {}, signals = {}, matrix = {}, matrix_rows = {}, crs_unit = {};
  std::optional<std::int64_t> channel = {};
  std::optional<double> min_pdr = {}, time = {}, snap = {};
  bool no_interference = false, drop_unworkable = false, keep_wired = false;
  bool keep_zero_position = false, merge_opposites = false;

  std::optional<double> power_mw = {}, power_dbm = {}, noise_mw = {}, noise_dbm = {};
  std::optional<double> beta = {}, beta_db = {}, alpha = {};
  std::optional<double> reference_loss_db = {}, reference_distance = {};
  std::optional<std::int64_t> channels = {};
  bool ack = false;
  std::vector<double> power_levels_dbm = {};
  std::vector<Rate> rates = {};
};

struct Imported {
  Network network;
  std::string reading;  // one line: the format, columns and units, and what was left out
};

// Reads anything that `sinrsched import` reads. Each guess is a warning.
SINRSCHED_API Imported import_network(const std::filesystem::path& file,
                                      const ImportOptions& options = {});

// Needs, stated by files and ids. With no file and no sinks, they are the network's own demands.
struct NeedsOptions {
  std::filesystem::path demands = {};
  std::filesystem::path traffic = {};
  std::vector<std::string> sinks = {};
  Routing routing = Routing::best;
  bool drop_unroutable = false;
  std::vector<std::string> without = {};  // links
  std::vector<std::string> without_nodes = {};
  std::string encoding = {};
};

struct Scenario {
  std::string name;      // empty unless there are several
  SolveOptions options;  // with its demands or its traffic
};

// At least one.
SINRSCHED_API std::vector<Scenario> read_scenarios(const Network& network,
                                                   const NeedsOptions& options);

// What EMANE and Contiki-NG need to know that a network does not say.
struct DeployOptions {
  std::filesystem::path node_numbers = {};
  std::string number_column = {};
  // In microseconds, hertz and bits a second.
  std::optional<std::int64_t> slot_us = {}, bandwidth = {}, frequency = {}, channel_spacing = {};
  std::optional<std::int64_t> datarate = {};
};

// For the next four, a result that is malformed or of another network is an InputError.

SINRSCHED_API Result read_result(const Network& network, const std::filesystem::path& file,
                                 const std::string& scenario = {});
SINRSCHED_API void write_result(const Network& network, const Result& result,
                                const std::filesystem::path& file);
// A slot table (.csv), or a schedule for EMANE (.xml) or Contiki-NG (.h), of the frame that
// `solve -o` would list. Throws InputError for one that is too long.
SINRSCHED_API void write_frame(const Network& network, const Result& result,
                               const std::filesystem::path& file,
                               const DeployOptions& options = {});
// A web page (.html) or a map (.svg).
SINRSCHED_API void write_report(const Network& network, const Result& result,
                                const std::filesystem::path& file, const std::string& title = {});

struct ModelOptions {
  std::vector<std::int64_t> demands = {};  // both as for solve()
  std::optional<Traffic> traffic = std::nullopt;
  bool integer = false;
  bool maximal = false;
  std::string row_prefix = "e";
  Limits limits = {};
};

// The whole LP or ILP, as .lp or .mps, perhaps with .gz. False, with no file, if it was stopped.
SINRSCHED_API bool write_model(const Network& network, const std::filesystem::path& file,
                               const ModelOptions& options = {});
SINRSCHED_API bool write_model(const Store& store, const std::filesystem::path& file,
                               const ModelOptions& options = {});

// Each string is a sentence that starts with its place.
struct Verdict {
  bool ok = false;  // there is no fault, and no check was stopped
  std::vector<std::string> faults;
  std::vector<std::string> confirmed;
  std::vector<std::string> unchecked;
  std::vector<std::string> differences;  // of the demands from the network's, which is no fault
  std::string length = {};               // of a frame that someone wrote, against the optimum
};

// By the SINR formula, with none of the solver's code. Another network's result just has faults.
SINRSCHED_API Verdict verify(const Network& network, const Result& result,
                             const Limits& limits = {});
// With the file that SolveOptions::proof named, it leaves no bound unchecked.
SINRSCHED_API Verdict verify_with_proof(const Network& network, const Result& result,
                                        const std::filesystem::path& proof,
                                        const Limits& limits = {});

struct VerifyOptions {
  NeedsOptions needs = {};  // what a slot table or a schedule is to serve
  std::string scenario = {};
  DeployOptions deploy = {};
  Limits limits = {};
  std::filesystem::path proof = {};  // of a result file
};

// A result file, a slot table or an EMANE schedule.
SINRSCHED_API Verdict verify_file(const Network& network, const std::filesystem::path& file,
                                  const VerifyOptions& options = {});

}  // namespace sinrsched

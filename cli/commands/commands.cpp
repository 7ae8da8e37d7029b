#include "cli/commands/commands.hpp"

namespace sinr {

std::vector<std::unique_ptr<Command>> all_commands() {
  std::vector<std::unique_ptr<Command>> commands;
  for (const auto make : {
           &make_generate_command,
           &make_import_command,
           &make_count_command,
           &make_enumerate_command,
           &make_info_command,
           &make_check_command,
           &make_dump_command,
           &make_merge_command,
           &make_solve_command,
           &make_verify_command,
           &make_export_command,
           &make_report_command,
           &make_explain_command,
           &make_sweep_command,
           &make_profile_command,
       }) {
    commands.push_back(make());
  }
  return commands;
}

}  // namespace sinr

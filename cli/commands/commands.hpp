#pragma once

#include <memory>

#include "cli/shell/command.hpp"

namespace sinr {

[[gnu::weak]] std::unique_ptr<Command> make_generate_command();
[[gnu::weak]] std::unique_ptr<Command> make_import_command();
[[gnu::weak]] std::unique_ptr<Command> make_count_command();
[[gnu::weak]] std::unique_ptr<Command> make_enumerate_command();
[[gnu::weak]] std::unique_ptr<Command> make_info_command();
[[gnu::weak]] std::unique_ptr<Command> make_check_command();
[[gnu::weak]] std::unique_ptr<Command> make_dump_command();
[[gnu::weak]] std::unique_ptr<Command> make_merge_command();
[[gnu::weak]] std::unique_ptr<Command> make_solve_command();
[[gnu::weak]] std::unique_ptr<Command> make_verify_command();
[[gnu::weak]] std::unique_ptr<Command> make_export_command();
[[gnu::weak]] std::unique_ptr<Command> make_report_command();
[[gnu::weak]] std::unique_ptr<Command> make_explain_command();
[[gnu::weak]] std::unique_ptr<Command> make_sweep_command();
[[gnu::weak]] std::unique_ptr<Command> make_profile_command();

}  // namespace sinr

// All that the Python package can ask for. Its function of the same name gives a job's options.
#pragma once

#include "lib/python/native/task.hpp"

namespace sinr::python {

// network_jobs.cpp
Answer read_job(Task& task);
Answer generate_job(Task& task);
Answer load_network_job(Task& task);
Answer parse_network_job(Task& task);
Answer describe_network_job(Task& task);
Answer save_network_job(Task& task);
Answer explain_job(Task& task);

// store_jobs.cpp
Answer open_store_job(Task& task);
Answer open_either_job(Task& task);
Answer count_job(Task& task);
Answer enumerate_job(Task& task);
Answer info_job(Task& task);
Answer check_job(Task& task);
Answer merge_job(Task& task);
Answer stream_job(Task& task);
Answer profile_job(Task& task);

// solve_jobs.cpp
Answer solve_job(Task& task);
Answer export_job(Task& task);
Answer sweep_job(Task& task);

// result_jobs.cpp
Answer read_result_job(Task& task);
Answer summary_job(Task& task);
Answer save_result_job(Task& task);
Answer slots_job(Task& task);
Answer report_job(Task& task);
Answer verify_job(Task& task);

}  // namespace sinr::python

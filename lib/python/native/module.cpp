// sinrsched._native. Text crosses as bytes, since a file's name need not be UTF-8.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "lib/python/native/jobs.hpp"
#include "lib/text/readable.hpp"

namespace sinr::python {
namespace {

namespace py = pybind11;

std::shared_ptr<Task> start_task(const std::string& job, const Subject& subject,
                                 const Arguments::Values& values) {
  const std::map<std::string, Task::Job> jobs = {{"read", read_job},
                                                 {"generate", generate_job},
                                                 {"load_network", load_network_job},
                                                 {"parse_network", parse_network_job},
                                                 {"describe_network", describe_network_job},
                                                 {"save_network", save_network_job},
                                                 {"explain", explain_job},
                                                 {"open_store", open_store_job},
                                                 {"open_either", open_either_job},
                                                 {"count", count_job},
                                                 {"enumerate", enumerate_job},
                                                 {"info", info_job},
                                                 {"check", check_job},
                                                 {"merge", merge_job},
                                                 {"stream", stream_job},
                                                 {"profile", profile_job},
                                                 {"solve", solve_job},
                                                 {"export", export_job},
                                                 {"sweep", sweep_job},
                                                 {"read_result", read_result_job},
                                                 {"summary", summary_job},
                                                 {"save_result", save_result_job},
                                                 {"slots", slots_job},
                                                 {"report", report_job},
                                                 {"verify", verify_job}};
  return Task::start(jobs.at(job), subject, values);
}

// The kind of failure and its message, or else no kind, the texts, and what was made.
py::tuple outcome_of(Task& task) {
  std::string kind;
  Answer answer;
  try {
    answer = task.take_answer();
  } catch (const std::bad_alloc&) {
    kind = "memory";
  } catch (const std::exception& error) {
    kind = dynamic_cast<const InputError*>(&error) != nullptr ? "input" : "run";
    answer.texts["error"] = printable(error.what());
  }
  py::dict texts;
  for (const auto& [name, text] : answer.texts) texts[py::str(name)] = py::bytes(text);
  return py::make_tuple(kind, texts, answer.made);
}

py::object batch_of(Task& task) {
  const std::optional<std::string> batch = task.take_batch();
  if (!batch) return py::none();
  return py::bytearray(batch->data(), batch->size());
}

py::list files_of(const Subject& subject) {
  py::list files;
  for (const std::string& file : subject.files) files.append(py::bytes(file));
  return files;
}

void define_module(py::module_& module) {
  module.attr("version") = SINRSCHED_VERSION;
  py::class_<Subject>(module, "Subject")
      .def(py::init<>())
      .def("files", files_of)
      .def("is_store", [](const Subject& subject) { return subject.store != nullptr; })
      // A copy, so that it does not hold the store open.
      .def("network_alone", [](const Subject& subject) {
        return subject.network ? Subject::of(*subject.network, subject.files) : subject;
      });
  py::class_<Task, std::shared_ptr<Task>>(module, "Task")
      .def(py::init(&start_task))
      .def("fileno", &Task::descriptor)
      .def("cancel", &Task::cancel)
      .def("ended", &Task::ended)
      .def("progress", &Task::progress)
      .def("take_warnings", &Task::take_warnings)
      .def("take_batch", batch_of)
      .def("take_outcome", outcome_of);
}

}  // namespace
}  // namespace sinr::python

// NOLINTNEXTLINE(readability-identifier-naming): Python fixes the names
PYBIND11_MODULE(_native, module) { sinr::python::define_module(module); }

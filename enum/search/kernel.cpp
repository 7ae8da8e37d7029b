#include "enum/search/kernel.hpp"

#include <cstdlib>
#include <string>

#include "enum/base/error.hpp"
#include "enum/kernel/window.hpp"

namespace sinr {

std::string_view kernel_name(Kernel kernel) {
  if (kernel == Kernel::avx512) return "avx512";
  return kernel == Kernel::avx2 ? "avx2" : "plain";
}

std::vector<Kernel> available_kernels() {
  std::vector<Kernel> kernels;
  for (const Kernel kernel : {Kernel::avx512, Kernel::avx2}) {
    if (window_search(kernel) != nullptr) kernels.push_back(kernel);
  }
  kernels.push_back(Kernel::plain);
  return kernels;
}

Kernel kernel_named(std::string_view name) {
  std::string names;
  for (const Kernel kernel : available_kernels()) {
    if (kernel_name(kernel) == name) return kernel;
    names += fmt::format("{}{}", names.empty() ? "" : ", ", kernel_name(kernel));
  }
  throw InputError("\"{}\" is not a kernel that this processor can run; it has {}", name, names);
}

Kernel default_kernel() {
  const char* forced = std::getenv("SINRSCHED_KERNEL");
  if (forced == nullptr || *forced == '\0') return available_kernels().front();
  try {
    return kernel_named(forced);
  } catch (const InputError& error) {
    throw InputError("SINRSCHED_KERNEL: {}", error.what());
  }
}

}  // namespace sinr

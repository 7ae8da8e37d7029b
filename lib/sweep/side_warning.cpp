#include "lib/sweep/side_warning.hpp"

#include <fmt/format.h>

#include "lib/text/warnings.hpp"

namespace sinr {

void warn_of_kilometres(double side_m, const Radio& radio) {
  if (side_m >= radio.range_m() / 10) return;
  warn(fmt::format(
      "the side is {} m, and the radio reaches {:.0f} m: --side is in metres, not kilometres",
      side_m, radio.range_m()));
}

}  // namespace sinr

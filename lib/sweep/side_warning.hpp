#pragma once

#include "enum/network/radio.hpp"

namespace sinr {

// Warns when --side is so short for the radio that it was probably meant in kilometres.
void warn_of_kilometres(double side_m, const Radio& radio);

}  // namespace sinr

#include "enum/network/far_field.hpp"

#include <algorithm>
#include <array>

namespace sinr {
namespace {

constexpr std::array kAxes = {&Position::x, &Position::y, &Position::z};
constexpr std::size_t kEmittersInABox = 4;
// Far above the rounding of distances and of their sum.
constexpr double kFarFieldSafety = 1e-9;

}  // namespace

FarField::FarField(const Radio& radio, std::vector<Emitter> emitters) : radio_(&radio) {
  if (!emitters.empty()) add_box(emitters);
}

void FarField::add_box(std::span<Emitter> emitters) {
  Box box{emitters.front().position, emitters.front().position};
  for (const auto& [position, near_field_mw] : emitters) {
    box.near_field_mw += near_field_mw;
    for (const auto axis : kAxes) {
      box.low.*axis = std::min(box.low.*axis, position.*axis);
      box.high.*axis = std::max(box.high.*axis, position.*axis);
    }
  }
  const std::size_t place = boxes_.size();
  boxes_.push_back(box);
  if (emitters.size() > kEmittersInABox) {
    const auto longest =
        std::ranges::max(kAxes, {}, [&](auto axis) { return box.high.*axis - box.low.*axis; });
    const std::size_t half = emitters.size() / 2;
    std::ranges::nth_element(emitters, emitters.first(half).end(), {},
                             [&](const Emitter& one) { return one.position.*longest; });
    add_box(emitters.first(half));
    add_box(emitters.subspan(half));
  }
  boxes_[place].end = boxes_.size();
}

double FarField::bound_mw(const Position& place, double metres) const {
  const double squared_least = metres * metres * (1 - kFarFieldSafety);
  double total_mw = 0;
  for (std::size_t next = 0; next < boxes_.size();) {
    const Box& box = boxes_[next++];
    double squared_nearest = 0;
    double squared_furthest = 0;
    for (const auto axis : kAxes) {
      const double below = box.low.*axis - place.*axis;
      const double above = place.*axis - box.high.*axis;
      const double nearest = std::max({below, above, 0.0});
      squared_nearest += nearest * nearest;
      squared_furthest += std::max(below * below, above * above);
    }
    if (squared_furthest >= squared_least) {
      squared_nearest = std::max(squared_nearest, squared_least);
      // A box that reaches over twice as far as it begins is worth a closer look.
      if (next < box.end && squared_furthest > 4 * squared_nearest) continue;
      total_mw += box.near_field_mw / radio_->path_loss(squared_nearest);
    }
    next = box.end;
  }
  return total_mw * (1 + kFarFieldSafety);
}

}  // namespace sinr

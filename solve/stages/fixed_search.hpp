#pragma once

#include "solve/integer/integer_search.hpp"

namespace sinr {

// The searches for fixed demands by service. They leave out the services that need slots of their
// own, and this puts them back into every frame, certificate and bound.
class FixedSearch {
 public:
  FixedSearch(Context& context, std::span<const Demand> demands, const BoundsListener& listener,
              const Stop& stop);
  FixedSearch(const FixedSearch&) = delete;
  FixedSearch& operator=(const FixedSearch&) = delete;

  CoreSearch& fractional() { return fractional_; }
  Frame frame() { return instance_.restored(fractional_.bounds().frame()); }
  Frame whole_frame() { return instance_.restored(fractional_.bounds().whole_frame()); }
  Frame short_frame() { return instance_.restored(fractional_.bounds().short_frame()); }
  Certificate certificate();

  // What was found elsewhere for the same demands.
  void adopt(const Frame& frame, const Stop& stop);
  void adopt(Certificate certificate);

  // Starts from a frame of these repeats and its bound. Adds what it has cost to `work`.
  IntegerResult shortest(const IntegerResult& known, const BoundsListener& listener,
                         const Stop& stop, double& work);
  Frame guess(Demand repeats, Budget& budget, bool hasty);

 private:
  BoundsListener restoring(const BoundsListener& listener, Demand repeats) const;
  SharedRefutation whole_refutation(SharedRefutation of_search);

  Instance instance_;
  CoreSearch fractional_;
};

}  // namespace sinr

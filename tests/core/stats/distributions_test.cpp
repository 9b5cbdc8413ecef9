#include <doctest/doctest.h>

#include <boost/math/distributions/hypergeometric.hpp>

#include "arate/stats/hypergeometric.h"
#include "arate/stats/normal.h"
#include "arate/stats/pretest.h"
#include "arate/stats/random.h"
#include "support/reference.h"

using namespace arate;
using doctest::Approx;

TEST_CASE("hypergeometric masses equal the ratio of binomial coefficients") {
  Random random(1);
  const HypergeometricTable table(300);
  for (int trial = 0; trial < 300; ++trial) {
    const int units = 1 + static_cast<int>(random.below(300));
    const Hypergeometric x{units, static_cast<int>(random.below(units + 1)),
                           static_cast<int>(random.below(units + 1))};
    const Masses all = masses(x);
    double left_out = 0;
    for (int value = x.least(); value <= x.most(); ++value) {
      const double truth = reference::hypergeometric(units, x.marked, x.taken, value);
      REQUIRE(table.mass(x, value) / truth == Approx(1).epsilon(1e-11));
      const auto index = static_cast<std::size_t>(value - all.first);
      if (index < all.masses.size()) {
        REQUIRE(all.masses[index] / truth == Approx(1).epsilon(1e-12));
      } else {
        left_out += truth;
      }
    }
    REQUIRE(left_out <= all.omitted);
  }
}

TEST_CASE("a hypergeometric tail for 100,000 units equals Boost's") {
  const boost::math::hypergeometric_distribution<> boost_x(50'000, 90'000, 100'000);
  CHECK(lower_tail({100'000, 50'000, 90'000}, 44'880) ==
        Approx(cdf(boost_x, 44'880U)).epsilon(1e-10));
}

TEST_CASE("the normal distribution has its tabulated values") {
  CHECK(normal_quantile(0.975) == Approx(1.959963984540054).epsilon(1e-14));
  CHECK(normal_cdf(-10) / 7.619853024160527e-24 == Approx(1).epsilon(1e-12));
  CHECK(squared_normal_tail(3.841458820694124) == Approx(0.05).epsilon(1e-13));
  CHECK(squared_normal_tail(-1) == 1);
}

TEST_CASE("the pretest keeps exactly the sizes whose lower tail reaches beta") {
  Random random(2);
  for (int trial = 0; trial < 500; ++trial) {
    const auto arm = [&] {
      const int size = 1 + static_cast<int>(random.below(25));
      return Arm{size, std::vector<double>(random.below(size + 1))};
    };
    const Trial data{arm(), arm()};
    const double beta = std::vector{0.0, 0.005, 0.05, 0.2}[trial % 4];
    const int fewest = fewest_kept({data.treated, data.control}, beta);
    const reference::LiteralTest literal{
        data.treated.size + data.control.size, data.treated.size, {}};
    for (int kept = 0; kept <= data.treated.reported(); ++kept) {
      REQUIRE((kept >= fewest) == literal.pretest_keeps(data.control.reported(), kept, beta));
    }
  }
}

TEST_CASE("a tail equal to beta keeps its size") {
  // Three controls of six units all report: the chance that none is treated is 1/20.
  const Trial data{{3, {1, 2, 3}}, {3, {1, 2, 3}}};
  CHECK(fewest_kept({data.treated, data.control}, 0.05) == 0);
  CHECK(fewest_kept({data.treated, data.control}, 0.0501) == 1);
}

#pragma once

#include <optional>

#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/ledger.h"
#include "arate/paper/solvers/search/node.h"
#include "arate/paper/solvers/search/sum_split.h"

namespace arate::paper {

/// What the search's stages share: the nodes that are still open, and the ledger of the rest.
class Frontier {
 public:
  Frontier(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget);

  const Problem& problem;
  const Draws& draws;
  const Goal& goal;
  Budget& budget;
  Ledger ledger;
  const DrawCounter counter;
  const ShellSums all_sizes;
  /// The least step between candidates; a narrower range of sums is never split.
  const double least_gap;
  NodeQueue open;

  /// A node with at most this many draws needs no more work.
  int enough() const { return draws.most_reaching(ledger.enough()); }
  /// Whether the open nodes have used up their memory, which ends the search as a spent budget
  /// does.
  bool full() const;
  /// `swept` is the share of the sizes that the sweep has passed.
  void report(double swept, double open_bound);

  void close(int kept, int bound) { ledger.proved(kept, draws.p_value(bound)); }
  void close(const Node& node) { close(node.kept, node.bound); }
  /// The node's box if it holds several reporter sets; otherwise the node is closed here.
  std::optional<SetBox> open_box(const Node& node);
  /// Leaves the node only these draws. Returns false if that closes it.
  bool narrow(Node& node, const LiveDraws& live);
  /// Where to split a node's sums, unless a cut should come first or they are too thin.
  std::optional<double> sum_to_split(const NodeShape& shape) const;

  /// Offers a witness. `count` is how many of a node's live draws count for it: all that do, if it
  /// is in the node.
  void consider(const ReporterSet& set, int count);
};

}  // namespace arate::paper

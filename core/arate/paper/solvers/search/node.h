#pragma once

#include <memory>
#include <optional>
#include <queue>

#include "arate/paper/solvers/search/live_draws.h"
#include "arate/paper/solvers/search/region.h"
#include "arate/paper/solvers/shell.h"

namespace arate::paper {

/// The reporter sets of one size that satisfy some cuts and have their sum in a range.
struct Node {
  /// At most this many draws count for any of them.
  int bound = 0;
  int kept = 0;
  SumRange sums{};
  std::vector<Cut> cuts{};
  std::shared_ptr<const PackedDraws> live{};
  std::int64_t serial = 0;

  bool operator<(const Node& other) const {
    return std::pair(bound, serial) < std::pair(other.bound, other.serial);
  }

  /// The node's reporter sets, or nothing when it has none.
  std::optional<SetBox> box(const Problem& problem) const;
  std::array<Node, 2> split_at(double sum) const;
  std::array<Node, 2> split_by(const Cut& cut) const;
};

/// Nodes with the highest bound first, and among those the newest.
class NodeQueue {
 public:
  bool empty() const { return nodes_.empty(); }
  std::size_t size() const { return nodes_.size(); }
  const Node& top() const { return nodes_.top(); }
  void push(Node node) {
    node.serial = ++made_;
    nodes_.push(std::move(node));
  }
  Node pop() {
    Node node = nodes_.top();
    nodes_.pop();
    return node;
  }

 private:
  std::priority_queue<Node> nodes_;
  std::int64_t made_ = 0;
};

/// What the screens and the branching need to know of a node whose box is not single.
class NodeShape {
 public:
  /// The box must outlive the shape.
  NodeShape(const Problem& problem, const SetBox& box, SumRange sums);
  NodeShape(const NodeShape&) = delete;
  NodeShape& operator=(const NodeShape&) = delete;

  const Region& region() const { return region_; }
  const Shell& shell() const { return shell_; }
  /// How far the threshold rises over the range of sums, in units of t.
  double threshold_range() const;
  /// How far one slot can move a draw's difference, in standard errors.
  double leverage() const { return leverage_; }
  /// Whether a cut should come before a split of the sums, because one slot matters more than they.
  bool cut_comes_first() const;
  /// The cells of the path programme, about.
  double cells() const { return cells_; }

 private:
  double statistic_at(double sum, SumRange sums) const;

  ShellSums sums_;
  Shell shell_;
  ReporterSet anchor_;
  Region region_;
  double leverage_ = 0;
  double cells_ = 0;
};

}  // namespace arate::paper

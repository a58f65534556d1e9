#import "data.typ": *
#import "layout.typ": *

#let models = record.models
#let of(problem, key) = instances.values().filter(each => each.problem == problem).map(each => each.at(key))
#let listed(values) = values.dedup().map(f0).join(", ", last: " and ")
#let grid-of(paper, grid) = study(paper).grids.at(grid)
#let load = grid-of("molina2008", "table2").first()
#let power = grid-of("konstantinidis2010", "comparison").first()
#let area = grid-of("molina2011", "table3").first()
#let (target, decomposed) = grid-of("njoya2016", "comparison")

= The models and the algorithms <models>

In all four papers the field is a flat square of side $W$. A _layout_ places $n$ sensors, also called _nodes_, at whole metres.
A node covers each point within the sensing radius $r_s$, and $d_(i j)$ is the distance between nodes $i$ and $j$. In three papers,
each node's data must travel through other nodes to a _sink_ in the middle, by links no longer than $r_c$, so the nodes near the sink
carry the most and fail first. A node with no such path covers nothing. @parameters has all values.

Each problem has two objectives. A layout _dominates_ another if it is no worse in both and better in one, and a search returns a
_front_ of layouts that do not dominate each other. Scoring one layout is an _evaluation_. Most of the algorithms are standard:
NSGA-II @nsga2, SPEA2 @spea2, PAES @paes, MOCell @mocell, SMS-EMOA @smsemoa, MOEA/D @moead, and IBEA @ibea with its
ε and its hypervolume indicator (IBEA-ε and IBEA-HD). For details that a paper leaves out, we follow the source of the library that it
names: ParadisEO for molina2008, and jMetal @jmetal for molina2011. njoya2016 names none, but its settings for MOEA/D are jMetal's defaults, so we follow that.

#let columns = (2.5fr, 3.2fr, 3.9fr, 4fr, 3.9fr)
#sheet(
  [The parameters of the four papers. konstantinidis2010's are those of its final comparison.],
  ("", "molina2008", "konstantinidis2010", "molina2011", "njoya2016"),
  (
    ([Instances], [load-500], [nin1 to nin4], [area-250 to area-750], [s1-25 to s1-200, by their numbers of targets]),
    ([Side $W$ (m)], ("load", "power", "area").map(problem => of(problem, "width").map(f0).join(", ")), span(of("target", "width"), f0)),
    (
      [$r_s$ and $r_c$ (m)],
      ("load", "power", "area").map(problem => ("sensing_radius", "comm_radius").map(key => listed(of(problem, key))).join(" and ")),
      [#listed(of("target", "sensing_radius")), and no links],
    ),
    ([Nodes], [Any number], of("power", "sensors").map(f0).join(", "), [At most #of("area", "slots").map(f0).join(", ")], [One for each target]),
    (
      [Algorithms], [MOEA, NSGA-II, IBEA-ε, IBEA-HD], [MOEA/D, NSGA-II], [NSGA-II, SPEA2, PAES, MOCell], [NSGA-II, SPEA2, SMS-EMOA, MOEA/D],
    ),
    (
      [Population], f0(load.population), f0(power.population), f0(models.population),
      [#f0(target.population)\; MOEA/D #f0(decomposed.population)],
    ),
    ([Crossover rate], f1(load.pc), f1(power.pc), area.pc.map(f1).join(", "), f1(target.pc)),
    (
      [Mutation rate], [#f1(load.pm) for each child], [#f1(power.pm)\; see @konstantinidis], [#area.pm.map(f0).join(", ") slots on average],
      [#f0(target.pm) gene on average],
    ),
    (
      [Evaluations], f0(study("molina2008").evaluations), f0(power.generations * power.population), f0(study("molina2011").evaluations),
      [#f0(target.evaluations)\; MOEA/D #f0(decomposed.evaluations)],
    ),
    ([Runs], ("molina2008", "konstantinidis2010", "molina2011", "njoya2016").map(paper => f0(study(paper).seeds))),
  ),
  columns: columns,
) <parameters>

== Covering a whole field: molina2008 and molina2011

A layout is _feasible_ if the nodes and the sink together cover every point of a one-metre grid (@network). The _parents_ $P_i$ of node $i$ are
its neighbours that are one hop nearer to the sink. In each round, a node sends one packet of its own and all that it receives, and parent
$j$ gets the share $s_(i j)$. So its traffic $t_i$ and its energy $e_i$ are
$ t_i = 1 + sum_(k : thin i in P_k) s_(k i) t_k, quad quad e_i = t_i sum_(j in P_i) s_(i j) d_(i j)^2. $
Both papers minimise $n$. molina2008 splits the traffic evenly, and also minimises the _load_, $max_i t_i$. molina2011 has
$s_(i j) prop d_(i j)^(-2)$, and minimises $max_i e_i$.

#picture("molina2011/figure1", width: 6.6cm)[
  A layout that covers molina2011's smallest field. The bottleneck is the node that spends the most energy.
] <network>

*molina2008* starts with $4 W^2 slash (pi r_s^2)$ nodes. Each new node goes at a uniform angle from the sink, and a uniform distance
of at most $W slash 2$. A mutation shifts one node by at most $r_s$ in #pct(models.shift_share) of cases, and otherwise adds or removes one.
The crossover swaps the nodes between two places in the parents' lists. The paper's own algorithm, MOEA, is NSGA-II with its survivors
drawn by a roulette on their ranks. If $u$ percent of the field is uncovered, both objectives get the penalty
$ p(u) = cases(
  0 & quad "if" u = 0,
  100\, 200\, 500 "or" 1000 & quad "if" u "is at most" 0.001\, 0.01\, 0.1 "or" 1,
  10^4 u & quad "if" u > 1.
) $ <penalty>
Our _repair_ has two halves. It adds $10^4 u$ to the middle case of @penalty, so that each flat step has a slope, and it places new nodes uniformly over the field.

*molina2011* has a fixed number of slots, each empty or holding a node, and half of them start full. Of two infeasible layouts, that with less bare
ground wins. A mutation fills an empty slot, and empties or moves a full one: anywhere (_random_) or nearby (_polynomial_). The crossover is
simulated binary (SBX), or swaps the nodes within a random rectangle (RGX). The paper proposes _PACO_, the proximity avoidance coverage-preserving
operator. For each pair of a child's nodes that are closer than $r_s$, it finds the points from which one node would cover all that only the pair
covers, and reach all of its children and one of its parents. It tries one such point in place of the pair, at the cost of one evaluation, and keeps it if the energy falls.

== Coverage against lifetime: konstantinidis2010

Here $n$ is fixed, and both objectives are maximised. _Coverage_ is the share of squares of #f0(models.cell)~m whose centre a node covers. Taken in order of distance from the
sink, node $j$ gets the power $p_j = d^2$, where $d <= r_c$ is its distance to the nearest of the sink and the connected nodes before it.
It can send to any node that this power reaches. In round $tau$, packets take the path whose relays' remaining energy sums least, and
$ E_j (tau) = E_j (tau - 1) - t_j (tau) thin p_j, quad quad E_j (0) = T d_min^2, $
with $d_min$ = #f0(models.least_distance)~m. _Lifetime_ is the first round in which a node runs out, over $T$, and at most one. The paper
omits the size of a packet; $T$ = #f0(models.rounds) is our inference from the steps in its published lifetimes.

MOEA/D keeps a layout for each weight $lambda in [0, 1]$, and maximises $lambda dot "lifetime" + (1 - lambda) dot "coverage"$. The paper gives it
operators that follow $lambda$. Its parents are the best of the layouts with neighbouring weights. Where lifetime counts most, the crossover takes the parents' nodes that are near the sink, and a
mutation is a short step. Where coverage does, the crossover thins out close nodes, and a mutation is a jump. Its rivals have tournaments, one-point or two-point crossover, and a _random
mutation_, which moves a node anywhere.

== Covering given points: njoya2016

There are $m$ _targets_ and $m$ sensors, and no sink. The search minimises the number of targets that no sensor covers, and maximises the number of _free_ sensors, which cover
none. A layout is a vector of $2 m$ coordinates, with SBX and polynomial mutation, or differential evolution in MOEA/D. One layout of the first population covers every
target. The paper does not list its targets, so we draw ours uniformly.

#import "data.typ": *
#import "layout.typ": *

#let (linear, reciprocal) = ("linear-roulette", "reciprocal-roulette")
#let tables = ("molina2008/table2", "molina2008/reciprocal-roulette/table2")
#let covering(name) = f0(detail(name, linear, quantity: "count"))
#let differing(file) = ("pairs_differing", "pairs").map(column => f0(value(file, column, reading: "repaired"))).join(" of ")
#let spans = values("molina2008/repair", "best_span", reading: "repaired")

= molina2008: full coverage needs a repair

The paper reports that every run covers the field, and that MOEA is slightly better than the other three algorithms, though not significantly.

*Both halves of the repair are needed.* #fails("feasible-printed", (linear, reciprocal))#holds("feasible-repaired", (linear, reciprocal))As printed,
#word(detail("feasible-printed", linear, quantity: "count")) of our #f0(detail("feasible-printed", linear, quantity: "total")) runs covers the field. The penalty is flat just short of full
coverage, so the search sheds nodes there, and no new node can be placed in a corner. Uniform placement alone gives #covering("feasible-placement") such runs, the
sloping penalty alone #covering("feasible-penalty"), and both together all #covering("feasible-repaired").
#fails("feasible-penalty", (linear, reciprocal))#fails("feasible-placement", (linear, reciprocal))The paper itself asks that the penalty grow with the uncovered area. The rest of this section uses the
repair, with which the values come near the published ones (@molina2008-table).

#let measures = (mean_hv: f3, max_hv: f3, min_nodes: f0, min_load: f1)
#let line(label, file, algorithm) = (
  label,
  measures.pairs().map(((metric, form)) => both(file, algorithm: algorithm, metric: metric).map(form).join(" / ")),
)
#sheet(
  [molina2008's Table 2, as published / ours with the repair. The last three columns are the best of all runs.],
  ("Algorithm", "Mean hypervolume", "Best hypervolume", "Fewest nodes", "Least load"),
  (
    line("MOEA, linear roulette", tables.first(), "moea"),
    line("MOEA, reciprocal roulette", tables.last(), "moea"),
    ("nsga2", "ibea-eps", "ibea-hd").map(name => line(names.at(name), tables.first(), name)),
  ),
) <molina2008-table>

*MOEA's place turns on a detail that the paper leaves out.* #fails("moea-ahead", (linear, reciprocal))It says only that worse ranks are less likely to survive.
With the linear roulette, MOEA is #f3(-one("moea-ahead", linear)) behind the best on fresh runs. With the reciprocal one it is third of four, with a lead over the best of
#interval(claim("moea-ahead", reciprocal), f3), where the paper's table implies #f3(theirs("moea-ahead")). That is too close to call a ranking: under the pooled
normalisation MOEA is first.
#expect(just-one(details("moea-ahead", reciprocal).filter(positive)), "MOEA is third of four")
#expect(positive(in-box("moea-ahead", reciprocal, "pooled", column: "low")), "MOEA is first under the pooled normalisation")
On the paper's number of runs, its test finds that #differing(tables.first()) pairs of our algorithms differ with the linear roulette, and #differing(tables.last()) with the other.
Our two forms of IBEA are better than the published ones, and we do not know why. Small trials of ParadisEO's variants did not close the gap, and our repair may be a cause.

*Our fronts are narrower.* The paper's best fronts span about #f0(record.front_span) nodes, and it reads off them that #claim("trade-off", linear).label. Ours span
#span(spans, f0) nodes and begin at a lower load, so they do not reach far enough to show such a trade-off.

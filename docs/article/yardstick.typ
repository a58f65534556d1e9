#import "data.typ": *
#import "layout.typ": *

= How good are the methods? <yardstick>

Each paper sets its method only beside other evolutionary algorithms. As a trivial rival, we scored regular _patterns_, with no search: staggered rows of nodes and trunks with ribs on a whole field,
and triangular lattices around the sink for konstantinidis2010. Such strips are due to Kar and Banerjee @kar2003, whom both of Molina's papers cite. We also wrote a simulated annealer, `anneal`, which starts from those patterns
and knows each problem's structure. We made both with these instances in view, and tuned `anneal` on several, so it shows what can be reached and is no fair competitor.

#let (replicated, patterns, short) = ("replicated algorithms", "anneal's starting patterns", "anneal, paper's budget")
#let fields = rows("records/ends").map(row => row.instance).dedup()
#let on-field(field) = not field.starts-with("nin")
#let end(field, source, column) = value("records/ends", column, instance: field, source: source)
// molina2011 ran many more configurations than the study `records` holds.
#let evolved(field, column, other) = if field.starts-with("area") {
  least(values("molina2011/boxes", other, instance: field))
} else { end(field, replicated, column) }

#picture("records/fronts")[
  The best fronts of all runs. Lower and further left is better in the top row, and higher and further right in the bottom one. The bound is molina2008's on
  the number of nodes, and the crosses are konstantinidis2010's analytic designs. The default budget of `anneal` is far larger than the papers'.
] <fronts>

#let side(field, column, other) = {
  let form = if on-field(field) { f0 } else { f3 }
  (
    if field.starts-with("area") { "–" } else { form(end(field, "published", column)) },
    form(evolved(field, column, other)),
    (patterns, short).map(source => form(end(field, source, column))),
  )
}
#let heads = ("Paper", "Evolved", "Pattern", `anneal`)
#sheet(
  [
    The two ends of the best fronts, at the papers' budgets. On the left are the fewest nodes, or for nin1 to nin4 the most coverage. On the right are the least energy or load, or the most coverage at full lifetime. _Evolved_ is our best with the papers' own algorithms and settings. molina2011 prints no layout's values.
  ],
  ("Instance", ..heads, h(1em), ..heads),
  fields.map(field => (
    field, side(field, "best_f1", "fewest_nodes"), "", side(field, if on-field(field) { "best_f2" } else { "its_f1" }, "least_energy"),
  )),
) <records>

#let large = ("load-500", "area-500", "area-750")
*At one end of the front, the records are the patterns.* On the three larger fields, a pattern has fewer nodes than any evolved layout, and `anneal` removes none at the paper's budget (@fronts and @records).
#expect(large.all(field => end(field, patterns, "best_f1") == end(field, short, "best_f1")), "anneal removes no node from the patterns")
#expect(large.all(field => end(field, patterns, "best_f1") < evolved(field, "best_f1", "fewest_nodes")), "a pattern has fewer nodes than any evolved layout")
On molina2008's field, the patterns also have a load of #f0(end("load-500", patterns, "best_f2")), for the published #f0(end("load-500", "published", "best_f2")), and `anneal` adds little without a far larger budget.
Our most coverage is little more than a lattice's, and essentially that of konstantinidis2010's analytic designs, #fields.filter(field => not on-field(field)).map(field => f3(end(field, "analytic extremes", "best_f1"))).dedup().join(" and ").
Values above the first of those exploit the counting of squares: by the square metre, our best layout of nin1 covers #f3(end("nin1", short, "true_coverage")).

#let areas = fields.filter(field => field.starts-with("area"))
#let networks = fields.filter(field => not on-field(field))
*Search gains at the other end.* On molina2011's fields, `anneal` cuts the patterns' least energy by #span(areas.map(field => saving(end(field, patterns, "best_f2"), end(field, short, "best_f2"))), pct). On konstantinidis2010's,
it covers #span(networks.map(field => end(field, short, "its_f1") / end(field, patterns, "its_f1")), f1) times as much as the lattice at full lifetime, and the evolved layouts beat the lattice there too. None of these records is proven optimal.
#expect(networks.all(field => end(field, replicated, "its_f1") > end(field, patterns, "its_f1")), "evolution beats the lattice at full lifetime")

#import "data.typ": *
#import "layout.typ": *

#let problems = (molina2008: "load", konstantinidis2010: "power", molina2011: "area", njoya2016: "target")
#let favoured = (load: "moea", power: "moead", area: "mocell-paco", target: "nsga2")
#let others = ("random", "construct", "anneal", "pymoo-nsga2")
#let board(problem, ..where) = rows("baselines/leaderboard", problem: problem, ..where)
#let standing(problem, name, column) = number(board(problem, baseline: name).first(), column)
#let evolved-rows(problem) = board(problem).filter(row => row.baseline not in others)
#let lead(paper, rival) = rows("baselines/leads", paper: paper, baseline: rival).first()
#let beats(paper, rival) = positive(number(lead(paper, rival), "low"))
#let loses(paper, rival) = negative(number(lead(paper, rival), "high"))

= How good are the methods? <yardstick>

Each paper sets its method only beside a few evolutionary algorithms. So we ran a common set of algorithms on all of the papers' instances, at each paper's usual budget, with #f0(study("baselines").seeds) new seeds and a rule for
reading the results that we fixed beforehand. Where a paper's settings for an algorithm were weak in a small screen on other seeds, we took the screen's. So MOEA has the reciprocal roulette. Its problem has our repair, and PACO tries one pair.

We added two trivial rivals. One is random search. The other is a _construction_, with no search: the greedy cover of the targets, or else the best of a set of regular _patterns_. These are staggered rows and trunks with ribs on a whole field,
and triangular lattices for konstantinidis2010. Such strips are due to Kar and Banerjee @kar2003, whom both of Molina's papers cite. We also ran NSGA-II from the library pymoo @pymoo with its general operators, and our own simulated
annealer, `anneal`, which starts from the patterns. We made the patterns with these instances in view, and tuned `anneal` on several, so it shows what can be reached and is no fair competitor.

#let entry(row) = [#f3(number(row, "share")) (#row.rank, #row.rank_by_igd_plus)]
#let line(label, pick) = (label, problems.values().map(problem => first-or-blank(pick(problem).map(entry))))
#let named(name) = problem => board(problem).filter(row => row.baseline == name)
#sheet(
  [
    Mean hypervolume as a share of the best known front's, over each paper's instances, in a rectangle that holds every possible layout. In brackets are the rank by that share,
    and by IGD+, a form of IGD that is normalised by the best known front. @robustness has each method's lead over each rival. A blank was not run.
  ],
  ("", ..problems.keys()),
  (
    ([The paper's method], problems.values().map(problem => board(problem, baseline: favoured.at(problem)).first().label)),
    line([Its share], problem => board(problem, baseline: favoured.at(problem))),
    ([The best evolutionary one], problems.values().map(problem => evolved-rows(problem).first().label)),
    line([Its share], evolved-rows),
    line([pymoo's NSGA-II], named("pymoo-nsga2")),
    line([Random search], named("random")),
    line([Construction], named("construct")),
    line(`anneal`, named("anneal")),
    ([Algorithms ranked], problems.values().map(problem => f0(board(problem).len()))),
  ),
) <leaderboard>

*Every method beats random search, but two lose to a construction, and a third mostly does* (@leaderboard).
#expect(problems.keys().all(paper => beats(paper, "random")), "every method beats random search")
#expect(problems.keys().filter(paper => not loses(paper, "construct")) == ("konstantinidis2010",), "three methods lose to the construction")
On njoya2016's problem the greedy cover finds the exact front of each of our seven instances, and on molina2008's the patterns are far ahead of every evolutionary algorithm. Both
hold by IGD+ too. On molina2011's, the patterns have more hypervolume than MOCell with PACO on every field, but a better IGD+ on only two of the three, and so a worse mean rank in it.
#expect(is-all(standing("target", "construct", "worst")), "the greedy cover is exact")
#expect(("load", "target").all(problem => evolved-rows(problem).all(row => number(row, "rank_by_igd_plus") > standing(problem, "construct", "rank_by_igd_plus"))), "the construction leads by IGD+ too")
#expect(standing("area", "construct", "rank_by_igd_plus") > standing("area", "mocell-paco", "rank_by_igd_plus"), "PACO ranks above the patterns by IGD+")
#expect(("won", "won_by_igd_plus").map(column => word(number(lead("molina2011", "construct"), column))) == ("none", "one"), "PACO beats the patterns on one field, and by IGD+ alone")
Only on konstantinidis2010's problem is a lattice poor. There, NSGA-II that moves one sensor on average has more hypervolume than the paper's MOEA/D, which wins on #word(number(lead("konstantinidis2010", "nsga2"), "won")) of
the #word(number(lead("konstantinidis2010", "nsga2"), "instances")) instances.
#expect(loses("konstantinidis2010", "nsga2"), "a gentler NSGA-II beats MOEA/D")
In this wide rectangle, molina2008's MOEA is slightly ahead of the three rivals in its paper, which shows again that their order turns on the normalisation.
#expect(("nsga2", "ibea-eps", "ibea-hd").all(rival => beats("molina2008", rival)), "MOEA leads its paper's rivals in the benchmark")

#let (replicated, patterns, short) = ("replicated algorithms", "anneal's starting patterns", "anneal, paper's budget")
#let fields = rows("records/ends").map(row => row.instance).dedup()
#let on-field(field) = not field.starts-with("nin")
#let end(field, source, column) = value("records/ends", column, instance: field, source: source)
// molina2011 ran many more configurations than the study `records` holds.
#let evolved(field, column, other) = if field.starts-with("area") {
  least(values("molina2011/boxes", other, instance: field))
} else { end(field, replicated, column) }

#picture("records/fronts")[
  The best fronts of the papers' algorithms, the patterns and `anneal`. Lower and further left is better in the top row, and higher and further right in the bottom one. The bound is molina2008's on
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
    The two ends of the best fronts, at the papers' budgets. On the left are the fewest nodes, or for nin1 to nin4 the most coverage. On the right are the least energy or load, or the most coverage at full lifetime. _Evolved_ is our best with the papers' own algorithms and settings. molina2011 prints no layout's values. The runs behind @leaderboard are not counted here, and some go a little further.
  ],
  ("Instance", ..heads, h(1em), ..heads),
  fields.map(field => (
    field, side(field, "best_f1", "fewest_nodes"), "", side(field, if on-field(field) { "best_f2" } else { "its_f1" }, "least_energy"),
  )),
) <records>

#let large = ("load-500", "area-500", "area-750")
*At one end of the front, the records are the patterns.* On the three larger fields, a pattern has fewer nodes than any evolved layout (@fronts), and at the paper's budget `anneal` seldom removes one: it does in none of the runs behind @records.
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

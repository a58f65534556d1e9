#import "data.typ": *
#import "layout.typ": *

#let paper = "konstantinidis2010"
#let all = study(paper).readings.keys()
#let per-child = ("mixed-mutation", "child-mutation")
#let fields = rows(paper + "/table1").map(row => row.instance)
#let ends(instance, method, metric, folder: paper) = both(folder + "/table11", instance: instance, method: method, metric: metric)
#let excess(folder) = fields.map(instance => {
  let (published, ours) = ends(instance, "NSGA-II", "coverage_b", folder: folder)
  ours / published
})

= konstantinidis2010: a win over a weak rival <konstantinidis>

The paper adds its operators to MOEA/D one at a time, on nin1, and then sets the result against NSGA-II. Its abstract claims a win on several instances, and its section 6.3 on all.

*The operators help, taken together.* The full method leads MOEA/D with the general operators by #span(ours("operators-help"), f2) in the C-metric, the range being over our
#word(all.len()) readings. The single steps are less sure. The paper finds a large effect of the order in which sensors are listed, and we do only under _redrawn-order_.
#holds("test1-alg2-alg1", "redrawn-order")#fails("test1-alg2-alg1", all.filter(each => each != "redrawn-order"))Mating with neighbours has a lead of #f2(theirs("test2-alg7-alg5")) in the paper, and harms under every
reading of ours. The paper's own selection, which it says improves the fronts, has a lead of #f2(one("test2-alg8-alg5", "printed")) under our first reading, and clearly helps under none.
#expect(ours("test2-alg7-alg5").all(negative), "mating with neighbours always harms")
#expect(rows("claims-by-reading", claim: "test2-alg8-alg5").all(row => row.verdict != "replicated"), "the paper's selection never clearly helps")

*The win over NSGA-II depends on a gap in the text.* #holds("moead-quality", all.filter(each => each not in per-child))#fails("moead-quality", per-child)The paper's
Algorithm 8 applies the mutation rate to each sensor, but defines only the adaptive mutation. The random one, which NSGA-II uses, gets one sentence: that it moves a location anywhere. If its rate is also for each sensor, NSGA-II
scatters half of every child, and MOEA/D wins everywhere. If the rate is for each child, which contradicts no line of the paper, MOEA/D is unchanged and loses on
#word(details("moead-quality", "mixed-mutation").filter(negative).len()) instances of #word(fields.len()) (@against and @surfaces). We thought of that reading after seeing results. We do not
claim that it is what the authors ran, since the published leads are nearer to our first reading's. Either way, the comparison does not show that MOEA/D is better than a sensibly set NSGA-II.

#sheet(
  [
    MOEA/D's lead over NSGA-II in the C-metric, as a mean of #f0(study(paper).seeds) runs, and the most coverage that each finds, as published / ours under _printed_.
  ],
  ("Instance", "Lead, paper", emph("printed"), emph("mixed-mutation"), "Coverage, MOEA/D", "Coverage, NSGA-II"),
  fields.map(instance => {
    let share(method) = both(paper + "/table10", instance: instance, method: method, metric: "c").first()
    (
      instance,
      f2(share("NSGA-II") - share("MOEA/D")),
      ("printed", "mixed-mutation").map(reading => f2(detail("moead-quality", reading, part: instance))),
      ("MOEA/D", "NSGA-II").map(method => ends(instance, method, "coverage_b").map(f2).join(" / ")),
    )
  }),
) <against>

#picture(paper + "/mutation-readings")[
  Median attainment surfaces of MOEA/D, and of NSGA-II under two readings of its mutation. Higher and further right is better.
] <surfaces>

*The published NSGA-II is weaker still.* Even under our first reading, ours reaches #span(excess(paper), f1) times its coverage. We screened about #f0(record.power_variants) variants
of the model and its operators, and kept _least-range_ and _redrawn-order_, which each explain a part of the paper. None fits all of it, and after so many tries a good fit of one table is weak evidence.

#import "data.typ": *
#import "layout.typ": *

#let stated = study("molina2008").hv_box
#let corner(point) = [(#point.map(f0).join(", "))]

= Method <method>

*Measures.* _Hypervolume_ @hypervolume is the area that a front dominates, as a share of a rectangle of objective values. Choosing that rectangle
is its _normalisation_, and can change which front is better. molina2008 has a _stated_ one, from #corner(stated.first()) to #corner(stated.last()). molina2011 spans the non-dominated points of all
its runs, but does not print the result; njoya2016 says only that it chooses a reference point. We therefore use several. The _pooled_ one is molina2011's rule applied to our runs,
and the _wide_ one spans every point of every run. The _robust_ one spans the best of the _median attainment surfaces_, the fronts that half of a configuration's runs
reach, so that no single run can move it. The _fitted_ one is our estimate of molina2011's own (@molina2011-section).

konstantinidis2010 uses the _C-metric_, the share of one front's points that another dominates. An algorithm's _lead_ in it is the share of its rival's front that it
dominates, less the reverse. njoya2016 also uses the inverted generational distance (IGD), from the best known front to a run's, and the _spread_, or how unevenly a front's points lie.

*Readings.* We call one complete way to take a paper's method a _reading_. It _fills a gap_ if the text is silent or allows it, and _departs_ if the text or
its pseudo-code says otherwise. A method is _as printed_ if nothing departs. Each reading in @readings ran its paper's whole experiment.

#let reading(paper, name, what) = {
  let listed = study(paper).readings.at(name)
  (emph(name), what, if listed.departs [departs] else [fills a gap], listed.chosen)
}
#let columns = (3.1fr, 10.4fr, 1.7fr, 1.3fr)
#sheet(
  [The readings, and whether each was chosen before or after we had seen results. A paper's further readings each change its first.],
  ("Reading", "What it does", "The text", "Chosen"),
  (
    band(columns)[molina2008],
    reading("molina2008", "linear-roulette")[MOEA draws survivors with chances that fall linearly with their rank.],
    reading("molina2008", "reciprocal-roulette")[The chances fall as the reciprocal of the rank, and a layout may be drawn twice.],
    ([the repair], [Runs under both of those, whole and by halves.], [departs], [after]),
    band(columns)[konstantinidis2010],
    reading("konstantinidis2010", "printed")[Both mutations apply their rate to each sensor.],
    reading("konstantinidis2010", "mixed-mutation")[The random mutation applies its rate to each child, and moves one sensor.],
    reading("konstantinidis2010", "child-mutation")[Both mutations do so.],
    reading("konstantinidis2010", "genome-order")[Where sensors are listed in another order, power is assigned in that order.],
    reading("konstantinidis2010", "redrawn-order")[As before, and the unsorted variants shuffle each list anew.],
    reading("konstantinidis2010", "sliding-window")[The crossover refills its pool of near nodes as it takes from it.],
    reading("konstantinidis2010", "least-range")[No sensor's range may be less than $d_min$.],
    band(columns)[molina2011],
    reading("molina2011", "printed")[PACO tries every close pair of a child, each at a random point.],
    reading("molina2011", "one-pair")[It tries one close pair, drawn at random.],
    reading("molina2011", "first-pair")[It tries the first close pair only, at the first point that it finds.],
    band(columns)[njoya2016],
    reading("njoya2016", "real-genes")[Coordinates are real until scored, and not integers. IGD and spread are jMetal's.],
  ),
  columns: columns,
) <readings>

#let claims = rows("claims", kind: "claim")
*Verdicts.* We gave each claim that we took from a paper a measure, and a region in which it holds. It _holds_ if the #pct(record.confidence) interval of our
value lies wholly in that region, _fails_ if the interval lies wholly outside, and is otherwise _undecided_. A share of wins may fall
#points(record.share_margin) below the published one. Where our lead and the paper's are on one scale, ours must reach half of it, since enough runs find the sign of any
difference. Intervals are not corrected for the number of claims. Most of the leads that we give for a paper are not printed in it, but derived by us from its tables.

*What was decided when.* This is not a preregistered study. We ran the first readings, and only then wrote the tests, their margins and most further readings. We
then fixed the tests, and decided the close cases on _fresh runs_ alone: #f0(fresh-runs("molina2008", "more-seeds")) of each algorithm for molina2008, and new draws of the targets for
njoya2016. Even so, the tests of #f0(claims.filter(row => row.changed != "").len()) of our #f0(claims.len()) claims were changed or added after our first release, among them
those of #word(claims.filter(row => row.changed != "" and row.primary == "true").len()) of the #f0(claims.filter(row => row.primary == "true").len()) main claims.
A count of the claims that hold would mostly reflect these choices, so we give none.

= What survives

@robustness has each _main claim_, one of an abstract or a conclusion, under every reading and normalisation. Two findings hold throughout:
konstantinidis2010's operators improve MOEA/D, and NSGA-II is the best of njoya2016's four algorithms. The other claims turn on a reading or a normalisation, or stay undecided, and the next
sections say how. Against a wider field of rivals, no paper's method is the best on its own problem.
#expect(rows("baselines/leads").filter(row => negative(number(row, "high"))).map(row => row.paper).dedup() == rows("baselines/leads").map(row => row.paper).dedup(), "each method loses to some rival")
#holds("operators-help", study("konstantinidis2010").readings.keys())#holds("nsga2-igd", "real-genes")
#expect(box-verdicts("nsga2-hv", "real-genes") == ("replicated",), "NSGA-II is the best under every normalisation")

#picture("verdicts/robustness")[
  Our value and verdict for each main claim. The columns are readings. Within one, the tiles are normalisations of hypervolume, or in the first row
  the method as printed, with each half of the repair, and with both. Convergence has no stated margin, so it gets no verdict. The last block has the lead of each paper's method over every
  rival in @yardstick, in percentage points of the best known hypervolume.
] <robustness>

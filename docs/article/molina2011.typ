#import "data.typ": *
#import "layout.typ": *

#let readings = study("molina2011").readings.keys()
#let rivals = ("nothing", "nothing, scaled")
#let misses = rows("molina2011/fitted", paco: "false").map(row => number(row, "ours") - number(row, "published"))
#let held(reading, column, part: "held out") = value("molina2011/held-out", column, reading: reading, part: part)
#let over(..part) = f1(held("printed", "gain", ..part) / held("printed", "published_gain", ..part))
#let wins(reading, box) = f0(in-box("paco-wins", reading, box, column: "count"))
#let published-wins = f0(theirs("paco-wins") * misses.len())
#let feasible(algorithm) = value("molina2011/table4", "feasible_rate", instance: "area-750", algorithm: algorithm, paco: "true")
#let extra = details("paco-field-size", "printed")
#let gain(column, reading, field) = mean(values("molina2011/gains", column, reading: reading, setting: field))

= molina2011: we have not recovered PACO <molina2011-section>

The paper's Table 3 runs #f0(misses.len()) configurations of algorithm, crossover, mutation and their rates on area-250, each with and without PACO. It concludes that PACO helps in
most of them, most of all in the good ones, and more on larger fields.

*Without PACO, we come close.* We fitted the normalisation, three numbers, to the published configurations without PACO. Our medians then miss those by #f3(rms(misses)) as a
root mean square, on values from #span(values("molina2011/fitted", "published", paco: "false"), f2) (@fingerprint). That error is on the very configurations that were fitted, and
#f0(misses.filter(miss => calc.abs(miss) > rms(misses)).len()) of them miss by more. Still, a much larger error with PACO points to PACO itself.

#picture("molina2011/paco-readings")[
  Our median hypervolumes against those of molina2011's Table 3, a point for each configuration. The normalisation was fitted to the first
  panel, and the others show the held-out configurations.
] <fingerprint>

*As printed, PACO helps, and too much.* #expect(box-verdicts("paco-wins", "printed") == ("replicated",), "PACO helps under every normalisation")It wins #wins("printed", "pooled") comparisons under the pooled
normalisation and #wins("printed", "fitted") under the fitted one, where the paper has #published-wins. Its mean gain is #over() times the published one, or #over(part: "held out, pm = 1") times at the
mutation rate that the paper recommends. Whether it helps good configurations most depends on the normalisation, since it cannot if it wins everywhere. It gains more on a larger field in
#word(extra.filter(positive).len()) of #word(extra.len()) cases. The exceptions are on the largest field, where its trials use up the budget, so that only #pct(feasible("nsga2")) of NSGA-II's runs and
#pct(feasible("spea2")) of SPEA2's ever cover it.
#expect(box-verdicts("paco-gain-grows", "printed") != ("replicated",) and "replicated" in box-verdicts("paco-gain-grows", "printed"), "the gain of good configurations turns on the normalisation")

*Two variants.* With _one-pair_, PACO helps good configurations and larger fields most under every normalisation, as the paper says, but still gains too much.
#expect(("paco-gain-grows", "paco-field-size").all(name => box-verdicts(name, "one-pair") == ("replicated",)), "one-pair has the paper's pattern")
The paper's Algorithm 1 sets a flag named `stop` and never uses it, which suggested _first-pair_. We chose it from #word(record.paco_variants) variants by its gain on
#word(held("printed", "cells", part: "seen")) configurations. A screen with a rule fixed in advance confirmed the choice, but on the same configurations, so it adds little. The other #f0(held("printed", "cells")) were held out,
except that a trial had seen #f0(record.paco_trial_cells) of them.

#let line(label, paper, ours, trivial: true) = (label, paper, readings.map(ours), rivals.map(each => if trivial { ours(each) } else { "" }))
#sheet(
  [
    Each reading of PACO beside an operator that does nothing. In the last column, its values are raised by the share that the paper gains on the configurations that chose
    _first-pair_. The middle rows are of the held-out configurations. The last two rows are under each reading's pooled normalisation, so they compare only roughly.
  ],
  ("", "Paper", ..readings.map(emph), "Nothing", "Nothing, scaled"),
  (
    ("pooled", "fitted").map(box => line([Wins of #f0(misses.len()), #box], published-wins, reading => wins(reading, box), trivial: false)),
    line([Error, fitted], "", reading => f3(held(reading, "error"))),
    line([Rank correlation, fitted], "", reading => f2(held(reading, "rank_correlation"))),
    line([Rank correlation, pooled], "", reading => f2(held(reading, "rank_correlation_pooled"))),
    line([Mean gain, fitted], f3(held("printed", "published_gain")), reading => f3(held(reading, "gain"))),
    line([Correlation of the gains, fitted], "", reading => if reading == "nothing" { "" } else { f2(held(reading, "gain_correlation")) }),
    ("area-500", "area-750").map(field => line(
      [Mean gain on #field], f3(gain("published", "printed", field)), reading => f3(gain("ours", reading, field)), trivial: false,
    )),
  ),
) <fits>

*No variant is the authors' operator.* _first-pair_ has the least error (@fits), but mostly because it does little. An operator that does nothing puts the configurations in almost as good an order, and once it is scaled
its error is almost as small. The pattern of the gains is nearer to that of _one-pair_, and _first-pair_ lacks the paper's large gains on the large fields.
#expect(held("nothing, scaled", "error") - held("first-pair", "error") < held("first-pair", "gain"), "doing nothing fits almost as well as first-pair")
#expect(held("one-pair", "gain_correlation") > held("first-pair", "gain_correlation"), "the gains favour one-pair")
Stopping at the first replacement that is kept, the usual meaning of such a flag, fitted no better in a small trial. We searched no further, since another variant fitted to these tables would leave nothing on which to test it.

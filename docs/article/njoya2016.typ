#import "data.typ": *
#import "layout.typ": *

#let only = "real-genes"
#let won(name) = f0(detail(name, only, quantity: "count"))
#let error(table) = pct(most(median-errors("njoya2016", table, only)))
#let algorithms = ("nsga2", "spea2", "smsemoa", "moead")
#let large = ("s1-100", "s1-150", "s1-200")
#let exact(column, instance) = value("njoya2016/exact", column, instance: instance, algorithm: "nsga2")
#let within(metric) = f0(rows("njoya2016/draws", metric: metric, within: "true").len())
#let outliers(column) = values("njoya2016/draws", column, metric: "hv", algorithm: "moead", instance: large).map(f3).join(", ", last: " and ")

= njoya2016: the ranking holds

The paper concludes that NSGA-II does best on most instances, and converges to an approximate front. We depart from it in two ways, both from the start. Its operators are
defined on real numbers, so our genes are real. And its formulas for IGD and spread cannot give its tables' values, while jMetal's can.

#sheet(
  [
    Mean hypervolume in njoya2016's Table 5, as published / ours on other targets, and the fewest sensors that cover all targets. The
    paper's cover is of its own targets. The last two are of ours: NSGA-II's median run, and the proven optimum.
  ],
  ("Instance", ..algorithms.map(name => names.at(name)), "Cover, paper", "Ours", "Optimum"),
  rows("njoya2016/table1").map(row => row.instance).map(instance => (
    instance,
    algorithms.map(name => both("njoya2016/table5", instance: instance, algorithm: name).map(f3).join(" / ")),
    f0(exact("published_cover", instance)),
    f1(exact("optimum", instance) + exact("extra_sensors", instance)).trim(".0", at: end, repeat: false),
    f0(exact("optimum", instance)),
  )),
) <targets>

*NSGA-II is the best of the four.* Several of its leads are narrow (@targets), so we drew each instance again, #f0(detail("nsga2-hv", only, quantity: "total")) draws in all. It has the best hypervolume on
#won("nsga2-hv") of them, and the best IGD on #won("nsga2-igd"). As in the paper, MOEA/D is worst on the large instances. #holds("moead-worst", only)An integer program for each number of sensors gives the exact front, of whose
hypervolume NSGA-II reaches #span(details("nsga2-converges", only), pct1). On the largest instance, its median full cover has #f0(exact("extra_sensors", large.last())) sensors too many.

*Other targets explain our IGD, but not the paper's MOEA/D.* Our hypervolumes differ from the published ones by #error("table5") at the median, but our IGD by #error("table3"). That is no more than
two of our own draws differ, #pct(median(values("njoya2016/draws", "gap", metric: "igd"))) at the median. Of the #f0(rows("njoya2016/draws", metric: "igd").len()) published means, #within("igd") lie within the range of our
#f0(value("njoya2016/draws", "draws")) draws for IGD, #within("spread") for spread, and #within("hv") for hypervolume. On the three large instances, though, the authors' MOEA/D lies outside our range in all three measures. Its hypervolumes are
#outliers("published"), and our worst draws have #outliers("least"). We cannot explain that.
#expect(rows("njoya2016/draws", algorithm: "moead", instance: large).all(row => row.within == "false"), "the published MOEA/D lies outside our draws")
#expect(most(median-errors("njoya2016", "table3", only)) < median(values("njoya2016/draws", "gap", metric: "igd")), "our draws explain the IGD")

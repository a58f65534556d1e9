#import "data.typ": *
#import "layout.typ": *

#for row in rows("claims", primary: "true") {
  let written-for = published(row.study).claims.at(row.claim).headline.outcome
  expect(row.outcome == written-for, row.claim + " " + written-for)
}
#let paco-error(reading) = f3(value("molina2011/held-out", "error", reading: reading, part: "held out"))
#let lost = details("moead-quality", "mixed-mutation")
#let fewest(source) = f0(value("records/ends", "best_f1", instance: "load-500", source: source))

#show: article.with(
  "Evolutionary sensor placement, replicated: MOEA/D's win rests on a weak NSGA-II, "
    + "PACO is not recovered, and simple constructions often do better",
)
#align(center)[
  A replication of Molina, Alba and Talbi (2008), Konstantinidis et al. (2010), \
  Molina et al. (2011), and Ndam Njoya et al. (2016)

  Made by wsnopt #sys.inputs.version from its runs
]
#unmet()

#abstract[
  We rebuilt four studies that place wireless sensors with multi-objective evolutionary algorithms, having found code for
  none, and ran their full experiments. The method of Molina, Alba and Talbi never covers its field as printed. It does once
  both its penalty and its placement of new sensors are repaired, and their algorithm MOEA is then level with IBEA or far behind it,
  by how one sentence is read. The operators of Konstantinidis et al. improve MOEA/D under every reading of the text, but its win over
  NSGA-II needs a mutation that moves half of the sensors of each child. With at most one moved, which the text allows, NSGA-II wins on
  #word(lost.filter(negative).len()) of the #word(lost.len()) instances. PACO, the operator of Molina et al. that merges close sensors,
  helps as printed, but by more than published. We have not recovered it: our best variant misses their hypervolumes by
  #paco-error("first-pair"), and a rescaled operator that does nothing by #paco-error("nothing, scaled"). Like Ndam Njoya et al., we find
  NSGA-II the best of their four algorithms; it reaches #span(details("nsga2-converges", "real-genes"), pct1) of the exact front's hypervolume.
  All four methods beat random search, but two lose to a greedy rule or regular patterns, with no search, and PACO does on two of its three fields. A pattern covers the first study's field with #fewest("anneal's starting patterns") sensors, where the best
  published layout has #fewest("published").
]

= Introduction

A network of wireless sensors should cover its field with few sensors, and last long on their batteries.
These aims conflict, which has made sensor placement a common application of multi-objective evolutionary
algorithms. A researcher who wants to compare a new method with earlier ones needs their code, or a
description from which it can be rebuilt. We asked whether four papers give such a description: those of
Molina, Alba and Talbi @molina2008, Konstantinidis et al. @konstantinidis2010, Molina et al. @molina2011, and
Ndam Njoya et al. @njoya2016. We name each by its first author and its year.

This is a _replication_: none of our code is the authors'. We had the papers' text and tables, but of their figures only
the captions, and we have not contacted their authors. Where a text leaves a choice open, a result that holds under only
one choice says more about us than about the paper. So we ran each experiment under several readings of its text, and
measured it in several ways. @models and @method give the models and our method, and @robustness shows what survives all of these
choices. The sections after it take the papers in turn, and then ask how good their methods are beside trivial rivals.

#include "models.typ"
#include "method.typ"
#include "molina2008.typ"
#include "konstantinidis2010.typ"
#include "molina2011.typ"
#include "njoya2016.typ"
#include "yardstick.typ"
#include "conclusion.typ"

#set text(size: 9pt)
#bibliography("references.bib", title: "References", style: "ieee")

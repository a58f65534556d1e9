#import "data.typ": *
#import "layout.typ": *

= Limits

We had only the text. A claim that fails here may hold under a reading that we did not try, so we can show what a text does not determine, and never that its authors were wrong. Each of our
compiled routines is tested against a slow and plain twin or a worked case, but may still have faults. Our tests and most readings were written after we had seen results. The small trials that we mention are not
archived, so we give no numbers from them. The fitted normalisation is for one field only. We have not read Molina's thesis, which may describe PACO more fully. And we do not vouch for the models, which have flat ground,
disc-shaped ranges and no obstacles.

= Conclusion

None of the four papers can be rebuilt exactly from its text, and in three a detail decides a main claim: a penalty and a roulette in molina2008, the meaning of a mutation rate in konstantinidis2010, and
the loop of PACO in molina2011. What holds under all of our choices is that konstantinidis2010's operators improve MOEA/D, and that NSGA-II is the best of njoya2016's four algorithms.

For a new method, we draw three lessons. Give the rival a sensible setting, since a weak one can be beaten by anything. Print the normalisation, since counts of wins and narrow rankings move with it. And
include a construction without search, which on two of these four problems beats every evolutionary algorithm that we ran, by both of our measures.

#let total(column) = values("runs", column).sum()
*Availability.* The wsnopt repository holds the code and the #f0(total("new_runs")) runs, which took #hours(total("new_seconds"))
core-hours of search. One Snakemake @snakemake command solves a sample of them again, and remakes every table, every figure and
this article, whose numbers are read from the results as it is set. The repository also has each claim under each reading with its
interval, every gap that we filled with its reason, the record layouts, and our questions for the authors.

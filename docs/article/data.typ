// The article's only way to a number. Whatever is missing or empty stops the build.

#let record = yaml("record.yaml")
#let instances = yaml("/data/instances.yaml")
#let study(name) = yaml("/config/studies/" + name + ".yaml")
#let published(name) = yaml("/config/published/" + name + ".yaml")

#let fresh-runs(paper, name) = {
  let (first, last) = study(paper).fresh.at(name).seeds
  last - first + 1
}

// The rows of a result table with these levels. An array allows any of its items.
#let rows(file, ..where) = {
  let found = csv("/results/" + file + ".csv", row-type: dictionary)
  for (column, level) in where.named() {
    let allowed = (level,).flatten()
    found = found.filter(row => row.at(column) in allowed)
  }
  assert(found.len() > 0, message: file + ".csv has no row with " + repr(where.named()))
  found
}

#let number(row, column) = {
  let text = row.at(column)
  assert(text not in ("", "nan"), message: "no value of " + column + " in " + repr(row))
  float(text)
}

#let values(file, column, ..where) = rows(file, ..where).map(row => number(row, column))

// The one value that these rows share.
#let value(file, column, ..where) = {
  let found = values(file, column, ..where).dedup()
  assert(found.len() == 1, message: file + ".csv has several values of " + column + " with " + repr(where.named()))
  found.first()
}

#let claim(name, reading) = rows("claims-by-reading", claim: name, reading: reading).first()
#let one(name, reading) = number(claim(name, reading), "ours")
#let theirs(name) = value("claims", "published_value", claim: name)
#let ours(name, ..where) = values("claims-by-reading", "ours", claim: name, ..where)
#let details(name, reading, quantity: "ours", ..where) = values(
  "claims-in-detail", "value", claim: name, reading: reading, quantity: quantity, ..where,
)
#let detail(..given) = {
  let (only,) = details(..given)
  only
}

#let in-box(name, reading, box, column: "ours") = value("claims-by-box", column, claim: name, reading: reading, box: box)
#let box-verdicts(name, reading) = rows("claims-by-box", claim: name, reading: reading).map(row => row.verdict).dedup()

// A published table's value and ours, and its median relative error.
#let both(file, ..where) = ("published", "ours").map(side => value(file + "-compared", side, ..where))
#let median-errors(paper, table, reading, ..where) = details(
  table + "-order", reading, quantity: "median_error", study: paper, ..where,
)
#let correlations(paper, table, ..where) = ours(table + "-order", study: paper, ..where)

#let negative(x) = x < 0
#let positive(x) = x > 0
#let least(values) = calc.min(..values)
#let most(values) = calc.max(..values)
#let mean(values) = values.sum() / values.len()
#let median(values) = {
  let (sorted, last) = (values.sorted(), values.len() - 1)
  (sorted.at(calc.floor(last / 2)) + sorted.at(calc.ceil(last / 2))) / 2
}
#let saving(before, after) = 1 - after / before
#let first-or-blank(items) = items.at(0, default: "")
#let is-all(share) = share == 1
#let just-one(items) = items.len() == 1
#let rms(values) = calc.sqrt(mean(values.map(x => x * x)))

#let fixed(x, digits) = {
  // A tie rounds up, even if arithmetic has left it a hair below.
  let scaled = str(int(calc.round(calc.abs(x) * calc.pow(10, digits) + 1e-9)))
  let padded = "0" * calc.max(digits + 1 - scaled.len(), 0) + scaled
  let whole = padded.slice(0, padded.len() - digits).clusters().rev().chunks(3).map(array.join).join(",").rev()
  let sign = if x < 0 and int(scaled) > 0 { "−" } else { "" }
  sign + whole + if digits > 0 { "." + padded.slice(-digits) }
}
#let f0(x) = fixed(x, 0)
#let f1(x) = fixed(x, 1)
#let f2(x) = fixed(x, 2)
#let f3(x) = fixed(x, 3)
#let pct(x) = f0(100 * x) + "%"
#let pct1(x) = f1(100 * x) + "%"
#let points(x) = f0(100 * x) + " percentage points"
#let hours(seconds) = f0(seconds / 3600)
#let word(n) = {
  let words = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
  words.at(int(n), default: f0(n))
}
#let span(values, form) = (least(values), most(values)).map(form).dedup().join(" to ")
#let interval(row, form) = [#form(number(row, "ours")) (#form(number(row, "low")) to #form(number(row, "high")))]
#let sign(row) = ("replicated": "✓", "not replicated": "✗", "inconclusive": "?").at(row.verdict)

// Marks a sentence that rests on how a result came out. The first page lists those that no longer do.
#let expect(holds, what) = if not holds {
  assert("strict" not in sys.inputs, message: "the text says that " + what)
  [#metadata(what) <unmet>]
}
#let expect-verdict(name, reading, verdict) = expect(
  rows("claims-by-reading", claim: name, reading: reading).all(row => row.verdict == verdict),
  name + " is " + verdict + " under " + (reading,).flatten().join(" and "),
)
#let holds(name, reading) = expect-verdict(name, reading, "replicated")
#let fails(name, reading) = expect-verdict(name, reading, "not replicated")

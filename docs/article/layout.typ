// The look of the article.

#let article(title, body) = {
  set document(title: title, date: none)
  set page(paper: "a4", margin: (x: 2.4cm, y: 2.4cm), numbering: "1")
  set text(font: "Libertinus Serif", size: 11pt, lang: "en", region: "gb")
  set par(justify: true, leading: 0.6em, spacing: 0.95em)
  set heading(numbering: "1.1")
  set table(stroke: none, inset: (x: 4pt, y: 2.9pt))
  show heading: set block(above: 1.4em, below: 0.8em)
  show heading.where(level: 1): set text(size: 12.5pt)
  set smartquote(enabled: false)  // It would set a prime after a paper's year.
  show "'": "’"
  set math.equation(numbering: "(1)")
  show raw: set text(size: 8.8pt)
  show regex("[✓✗]"): set text(font: "DejaVu Sans Mono")
  show regex("NSGA-II|MOEA/D|SMS-EMOA|\\w+-(pair|roulette|mutation|genes)"): box
  show table: set text(size: 9pt, hyphenate: false)
  show table: set par(justify: false, leading: 0.45em)
  show figure.where(kind: table): set figure.caption(position: top)
  show figure.caption: it => align(left, text(size: 9.5pt, it))
  set figure(placement: auto, gap: 0.7em)
  set place(clearance: 1.4em)
  align(center, par(justify: false, text(size: 17pt, weight: "bold", hyphenate: false, title)))
  body
}

#let abstract(body) = pad(x: 1cm, y: 0.4em, text(size: 10pt)[*Abstract.* #body])

#let unmet() = context {
  let found = query(<unmet>).map(each => each.value).dedup()
  if found.len() > 0 {
    block(fill: rgb("fde3cf"), inset: 8pt)[
      *These runs differ from those for which the text was written.* Its numbers are current, but
      do not trust it where it says that #found.join("; ").
    ]
  }
}

// With `columns`, their widths, it holds text. Otherwise it holds numbers, after a first column of labels.
#let sheet(caption, header, cells, columns: none) = figure(
  table(
    columns: if columns == none { header.len() } else { columns },
    align: (x, _) => if x == 0 or columns != none { left } else { right },
    table.hline(stroke: 0.8pt),
    table.header(..header.map(strong)),
    table.hline(stroke: 0.4pt),
    ..cells.flatten(),
    table.hline(stroke: 0.8pt),
  ),
  caption: caption,
)

#let band(columns, body) = table.cell(colspan: columns.len(), fill: luma(242), align: left, body)

#let picture(file, caption, width: 16.2cm) = figure(image("/results/" + file + ".pdf", width: width), caption: caption)

#let names = (
  moea: "MOEA", nsga2: "NSGA-II", spea2: "SPEA2", paes: "PAES", mocell: "MOCell", moead: "MOEA/D",
  smsemoa: "SMS-EMOA", ibea-eps: "IBEA-ε", ibea-hd: "IBEA-HD",
)

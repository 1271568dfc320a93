// How each kind of block looks. Users' text arrives as strings and is never evaluated; only `maths` is.
#import "figure.typ": draw

#let data = json("data.json")
#let ink = rgb(data.colour)
#let soft = luma(105)
#let tones = (
  error: (rgb("#fdeceb"), rgb("#b3261e")),
  warning: (rgb("#fff6e0"), rgb("#c98a00")),
  note: (luma(244), luma(150)),
  good: (rgb("#e9f4ea"), rgb("#2e7d32")),
)

#let tint = ink.lighten(90%)
#let result(value) = box(fill: tint, inset: (x: 3.5pt), outset: (y: 3.5pt), radius: 2pt, text(font: "Libertinus Serif", weight: "bold", value))

// The program points `anchor:NAME` at the label NAME. A link to the label itself works too, but is laid out twice.
#let link-to(anchor, body) = link("anchor:" + anchor, body)

#let spans(list) = for span in list {
  if type(span) == str { span }
  else if "base" in span { text(style: "italic", weight: "regular", span.base); if span.sub != "" { sub(span.sub) } }
  else if "strong" in span { strong(spans(span.strong)) }
  else { link-to(span.to, span.text) }
}

#let anchored(body, anchor) = if anchor == none { body } else [#body#label(anchor)]
#let aside(body) = text(7.5pt, fill: soft, body)

// The margin's texts are placed, not set in a grid: typst lays out each cell of a grid twice.
#let (name-at, maths-at) = (2.1cm, 6.6cm)
#let margin(it, level, shift) = {
  let column(at, width, lines, body) = place(level + left, dx: at - shift, if lines > 1 { block(width: width, body) } else { body })
  column(0pt, name-at - 4pt, it.source_lines, aside(spans(it.source)))
  column(name-at, maths-at - name-at - 4pt, it.name_lines, text(fill: ink, spans(it.name)))
}

// A step whose formula has been printed before.
#let step-again(it) = anchored(block(breakable: false, width: 100%, spacing: 7pt, inset: (left: maths-at, right: 22pt), {
  set text(9pt)
  margin(it, top, maths-at)
  place(top + right, dx: 22pt, text(8.5pt, fill: soft, "(" + str(it.number) + ")"))
  par(spans(it.line.slice(0, -1)) + box(spans(it.line.slice(-1))))
  v(11pt * it.spare_lines)
}), it.anchor)

#let step(it) = {
  let maths = math.equation(block: true, eval(it.maths, mode: "math", scope: (result: result)).body)
  if it.scale < 1 { maths = { show math.equation: set text(size: 9.5pt * it.scale); maths } }
  if it.remark != none { maths += v(6pt, weak: true) + par(aside(spans(it.remark))) }
  let number = text(8.5pt, fill: soft, "(" + str(it.number) + ")")
  anchored(if it.narrow {
    block(breakable: false, width: 100%, spacing: 9pt, {
      block(below: 6pt, text(9pt, fill: ink, spans(it.name)) + h(1fr) + aside(spans(it.source)))
      maths
    })
  } else if it.beside {
    let spare = 5pt * it.spare_lines
    block(breakable: false, width: 100%, spacing: 8.5pt + spare, inset: (left: maths-at), {
      margin(it, horizon, maths-at)
      place(horizon + right, number)
      maths
    })
  } else {
    block(breakable: false, width: 100%, spacing: 8.5pt, inset: (left: name-at + 8pt), {
      margin((..it, name_lines: 1), top, name-at + 8pt)
      place(top + right, number)
      v(13pt)
      maths
    })
  }, it.anchor)
}

#let conditions(it) = block(breakable: false, sticky: true, width: 100%, spacing: 8.5pt, inset: (left: maths-at), {
  margin(it, top, maths-at)
  par(text(9pt, spans(it.text)))
  v(11pt * (it.name_lines - 1))
})

#let is-long(it) = it.rows.len() > 10

#let rows(it) = {
  set text(9pt)
  let cells = it.rows.map(row => row.map(spans)).flatten()
  // Rows that wrap may be too tall for one sheet, so they are not held together.
  let tail = cells.len() - if is-long(it) and true not in it.wraps.slice(-3) { 3 * it.columns.len() } else { 0 }
  if it.title != "" { block(sticky: true, below: 4pt, text(fill: ink, it.title)) }
  table(
    columns: it.columns.map(column => column.share * 1fr),
    align: it.columns.map(column => if column.numeric { right } else { left }),
    // A row of known height is laid out once.
    rows: (auto, ..it.wraps.map(wraps => if wraps { auto } else { 12pt })),
    inset: (x: 3.5pt, y: 3pt),
    stroke: (bottom: .25pt + luma(200), rest: none),
    fill: if it.marked.len() > 0 { (_, y) => if y - 1 in it.failed { tones.error.first() } else if y - 1 in it.marked { tones.warning.first() } },
    table.header(..it.columns.map(column => table.cell(align: bottom, strong(spans(column.heading)))), table.hline(stroke: .6pt + ink)),
    ..cells.slice(0, tail),
    // A footer is not broken, which keeps the last rows on one sheet.
    ..if tail < cells.len() { (table.footer(repeat: false, ..cells.slice(tail)),) },
  )
}

#let listing(it) = {
  let long = is-long(it)
  // A long table starts only where there is room for its first few rows.
  if long { block(breakable: false, height: 70pt, above: 9pt, below: 0pt); v(-70pt) }
  block(breakable: long, above: if long { 0pt } else { 9pt }, below: 9pt, rows(it))
}

#let cover(it) = {
  v(.8cm)
  text(22pt, fill: ink, weight: "bold", it.title)
  v(.2cm)
  grid(columns: (1fr, 5.6cm), column-gutter: 1cm,
    grid(columns: (2.6cm, 1fr), row-gutter: 9pt, ..it.rows.map(((name, value)) => (text(fill: soft, name), text(11pt, value))).flatten()),
    rect(width: 100%, height: 5.6cm, stroke: .5pt + soft, aside[Seal and signature]),
  )
}

#let heading-text(it) = if it.number != "" { it.number + if it.level == 1 { ": " } else { "  " } } + spans(it.text)

#let render(it) = {
  let kind = it.kind
  if kind == "step" { if it.line == none { step(it) } else { step-again(it) } }
  else if kind == "conditions" { conditions(it) }
  else if kind == "heading" {
    anchored(heading(level: it.level, heading-text(it)), it.anchor)
  }
  else if kind == "paragraph" { par(spans(it.text)) }
  else if kind == "footnote" { block(spacing: 4pt, aside(spans(it.text))) }
  else if kind == "table" { listing(it) }
  else if kind == "figure" {
    block(breakable: false, width: 100%, spacing: 12pt, align(center, {
      draw(it.drawing, ink, spans)
      block(above: 6pt, text(8pt, fill: soft, spans(it.caption)))
    }))
  }
  else if kind == "callout" {
    let (fill, edge) = tones.at(it.tone)
    block(width: 100%, inset: 6pt, spacing: 6pt, fill: fill, stroke: (left: 2pt + edge), text(9pt, for line in it.lines { par(spacing: .7em, spans(line)) }))
  }
  else if kind == "beside" {
    block(spacing: 9pt, grid(columns: (1fr, it.width * 1pt), column-gutter: 10pt, for item in it.left { render(item) }, for item in it.right { render(item) }))
  }
  else if kind == "references" {
    set text(9pt)
    grid(columns: (.8cm, 1fr), row-gutter: 6pt, ..it.entries.enumerate(start: 1).map(((number, entry)) => (
      anchored(box("[" + str(number) + "]"), "reference-" + str(number)), entry,
    )).flatten())
  }
  else if kind == "title" { block(below: 10pt, text(17pt, fill: ink, weight: "bold", it.text)) }
  else if kind == "cover" { cover(it) }
  else if kind == "contents" {
    heading(level: 1, outlined: false, bookmarked: true)[Contents]
    let entry(it, sheet) = block(spacing: 5.5pt, link-to(it.anchor, heading-text(it) + [ ] + box(width: 1fr, repeat(gap: 2pt)[.]) + [ ] + sheet))
    // A large package is laid out a case at a time, and the program then gives the sheets.
    if data.contents != none { for (it, sheet) in data.contents { entry(it, str(sheet)) } }
    else if data.parts.len() <= 3 { outline(title: none, depth: 2) }
    else {
      // Unlike an outline this has its full length at once, which spares one layout of all the pages.
      for part in data.parts { for it in part.blocks.filter(item => item.kind == "heading" and item.level == 1 and item.anchor != none) {
        entry(it, context counter(page).at(label(it.anchor)).first())
      } }
    }
  }
}

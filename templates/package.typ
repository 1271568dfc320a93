// The page and its title block. Everything printed arrives as data; blocks.typ sets each kind of block.
#import "blocks.typ": data, ink, soft, render

#set document(title: data.title, date: datetime(year: data.date.at(0), month: data.date.at(1), day: data.date.at(2)))
#set text(font: ("Libertinus Serif", "New Computer Modern Math"), size: 10pt, lang: "en")
#set par(leading: .55em, spacing: .8em)
#set sub(typographic: false, size: .72em, baseline: .22em)
#show math.equation: set text(font: "New Computer Modern Math", size: 9.5pt)
#show math.equation: set align(left)
#show math.equation: set block(spacing: 0pt)
#show heading: set text(fill: ink)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 2): set text(size: 11.5pt)
#show heading: set block(above: 13pt, below: 7pt)

// A long entry is set smaller, then cut. `room` is how many characters fit at full size.
#let fitted(value, room, size) = {
  let letters = value.replace("\n", " ").clusters()
  let most = calc.floor(room * 2.4)
  let shown = if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { letters.join() }
  par(leading: .25em, text(if letters.len() > room { size * .72 } else { size }, shown))
}

#let field(name, body) = box(width: 100%, height: 100%, clip: true, outset: 1pt, {
  place(text(6.5pt, fill: soft, upper(name)))
  place(dy: 7.5pt, body)
})

#let letterhead(firm) = {
  set par(spacing: 3pt, leading: .3em)
  let address = data.address.split("\n").join(", ")
  if data.logo != none {
    block(spacing: 2pt, image("logo", format: data.logo, width: 100%, height: if firm == "" { 38pt } else { 24pt }, fit: "contain"))
  }
  if firm != "" { text(fill: ink, weight: "bold", fitted(firm, 22, if data.logo == none { 11pt } else { 8.5pt })) }
  if address != "" { text(fill: soft, fitted(address, 38, 6.5pt)) }
}

#let title-block(info) = {
  grid(
    columns: (1.45fr, 2.3fr, 1.3fr, .85fr, .85fr), rows: 27pt, stroke: .5pt + ink, inset: (x: 5pt, y: 3.5pt),
    grid.cell(rowspan: 2, align: horizon + center, inset: 2pt, letterhead(info.firm)),
    field("Project", fitted(info.project, 38, 9pt)),
    field("Project no.", fitted(info.project_no, 20, 9pt)),
    field("Revision", fitted(info.revision, 11, 9pt)),
    field("Sheet", none),
    field("Case", fitted(info.case, 38, 9pt)),
    field("Calc by / date", fitted(info.calculated, 20, 9pt)),
    grid.cell(colspan: 2, field("Checked / date", fitted(if info.checked == "" { "Not checked" } else { info.checked }, 26, 9pt))),
  )
  // Kept apart from the grid, which is then the same on every sheet and is laid out once.
  place(bottom + right, dy: -27pt, box(width: 100% * .85 / 6.75 - 5pt, height: 16pt, align(left + top,
    text(9pt, context [#counter(page).display() of #counter(page).final().first()]))))
}

#for (index, part) in data.parts.enumerate() {
  set page(
    paper: data.paper,
    margin: (top: 3.5cm, bottom: 1.6cm, x: 1.7cm),
    header-ascent: 12pt,
    header: title-block(part.title_block),
    footer: text(7pt, fill: soft, grid(columns: (1fr, auto), column-gutter: 8pt, data.footer, if part.title_block.checked == "" [Not checked])),
  )
  for item in part.blocks { render(item) }
  // Keep this: `check` and `diff` read the attached workbook when they are given the PDF.
  if data.attachment != none and index == data.parts.len() - 1 {
    pdf.attach(
      data.attachment, read("attachment", encoding: none),
      relationship: "source",
      mime-type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
      description: "The filled workbook of this package",
    )
  }
}

// The page and its title block. Everything printed arrives as data; blocks.typ sets each kind of block.
#import "blocks.typ": data, ink, soft, render

// Each rule in force slows all that follows it, so this one stands alone and the headings have only one.
#{ set document(title: data.title, date: datetime(year: data.date.at(0), month: data.date.at(1), day: data.date.at(2))); [] }
#set text(font: ("Libertinus Serif", "New Computer Modern Math"), size: 10pt, lang: "en")
#set par(leading: .55em, spacing: .8em)
#set sub(typographic: false, size: .72em, baseline: .22em)
#show math.equation: set text(font: "New Computer Modern Math", size: 9.5pt)
#show math.equation: set align(left)
#show math.equation: set block(spacing: 0pt)
#show heading: it => {
  set text(if it.level == 1 { 14pt } else { 11.5pt }, fill: ink)
  set block(above: 13pt, below: 7pt)
  it
}

// A long entry is set smaller, then cut. `room` is how many characters fit at full size.
#let fitted(value, room, size) = {
  let letters = value.replace("\n", " ").clusters()
  let most = calc.floor(room * 2.4)
  let shown = if letters.len() > most { letters.slice(0, most - 1).join() + "…" } else { letters.join() }
  text(if letters.len() > room { size * .72 } else { size }, shown)
}

// The title block is made of stacks and blocks. Typst lays those out once; a grid, `place` or `par`, again on every sheet.
#let shares = (1.45, 2.3, 1.3, .85, .85)
#let across(from, to) = 100% * shares.slice(from, to).sum() / shares.sum()
#let cell(width, height, inset, body) = block(width: width, height: height, inset: inset, stroke: .5pt + ink, clip: true, breakable: false, body)
#let field(width, name, body) = cell(width, 27pt, (x: 5pt, top: 3.5pt), align(top, stack(spacing: 3.2pt, text(6.5pt, fill: soft, upper(name)), body)))

#let letterhead(firm) = {
  let address = data.address.split("\n").join(", ")
  let lines = (
    if data.logo != none { image("logo", format: data.logo, width: 100%, height: if firm == "" { 38pt } else { 24pt }, fit: "contain") },
    if firm != "" { text(fill: ink, weight: "bold", fitted(firm, 22, if data.logo == none { 11pt } else { 8.5pt })) },
    if address != "" { text(fill: soft, fitted(address, 38, 6.5pt)) },
  )
  cell(across(0, 1), 54pt, 2pt, align(horizon + center, stack(spacing: 3pt, ..lines.filter(line => line != none))))
}

#let title-block(info) = {
  set par(leading: 1.7pt)
  let row(..cells) = stack(dir: ltr, ..cells)
  block(breakable: false, row(letterhead(info.firm), stack(
    row(
      field(across(1, 2), "Project", fitted(info.project, 38, 9pt)),
      field(across(2, 3), "Project no.", fitted(info.project_no, 20, 9pt)),
      field(across(3, 4), "Revision", fitted(info.revision, 11, 9pt)),
      // The program writes "2 of 5" in place of this link. Typst's own counter works too, but lays out the pages twice.
      field(across(4, 5), "Sheet", link("sheet:", text(9pt, "0"))),
    ),
    row(
      field(across(1, 2), "Case", fitted(info.case, 38, 9pt)),
      field(across(2, 3), "Calc by / date", fitted(info.calculated, 20, 9pt)),
      field(across(3, 5), "Checked / date", fitted(if info.checked == "" { "Not checked" } else { info.checked }, 26, 9pt)),
    ),
  )))
}

#for (index, part) in data.parts.enumerate() {
  set page(
    paper: data.paper,
    margin: (top: 3.5cm, bottom: 1.4cm, x: 1.7cm),
    header-ascent: 12pt,
    footer-descent: 9pt,
    header: title-block(part.title_block),
    footer: block(width: 100%, breakable: false, text(7pt, fill: soft, data.footer + if part.title_block.checked == "" [#h(8pt)#h(1fr)Not~checked])),
  )
  // The last blocks stay together, so that no stray row has a sheet to itself.
  let tail = part.blocks.len() - part.tail
  for item in part.blocks.slice(0, tail) { render(item) }
  if part.tail > 0 {
    let above = if part.blocks.at(tail).kind == "heading" { 13pt } else { 8pt }
    block(breakable: false, width: 100%, above: above, for item in part.blocks.slice(tail) { render(item) })
  }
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

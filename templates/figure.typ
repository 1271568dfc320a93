// Pens and fills of the figures. Positions arrive in points, with the labels already placed.
#let red = rgb("#b3261e")
#let blue = rgb("#1565c0")

#let draw(drawing, ink, spans) = {
  let pens = (
    outline: .7pt + black,
    plane: (thickness: .8pt, dash: "dashed"),
    guide: .35pt + luma(60),
    water: (paint: blue, thickness: .7pt, dash: "dash-dotted"),
    water-force: .9pt + blue,
    force: 1.2pt + red,
    grid: .25pt + luma(215),
    limit: (paint: red, thickness: .7pt, dash: "dashed"),
    curve-1: 1.2pt + ink,
    curve-2: (paint: red, thickness: 1pt, dash: (5pt, 2pt)),
    curve-3: (paint: rgb("#2e7d32"), thickness: 1.1pt, dash: (1.2pt, 1.5pt)),
    curve-4: (paint: rgb("#a35f00"), thickness: 1pt, dash: (6pt, 1.5pt, 1.2pt, 1.5pt)),
    curve-5: (paint: rgb("#6a1b9a"), thickness: 1pt, dash: (10pt, 2.5pt)),
    curve-6: .5pt + black,
    curve-7: (paint: rgb("#00838f"), thickness: 1pt, dash: (2.5pt, 2.5pt)),
    curve-8: 1.8pt + luma(150),
  )
  // Each is a fill and an edge.
  let areas = (
    water-body: (blue.lighten(86%), none),
    water-head: (blue, none),
    soil: (rgb("#f3ead7"), none),
    wedge: (rgb("#e2cd9d"), none),
    concrete: (luma(205), .7pt + black),
    pressure: (ink.lighten(85%), .6pt + ink),
    bar-static: (luma(205), .5pt + black),
    bar-seismic: (ink, .5pt + ink),
    force-head: (red, none),
    head: (luma(40), none),
    mark: (red, none),
  )
  set text(8pt)
  set par(leading: 4.3pt)
  let (width, height) = (drawing.width * 1pt, drawing.height * 1pt)
  box(width: width, height: height, for it in drawing.items {
    if it.kind == "label" {
      // Held at the side next to what is labelled, since its width is only an estimate.
      let (side, share) = (left: (left, 0), center: (center, .5), right: (right, 1)).at(it.align)
      place(top + side, dx: it.x * 1pt + share * (it.width * 1pt - width), dy: it.y * 1pt + 1.8pt, it.lines.map(spans).join(linebreak()))
    } else if it.kind == "upright" {
      place(top + left, dx: it.x * 1pt - 100pt, dy: it.y * 1pt - 2.5pt, rotate(-90deg, block(width: 200pt, align(center, spans(it.text)))))
    } else {
      let points = for (x, y) in it.points { ((x * 1pt, y * 1pt),) }
      place(top + left, if it.kind == "area" {
        let (fill, edge) = areas.at(it.look)
        polygon(fill: fill, stroke: edge, ..points)
      } else {
        curve(stroke: pens.at(it.look), curve.move(points.first()), ..points.slice(1).map(curve.line))
      })
    }
  })
}

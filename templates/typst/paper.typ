<# One paper. The text is as wide on either size, since tutor/printing breaks the lines. #>
#let muted = rgb("#4a5260")
#let red = rgb("#b3261e")
#let nil = math.class("normal", sym.zws)

#set document(title: << say.name(paper)|string >>, date: none)
#set text(font: "New Computer Modern", size: 10pt, lang: "en")
#set smartquote(enabled: false)
#set par(spacing: 0.95em, leading: 0.6em)
#set list(indent: 0.5em)
#set page(
  paper: "<< 'us-letter' if size == 'letter' else 'a4' >>",
  margin: (x: << "27.45mm" if size == "letter" else "24.5mm" >>, top: 20mm, bottom: 24mm),
  footer: context {
    set text(size: 8.5pt, fill: muted)
    grid(
      columns: (1fr, auto), column-gutter: 2em,
      << say.name(paper)|truncate(110, end="…")|string >>, counter(page).display("1 / 1", both: true),
    )
  },
)
#show heading: set text(size: 10pt)
#show heading: set block(above: 1.5em, below: 0.8em)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 11pt)
#show heading.where(level: 4): set text(weight: "regular", style: "italic")
#show heading.where(level: 4): set block(above: 1.2em)

// Whatever is still too wide is shrunk.
#let fit(body) = layout(room => {
  let wide = measure(body).width
  if wide <= room.width { body } else {
    scale(room.width / wide * 100%, reflow: true, box(width: wide, body))
  }
})

#let together(above: 0.95em, body) = context {
  let is-tall = measure(body, width: 161mm).height > 228mm
  block(breakable: is-tall, above: above, width: 100%, body)
}

#let scored(marks, above, body) = block(width: 100%, above: above, {
  body
  place(bottom + left, dx: 100% + 1.2em, text(fill: red, weight: "bold", marks))
})

#let question(label, worth, body) = grid(
  columns: (auto, 1fr, auto), column-gutter: 0.6em, label, body, text(weight: "regular", worth),
)

#let working(indent: 0em, body) = {
  show math.equation.where(block: true): set align(left)
  set par(leading: 0.8em)
  block(inset: (left: indent, y: 0.15em), fit(body))
}

#let figures(..images) = align(center, grid(
  columns: images.pos().len(), column-gutter: 1.5em, align: horizon, ..images,
))

#let beside(column, figure, body) = block(above: 1em, grid(
  columns: (column, 1fr), align: horizon, pad(right: 1.4em, figure), body,
))

// A strut that is centred where a fraction is puts the cells of a row on one baseline.
#let ruled(count, headings, rows, totals) = align(center, fit({
  set text(top-edge: "bounds", bottom-edge: "bounds")
  let strutted(cells) = cells.map(cell => box(height: 1.04em, baseline: 0.27em) + cell)
  let rule(cells) = if cells != () { (table.hline(stroke: 0.4pt),) } else { () }
  table(
    columns: count, stroke: none, align: center + horizon, inset: (x: 0.6em, y: 0.36em),
    table.hline(stroke: 0.8pt), ..strutted(headings), ..rule(headings), ..strutted(rows),
    ..rule(totals), ..strutted(totals), table.hline(stroke: 0.8pt),
  )
}))

#let aside(body) = block(
  stroke: (left: 1.5pt + luma(190)), inset: (left: 0.8em, y: 0.3em), text(size: 9pt, fill: muted, body),
)

#let boxed(body) = block(stroke: 0.8pt, radius: 2pt, inset: (x: 0.9em, y: 0.7em), above: 1.2em, body)

#block(below: 1em, text(size: 17pt, weight: "bold", << paper.title|string >>))
<% if paper.role %>
#block(width: 100%, stroke: (bottom: 1pt), inset: (bottom: 0.7em), below: 1.3em, grid(
  columns: (1fr, auto), column-gutter: 2em,
  [#text(size: 11pt, << say.owner(paper)|string >>)
  <%- if say.blank(paper) %>#h(<< "2em" if paper.holder else "0em" >>)#<< say.blank(paper)|string >>; #box(width: 1fr, repeat[.])<% endif %>],
  << say.total(paper)|string >>,
))
<% endif %>
<% for task in paper.tasks %>
<% set title = paper.headings[loop.index0] %>
<% if paper.role == "key" and not loop.first %>
#pagebreak()
<% endif %>
#<< "together(above: 2.2em)" if paper.role == "sheet" and not loop.first >>[
<% if title %>
#block(sticky: true, grid(columns: (1fr, auto), heading(level: 1, << title|string >>), << say.worth(task.marks if paper.tasks[1:] else none)|string >>))
<% endif %>
<< task.body >>
]
<% endfor %>

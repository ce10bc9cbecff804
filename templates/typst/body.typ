<# One problem, in the functions that paper.typ defines. #>
<% macro cells(rows) -%>
<% for row in rows %><% for cell in row %><< cell|text(true) >>, <% endfor %><% endfor %>
<%- endmacro %>

<% macro equations(lines) -%>
$ <% for line in lines %>
& <% if line.label %>#text(fill: muted)[$<< (line.label, ":")|maths >>$]; quad <% endif %>
& << line.left|maths >> & << line.right|maths >>
<%- if line.number %> & & #h(2em); #text(fill: muted, "(<< line.number >>)");<% endif %><< "" if loop.last else " \\" >>
<% endfor %> $
<%- endmacro %>

<% macro content(it, flush) -%>
<% set kind = it|kind %>
<% if kind == "Paragraph" %>#block<< it.text|text >>
<% elif kind == "Equations" %>#working(indent: << 0 if flush else 1.5 >>em, << equations(it.lines) >>)
<% elif kind == "Heading" %>#heading(level: << 3 if it.level == 1 else 4 >>, outlined: false, << it.text|text >>)
<% elif kind == "Bullets" %>#list(<% for text in it.items %><< text|text >>, <% endfor %>)
<% elif kind == "Aside" %>#aside[<< items(it.items) >>]
<% elif kind == "Boxed" %>#boxed[<< items(it.items, true) >>]
<% elif kind == "Beside" %>
#beside(<< it.column >>em)[<< content(it.figures, true) >>][<< items(it.items, true) >>]
<% elif kind == "Figures" %>
#figures(<% for drawing in it.drawings %>image(<< drawing|image >>, format: "svg", width: << (drawing.width * it.scale)|round(2) >>em, alt: << drawing.description|string >>), <% endfor %>)
<% elif kind == "Grid" %>
#ruled(<< (it.rows or it.totals or [it.headings])[0]|length >>,
  (<< cells([it.headings]) >>),
  (<< cells(it.rows) >>),
  (<< cells(it.totals) >>),
)
<% elif kind == "Question" %>
<% set question %>question(<< ("(" ~ it.label ~ ")")|string >>, << say.worth(it.marks)|string >>, << it.text|text >>)<% endset %>
<% if it.is_worked %>#line(length: 100%, stroke: 0.8pt)
#heading(level: 2, outlined: false, << question >>)
<% else %>#<< question >>
<% endif %>
<% endif %>
<%- endmacro %>

<% macro items(all, flush=false) -%>
<% for item in all %>
<% if item.marks %>#scored("<< item.marks|points >>", << 1.5 if item.content|kind == "Heading" else 0.95 >>em)[<< content(item.content, flush) >>]
<% else %><< content(item.content, flush) >>
<% endif %>
<% endfor %>
<%- endmacro %>

<% for run in runs %>
<% set first = run[0].content %>
#together(above: << 2.2 if first|kind == "Question" and first.is_worked else 1.5 if first|kind == "Heading" else 1.1 >>em)[
<< items(run) >>
]
<% endfor %>

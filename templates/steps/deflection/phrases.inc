{# Import these "with context". #}

{# Why a support's joint moves as it does. #}
{% macro cause(held) -%}
{% set support, quantity, cause = held.support, held.quantity, held.cause %}
{% set at = support.joint %}
{% set kind = {"fixed": "fixed support", "guided": "guided support"}.get(support.type, support.type) %}
{% if cause == "spring" %}The {{ "rotational " if quantity == "theta" }}spring at {{ at }} gives way by its reaction over its stiffness
{%- elif cause == "still" %}The beam does not move lengthwise at {{ at }}, so the inclined {{ kind }} there neither rises nor falls
{%- elif cause == "sliding" %}The inclined {{ kind }} at {{ at }} rises or falls as it slides along its slope
{%- elif cause == "settlement" %}The {{ kind }} at {{ at }}
{{ "turns" if quantity == "theta" else "settles" if quantity == "v" and support.dy.is_negative else "moves" }} by a known amount
{%- else %}The {{ kind }} at {{ at }} allows no {{ {"v": "deflection", "theta": "rotation", "u": "movement along the beam"}[quantity] }}
{%- endif %}
{%- endmacro %}

{% macro hold(held) -%}
{{ cause(held) }}
{%- if held.rigidity %}. With {{ held.rigidity }}, write this over $EI$ like the other terms{% endif %}
{%- endmacro %}

{% macro stiffnesses(lengths) -%}
{% if lengths %}The stiffness is
{% for length, value in lengths %}{{ "infinite" if value is none else value }} in {{ length|name }}{{ " and " if loop.revindex == 2 else ", " if not loop.last }}{% endfor %}.
{% endif %}
{%- endmacro %}

{% macro area_table(areas) -%}
{{ table(areas, ["$i$", "Shape", "Area", "$A_i$", "$\\bar x_i$"][:areas.rows[0]|length]) }}
{%- endmacro %}

{% macro found(step) -%}
{{ "Deflection" if step.unknown.letter == "v" else "Slope" }}
{%- if step.side %} just {{ step.side }} of {% else %} at {% endif %}{{ step.subject|name }}
{%- endmacro %}

{% macro named(step) -%}
{% if step.x is not none %}Let {{ step.point|name }} be the point at {{ position(step.x) }}.{% endif %}
{%- endmacro %}

{% macro symmetry(middle) -%}
The supports and the diagram are symmetrical about the midpoint {{ middle|name }}
{%- endmacro %}

{# Why a support's joint moves as it does. Import it "with context". #}
{% macro hold(support, quantity, cause) -%}
{% set at = support.joint %}
{% set kind = {"fixed": "fixed support", "guided": "guided support"}.get(support.type, support.type) %}
{% if cause == "spring" %}The {{ "rotational " if quantity == "theta" }}spring at {{ at }} gives way by its reaction over its stiffness
{%- elif cause == "still" %}The beam does not move lengthwise at {{ at }}, so the inclined {{ kind }} there neither rises nor falls
{%- elif cause == "sliding" %}The inclined {{ kind }} at {{ at }} rises or falls as it slides along its slope
{%- elif cause == "settlement" %}The {{ kind }} at {{ at }} is {{ "turned" if quantity == "theta" else "moved" }} by a known amount
{%- else %}The {{ kind }} at {{ at }} allows no {{ {"v": "deflection", "theta": "slope", "u": "movement along the beam"}[quantity] }}
{%- endif %}
{%- endmacro %}

{% macro area_table(areas) -%}
{{ table(areas, ["$i$", "Shape", "Area", "$A_i$", "Centroid, $\\bar x_i$"][:areas.rows[0]|length]) }}
{%- endmacro %}

{% macro found(step) -%}
{{ "Deflection" if step.unknown.letter == "v" else "Slope" }} {{ step.unknown }}
{%- endmacro %}

{% macro named(step) -%}
{% if step.x is not none %}Call the point at {{ position(step.x) }} {{ step.point|name }}.{% endif %}
{%- endmacro %}

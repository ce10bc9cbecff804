{% macro field(tag, html, pictures) -%}
<{{ tag }} format="html">
<text>{{ html|cdata }}</text>
{% for name, content in pictures.items() %}
<file name="{{ name }}" path="/" encoding="base64">{{ content|base64 }}</file>
{% endfor %}
</{{ tag }}>
{%- endmacro %}
<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% for bank in banks %}
<question type="category"><category><text>$course$/{{ title|category }}/{{ bank.title|category }}</text></category></question>
{% set weight = weights(bank) %}
{% for quiz in bank.quizzes() %}
{% set text %}
{{ quiz.stem|safe }}
{% for part in quiz.parts if part.label in bank.asked %}
{{ part.question|safe }}
{% for name in bank.asked[part.label] %}
{% set blank = part.blanks[name] %}
<p>{{ blank.before|safe }} {{ "{" }}{{ weight[part.label, name] }}:NUMERICAL:={{ blank.value|decimal }}:{{ blank.tolerance|decimal }}
{%- if blank.value %}~%0%{{ (-blank.value)|decimal }}:{{ blank.tolerance|decimal }}#Check the sign{% endif %}{{ "}" }} {{ blank.after|safe }}
{%- if blank.hint %} <small>({{ blank.hint|safe }})</small>{% endif %}</p>
{% endfor %}
{% endfor %}
{% endset %}
{% set feedback = quiz.parts|map(attribute="solution")|map("safe")|join("\n") %}
<question type="cloze">
<name><text>{{ bank.title|xml|truncate(200) }}, variant {{ loop.index }}</text></name>
{{ field("questiontext", text, quiz.pictures_in(text)) }}
{{ field("generalfeedback", feedback, quiz.pictures_in(feedback)) }}
<penalty>0.3333333</penalty>
<hidden>0</hidden>
</question>
{% endfor %}
{% endfor %}
</quiz>

{% macro field(label, entry) -%}
<qtimetadatafield><fieldlabel>{{ label }}</fieldlabel><fieldentry>{{ entry }}</fieldentry></qtimetadatafield>
{%- endmacro %}
<?xml version="1.0" encoding="UTF-8"?>
<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.imsglobal.org/xsd/ims_qtiasiv1p2 http://www.imsglobal.org/xsd/ims_qtiasiv1p2p1.xsd">
<assessment ident="{{ ident }}" title="{{ title|xml }}">
<qtimetadata>{{ field("cc_maxattempts", 1) }}</qtimetadata>
<section ident="root_section">
{% for group in groups %}
{% set section = ident ~ "_" ~ loop.index %}
{% set name = "%s (%s) %s"|format(group.bank.title|truncate(150), group.label, group.shown)|xml %}
<section ident="{{ section }}" title="{{ name }}">
{# The DTD has no place for a group's points. Canvas takes them from its items, when all agree. #}
<selection_ordering><selection><selection_number>1</selection_number></selection></selection_ordering>
{% for quiz in group.bank.quizzes() %}
{% set place = (quiz.parts|map(attribute="label")|list).index(group.label) %}
{% set part = quiz.parts[place] %}
{% set blank = part.blanks[group.name] %}
{% set stem %}
{{ quiz.stem|safe }}
{{ part.question|safe }}
<p>Enter the number that completes {{ blank.before|safe }} ______ {{ blank.after|safe }}{% if blank.hint %} ({{ blank.hint|safe }}){% endif %}</p>
{% endset %}
<item ident="{{ section }}_{{ loop.index }}" title="{{ name }}, variant {{ loop.index }}">
<itemmetadata><qtimetadata>
{{ field("question_type", "numerical_question") }}
{{ field("points_possible", group.points|decimal) }}
</qtimetadata></itemmetadata>
<presentation>
<material><mattext texttype="text/html">{{ stem|forceescape }}</mattext></material>
<response_str ident="response1" rcardinality="Single"><render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib></response_str>
</presentation>
<resprocessing>
<outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>
<respcondition continue="Yes">
<conditionvar><other/></conditionvar>
<displayfeedback feedbacktype="Response" linkrefid="general_fb"/>
</respcondition>
<respcondition continue="No">
<conditionvar><or>
<varequal respident="response1">{{ blank.value|decimal }}</varequal>
<and><vargte respident="response1">{{ (blank.value - blank.tolerance)|decimal }}</vargte><varlte respident="response1">{{ (blank.value + blank.tolerance)|decimal }}</varlte></and>
</or></conditionvar>
<setvar action="Set" varname="SCORE">100</setvar>
</respcondition>
</resprocessing>
{# A part may cite those before it. #}
<itemfeedback ident="general_fb"><flow_mat><material><mattext texttype="text/html">{{ quiz.parts[:place + 1]|map(attribute="solution")|join("\n") }}</mattext></material></flow_mat></itemfeedback>
</item>
{% endfor %}
</section>
{% endfor %}
</section>
</assessment>
</questestinterop>

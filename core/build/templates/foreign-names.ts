/** What to write for the filters and tags of Nunjucks, Jinja, Twig, Go templates and Handlebars. */

const table = (remedies: Record<string, string>) =>
  new Map(
    Object.entries(remedies).flatMap(([names, remedy]) => names.split(' ').map((name) => [name, remedy] as const)),
  );

export const FOREIGN_FILTERS = table({
  'safe safeHTML safeURL safeJS safeCSS': 'Write | raw. `content` and the output of partials need no filter.',
  'length count len': 'Write | size.',
  'upper uppercase': 'Write | upcase.',
  'lower lowercase': 'Write | downcase.',
  'title titlecase humanize': 'Write | capitalize, which changes the first word only.',
  'trim chomp': 'Write | strip.',
  'striptags plainify': 'Write | strip_html.',
  'e forceescape htmlEscape html': 'Leave it out, since text is escaped as it is printed, or write | escape.',
  'dump tojson to_json json_encode': 'Write | json.',
  'urlencode urlquery': 'Write | url_encode.',
  nl2br: 'Write | newline_to_br.',
  wordcount: 'Write | number_of_words.',
  int: 'Write | to_integer.',
  float: 'Write | times: 1.',
  'string list': 'Leave it out, since Liquid converts values as it needs them.',
  d: "Write | default: 'text'.",
  random: 'Write | sample.',
  unique: 'Write | uniq.',
  'selectattr select filter': "Write | where: 'key', value.",
  rejectattr: "Write | reject: 'key', value.",
  groupby: "Write | group_by: 'key'.",
  'dictsort sortby sort_by': "Write | sort: 'key'.",
  'head limit take': 'Write | slice: 0, 3, or give the loop `limit: 3`.',
  merge: 'Write | concat: list.',
  'markdown markdown_to_html': 'Write | markdownify.',
  'urlize anchorize': 'Write | slugify.',
  'relURL relLangURL htmlBaseUrl': 'Write | relative_url.',
  'absURL absLangURL absoluteUrl': 'Write | absolute_url.',
  'dateFormat format_date strftime readableDate': "Write | date: '%Y-%m-%d', or | local_date.",
  'trans i18n': 'Write | t.',
  'printf format': 'Join the pieces with | append: value.',
  'sassify scssify': 'Sass does not run here. Compile it to CSS, and put that in public/ or styles/.',
});

const PARTIAL = "Put the shared part in templates/_partials/NAME.liquid, and write {% render 'NAME', key: value %}.";

export const FOREIGN_TAGS = table({
  'set with': "Write {% assign name = 'value' %}, or {% capture name %} and {% endcapture %} around markup.",
  extends: "Write {% layout 'NAME' %}. Its {% block %} tags work as they are.",
  'elif elseif': 'Write {% elsif %}.',
  'macro import from call embed use partial': PARTIAL,
  verbatim: 'Write {% raw %} and {% endraw %}.',
  'filter apply': 'Put the markup in {% capture text %}, and write {{ text | upcase }}.',
  switch: 'Write {% case value %}, with {% when 1 %} for each choice, and {% endcase %}.',
  'autoescape spaceless': 'Remove the tag. Text is escaped as it is printed, and {%- -%} trims white space.',
  'each foreach asyncEach asyncAll': 'Write {% for item in list %} and {% endfor %}.',
  empty: 'Write {% else %}.',
  'trans translate': "Write {{ 'key' | t }}.",
  include_relative: 'Move the file to templates/_includes/, and write {% include NAME.html %}.',
});

const FOR = 'Write {% for item in list %} and {% endfor %}, and read each item as {{ item.title }}.';

/** By the first word of an output, as in `{{ range .Pages }}` and `{{#each posts}}`. */
export const FOREIGN_ACTIONS = table({
  if: 'Write {% if value %} and {% endif %}.',
  unless: 'Write {% unless value %} and {% endunless %}.',
  else: 'Write {% else %}, or {% elsif value %}.',
  end: 'Write {% endif %} or {% endfor %}.',
  'range each': FOR,
  with: 'Write {% if page.author %}{{ page.author.name }}{% endif %}.',
  'partial partialCached template': "Write {% render 'NAME' %}.",
  'define block': 'Write {% block NAME %} and {% endblock %}.',
  len: 'Write {{ list | size }}.',
  'i18n T': "Write {{ 'key' | t }}.",
});

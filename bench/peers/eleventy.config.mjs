const TAG_PAGE = '{% for item in collections[tag] %}<a href="{{ item.url }}">{{ item.data.title }}</a>{% endfor %}';

export default function (config) {
  config.addGlobalData('layout', 'page.liquid');
  config.addTemplate('tags.liquid', TAG_PAGE, {
    pagination: { data: 'collections', size: 1, alias: 'tag', filter: ['all'] },
    permalink: '/tags/{{ tag }}/',
  });
  return { dir: { input: 'content', includes: '../eleventy', output: '_eleventy' } };
}

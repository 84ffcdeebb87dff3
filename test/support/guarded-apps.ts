import { Hono } from 'hono';
import { basicAuth } from 'hono/basic-auth';
import { createWorker, keepPrivate } from '../../worker/index.ts';

const PATHS = ['/members/*', '/c++/*', '/café/*'];

function guarded(middleware, app = createWorker()) {
  for (const path of PATHS) app.use(path, middleware);
  return app;
}

/** Lets in those with the cookie. `before` and `after` run around `next()`. */
const byCookie =
  ({ before, after }) =>
  async (c, next) => {
    if (c.req.header('cookie') !== 'member=yes') return c.text('Members only', 401);
    before?.(c);
    await next();
    after?.(c);
  };
const setPrivate = (c) => c.header('Cache-Control', 'private');

function inOuterApp(middleware) {
  const site = createWorker();
  const outer = guarded(middleware, new Hono().use(keepPrivate()));
  return outer.all('*', (c) => site.fetch(c.req.raw, c.env, c.executionCtx));
}

/** Workers as a site would write them. A test chooses one with `control({ guard })`. */
export const GUARDED_APPS = {
  'private before next()': () => guarded(byCookie({ before: setPrivate })),
  'private after next()': () => guarded(byCookie({ after: setPrivate })),
  'no-store on c.res before next()': () =>
    guarded(byCookie({ before: (c) => c.res.headers.set('Cache-Control', 'no-store') })),
  'private appended after next()': () =>
    guarded(byCookie({ after: (c) => c.res.headers.append('Cache-Control', 'Private') })),
  'the manual’s example': () =>
    guarded((c, next) => {
      c.header('Cache-Control', 'private');
      const password = Reflect.get(c.env, 'MEMBERS_PASSWORD');
      return password ? basicAuth({ username: 'member', password })(c, next) : c.text('Closed', 503);
    }),
  'basicAuth alone': () => guarded(basicAuth({ username: 'member', password: 'yes' })),
  'outer app, before next()': () => inOuterApp(byCookie({ before: setPrivate })),
  'outer app, after next()': () => inOuterApp(byCookie({ after: setPrivate })),
  'no guard': () =>
    createWorker()
      .use('/open/*', (c, next) => (c.req.header('cookie') === 'danish' ? c.redirect('/da/open/') : next()))
      .get('/own', (c) => c.text('Own', 200, { 'cache-control': 'no-store', 'cdn-cache-control': 'max-age=60' })),
};

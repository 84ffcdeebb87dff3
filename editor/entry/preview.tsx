import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { send } from '../api.ts';
import { Problems } from '../parts/outcome.tsx';
import { useLoaded } from '../work.ts';

/** The page as the site's own templates would show it. `subject` is the body of the request. */
export function Preview({ subject }: { subject: object }): VNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const { value, problems } = useLoaded(
    () => send<{ url: string }>('POST', 'api/preview', { body: subject }),
    [subject],
    400,
  );
  useEffect(() => {
    const element = frame.current;
    if (!value || !element?.contentWindow) return;
    // The last preview may still be loading, or a link in it may have led to another site.
    const top = element.contentDocument?.documentElement?.scrollTop ?? 0;
    element.addEventListener(
      'load',
      () => element.contentDocument?.documentElement?.scrollTo({ top, behavior: 'instant' }),
      { once: true },
    );
    // Setting `src` would add a step to the browser's history for each preview.
    element.contentWindow.location.replace(value.url);
  }, [value]);
  return (
    <section class="preview" aria-label="Preview">
      <Problems
        of={problems.map((problem) => ({ ...problem, message: `No preview yet: ${problem.message}` }))}
        level="warning"
      />
      <iframe ref={frame} title="The page as it will look" sandbox="allow-same-origin" />
    </section>
  );
}

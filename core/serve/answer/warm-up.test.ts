import { expect, test } from 'vitest';
import { Renderer } from '../render/renderer.ts';
import { warmUp } from './warm-up.ts';

test('the warm-up gets through its whole page', async () => {
  expect(await warmUp(new Renderer())).toMatchObject({
    failure: undefined,
    body: { status: 200, text: expect.stringMatching(/BlogPosting.*things.*href="\/blog\/c\/".*href="\/tags\/a\/"/s) },
  });
});

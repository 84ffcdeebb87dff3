import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EdgeQueue, PURGE_REPEAT_MS } from './edge-queue.ts';

const tags = (start, count) => Array.from({ length: count }, (_, index) => `t${start + index}`);

test('every tag is purged after its window, whatever fails, and calls stay within the platform’s limits', () => {
  const request = fc.record({
    after: fc.nat(8000),
    call: fc.oneof(
      { weight: 9, arbitrary: fc.tuple(fc.nat(300), fc.nat(250)).map(([start, count]) => tags(start, count)) },
      { weight: 1, arbitrary: fc.constant('everything') },
    ),
  });
  fc.assert(
    fc.property(
      fc.array(request, { maxLength: 60, size: 'max' }),
      fc.array(fc.boolean(), { maxLength: 20 }),
      (requests, failures) => {
        const queue = new EdgeQueue();
        const [owed, attempts] = [new Map(), []];
        let now = 1e12;
        const runUntil = (end) => {
          for (let at = queue.nextCallAt(now); at !== undefined && at <= end; at = queue.nextCallAt(now)) {
            now = Math.max(now, at);
            const call = queue.take(now);
            expect(call === 'everything' || call.length <= 100).toBe(true);
            attempts.push(now);
            if (failures[attempts.length]) queue.failed(now);
            else {
              queue.succeeded(call, now);
              for (const [tag, due] of owed)
                if (now >= due && (call === 'everything' || call.includes(tag))) owed.delete(tag);
            }
          }
        };
        for (const { after, call } of requests) {
          const at = now + after;
          runUntil(at);
          now = at;
          queue.add(call, now);
          for (const tag of call === 'everything' ? ['all'] : call) owed.set(tag, now + PURGE_REPEAT_MS);
        }
        runUntil(Infinity);
        expect([...owed.keys()]).toEqual([]);
        for (const [index, at] of attempts.entries())
          expect(index + 1).toBeLessThanOrEqual(25 + (at - attempts[0]) / 12_000 + 1e-6);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test('more tags than the remaining calls can carry become one purge of everything', () => {
  const queue = new EdgeQueue();
  queue.add(tags(0, 250), 0);
  expect(queue.take(0)).toEqual(tags(0, 100));
  queue.failed(0);
  expect([queue.take(11_999), queue.take(12_000)]).toEqual([undefined, 'everything']);
});

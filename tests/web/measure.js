// usage: node tests/web/measure.js [FILE]
// Measures how soon the reader shows a chapter of 1,000 lines, and how smoothly it scrolls.
// The chapter is the first lines of FILE, repeated if need be; by default, a few verses.
import { readFileSync } from 'node:fs';
import { startServer } from '../support/server.js';
import { launch, newPage } from './browser.js';

const LINES = 1000;
const RUNS = 5;
const PIXELS_A_FRAME = 50; // 3,000 a second: a brisk scroll
const FRAMES = 600;
const SLOW_FRAME_MS = 34; // a frame has been missed twice

const VERSES = `धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।
मामकाः पाण्डवाश्चैव किमकुर्वत सञ्जय ॥
तपःस्वाध्यायनिरतं तपस्वी वाग्विदां वरम् ।
नारदं परिपप्रच्छ वाल्मीकिर्मुनिपुङ्गवम् ॥
वागर्थाविव संपृक्तौ वागर्थप्रतिपत्तये ।
जगतः पितरौ वन्दे पार्वतीपरमेश्वरौ ॥`;

/** In the page: from the text's arrival in the field to the frame after its first words. */
async function timeFirstLines(text) {
  const frame = () => new Promise(requestAnimationFrame);
  const field = document.querySelector('#text');
  const start = performance.now();
  field.value = text;
  field.dispatchEvent(new InputEvent('input', { inputType: 'insertFromPaste' }));
  while (!document.querySelector('.word')) await frame();
  await frame();
  return performance.now() - start;
}

/** In the page: the time of each frame, and how many found a gap in the middle of the window. */
async function timeScrolling([pixels, count]) {
  const times = [];
  let gaps = 0;
  let last = await new Promise(requestAnimationFrame);
  while (times.length < count) {
    scrollBy(0, pixels);
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
    if (document.elementFromPoint(300, innerHeight / 2)?.matches('.chunk:empty')) gaps++;
  }
  return { times, gaps };
}

/** Gives a clock of the processor time of the page's main thread, which other load does not move. */
async function processorClock(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  let last = 0;
  return async function lap() {
    const { metrics } = await session.send('Performance.getMetrics');
    const before = last;
    last = 1000 * metrics.find(({ name }) => name === 'TaskDuration').value;
    return last - before;
  };
}

function quantile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.floor(share * (values.length - 1))].toFixed(0);
}

const source = process.argv[2] ? readFileSync(process.argv[2], 'utf8') : VERSES;
const lines = source.split('\n').filter((line) => line.trim());
const chapter = Array.from({ length: LINES }, (_, index) => lines[index % lines.length]).join('\n');

const [browser, server] = await Promise.all([launch(), startServer()]);
const waits = [];
const costs = [];
let page, lap;
for (let run = 0; run < RUNS; run++) {
  await page?.context().close();
  ({ page } = await newPage(browser, server));
  await page.goto('/');
  lap = await processorClock(page);
  waits.push(await page.evaluate(timeFirstLines, chapter));
  costs.push(await lap());
}
const { times, gaps } = await page.evaluate(timeScrolling, [PIXELS_A_FRAME, FRAMES]);
const slow = times.filter((time) => time > SLOW_FRAME_MS).length;
console.log(`first lines: median ${quantile(waits, 0.5)} ms, worst ${quantile(waits, 1)} ms`);
console.log(
  `frames: median ${quantile(times, 0.5)} ms, 95% ${quantile(times, 0.95)} ms, worst ${quantile(times, 1)} ms`,
);
console.log(`of ${FRAMES} frames, ${slow} took over ${SLOW_FRAME_MS} ms and ${gaps} showed a gap`);
const perFrame = ((await lap()) / FRAMES).toFixed(1);
console.log(`main thread: ${quantile(costs, 0.5)} ms to the first lines, ${perFrame} ms a frame`);
await Promise.all([browser.close(), server.stop()]);

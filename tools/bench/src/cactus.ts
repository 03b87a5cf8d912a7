import type { Run } from './run';

const COLOURS = ['#d9480f', '#1c7ed6', '#74b3ea', '#2f9e44', '#7048e8', '#868e96'];
const PLOT = { left: 60, right: 700, top: 20, bottom: 360 };
const SHORTEST_SECONDS = 0.01;

/** An SVG cactus plot: how many problems each solver answers within a given time, on a logarithmic scale. */
export function cactus(runs: readonly Run[], limit: number): string {
  const { left, right, top, bottom } = PLOT;
  const problems = new Set(runs.map(({ problem }) => problem)).size;
  const x = (count: number): number => Math.round(left + ((right - left) * count) / problems);
  const height = (seconds: number): number => Math.log(Math.max(seconds, SHORTEST_SECONDS) / SHORTEST_SECONDS);
  const y = (seconds: number): number => Math.round(bottom - ((bottom - top) * height(seconds)) / height(limit));
  const parts: string[] = [];
  for (let power = -2; 10 ** power <= limit; power++) {
    const seconds = Number(`1e${power}`);
    parts.push(`<path d="M${left} ${y(seconds)}H${right}" stroke="#dee2e6"/>`);
    parts.push(`<text x="${left - 8}" y="${y(seconds) + 4}" text-anchor="end">${seconds} s</text>`);
  }
  for (let count = 0; count <= problems; count += 5 * 10 ** Math.max(0, Math.floor(Math.log10(problems / 10)))) {
    parts.push(`<text x="${x(count)}" y="${bottom + 18}" text-anchor="middle">${count}</text>`);
  }
  for (const [i, solver] of [...new Set(runs.map((run) => run.solver))].entries()) {
    const colour = COLOURS[i % COLOURS.length];
    const times = runs.filter((run) => run.solver === solver && run.outcome === 'solved').map(({ seconds }) => seconds);
    const points = times.sort((a, b) => a - b).map((seconds, index) => `${x(index + 1)},${y(seconds)}`);
    parts.push(`<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="2"/>`);
    parts.push(`<text x="${left + 12}" y="${top + 20 + 18 * i}" fill="${colour}">${solver}: ${times.length}</text>`);
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 410" font-family="sans-serif" font-size="13">
<title>Problems solved against time</title>
<rect width="720" height="410" fill="#fff"/>
${parts.join('\n')}
<text x="${(left + right) / 2}" y="${bottom + 40}" text-anchor="middle">problems solved, of ${problems}</text>
</svg>
`;
}

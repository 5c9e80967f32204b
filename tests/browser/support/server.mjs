// A static host for dist/, on a free port of this machine and under a sub-path.

import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';

export const DIST = path.resolve(import.meta.dirname, '../../../dist');
const BASE = '/some/folder/';
const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/**
 * Resolves to `{ url, close }`. With `isolated`, the host sends the headers that threads need.
 * `alter(name, content)` stages a fault: it returns what to serve for a file, null for a 404, or a promise of either.
 * A name that starts with `neighbour` is no file of the site, and reaches `alter` with no content.
 * `headers` go with every file.
 */
export async function serveSite({ isolated = true, alter = (name, content) => content, headers = {} } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const name = pathname.slice(BASE.length) || 'index.html';
    const file = pathname.startsWith(BASE) && (await readFile(path.join(DIST, name)).catch(() => null));
    const content = (file || name.startsWith('neighbour')) && (await alter(name, file));
    if (!content) return response.writeHead(404).end();
    const type = TYPES[path.extname(name)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store', ...(isolated && ISOLATION), ...headers });
    response.end(content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${BASE}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

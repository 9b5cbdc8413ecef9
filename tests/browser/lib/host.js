import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";

const FOLDER = "/courses/trials/arate/";
const TYPES = { "index.html": "text/html", "service-worker.js": "text/javascript" };

/**
 * Serves dist/ under a sub-path on loopback until the test `t` ends or `stop` is called.
 * `files` maps names to contents and may be changed; `requests` lists the paths asked for.
 */
export async function hostPage(t, headers = {}) {
  const read = (name) => readFileSync(new URL(`../../../dist/${name}`, import.meta.url), "utf8");
  const files = new Map(Object.keys(TYPES).map((name) => [name, read(name)]));
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const name =
      request.url.startsWith(FOLDER) && (request.url.slice(FOLDER.length) || "index.html");
    if (!files.has(name)) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": TYPES[name], ...headers }).end(files.get(name));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  t.after(stop);
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, files, requests, stop };
}

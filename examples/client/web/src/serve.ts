// Serves the page from an origin of its own. In your project, the bundler's development server does this.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const port = Number(process.env.PORT || 5173);
const rosterUrl = process.env.ROSTER_URL || "http://127.0.0.1:8080";

async function read(path: string) {
  if (path === "/") {
    const page = await readFile(new URL("../index.html", import.meta.url), "utf8");
    return { type: "text/html", body: page.replace("%ROSTER_URL%", rosterUrl) };
  }
  if (/^(\/[\w-]+)+\.js$/.test(path)) {
    return { type: "text/javascript", body: await readFile(new URL(`.${path}`, import.meta.url)) };
  }
  throw new Error(`There is no ${path}.`);
}

const server = createServer((request, response) => {
  const [path = ""] = (request.url ?? "").split("?");
  read(path).then(
    ({ type, body }) => response.writeHead(200, { "Content-Type": type }).end(body),
    () => response.writeHead(404).end(),
  );
});

server.listen(port, "127.0.0.1", () => {
  console.log(`Open http://localhost:${String(port)}`);
});

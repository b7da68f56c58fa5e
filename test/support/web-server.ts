import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import { createServer as createTlsServer, type ServerOptions } from 'node:https';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

interface Request {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

type Answer = (request: Request, response: ServerResponse) => unknown;

export interface WebServer {
  requests: Request[];
  answer: Answer;
  port: number;
  url: string;
  stop(): void;
}

/** An HTTP server on loopback that keeps its `requests`. Set `answer` to do more than say 200. */
export async function startWebServer(
  answer: Answer = (_, response) => response.end(),
  tls?: ServerOptions,
) {
  const web = { requests: [], answer } as WebServer;
  const server = tls ? createTlsServer(tls) : createServer();
  server.on('request', async (incoming, response) => {
    const { method, url, headers } = incoming;
    const request = { method, url, headers, body: await text(incoming).catch(() => '') };
    web.requests.push(request);
    web.answer(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  web.port = (server.address() as AddressInfo).port;
  web.url = `${tls ? 'https' : 'http'}://127.0.0.1:${web.port}`;
  web.stop = () => server.close().closeAllConnections();
  return web;
}

import type { AddressInfo } from 'node:net';
import type { Core } from '../core/core.ts';
import type { Routes } from '../core/module.ts';
import { refuseHollowStores } from '../infra/db/hollow-check.ts';
import { explainListenFailure } from '../infra/ports.ts';
import { preloadFromNowOn } from '../infra/preload.ts';
import type { App } from './app.ts';
import { createHttpServer } from './http-server.ts';

/** Cloud Run and Docker allow ten seconds in all, and the background work needs some of them. */
const DRAIN_MS = 7000;
const IDLE_SWEEP_MS = 100;
const STORE_CHECK_MS = 5000;

export interface RunningServer {
  port: number;
  /** Takes no more connections, and gives requests under way some seconds to finish. */
  stop(): Promise<void>;
}

export async function startServer(app: App, extraRoutes?: Routes[]): Promise<RunningServer> {
  const { IAM_HOST: host, IAM_PORT: port } = app.core.config;
  await refuseHollowStores(app.core.database, STORE_CHECK_MS);
  const http = await createHttpServer(app, extraRoutes);
  await http.ready();
  const stopBackground = await startBackground(app.core);
  await http.listen({ host, port }).catch(explainListenFailure(port));
  preloadFromNowOn();
  return {
    port: (http.server.address() as AddressInfo).port,
    async stop() {
      // A kept-alive connection whose request ends during the drain would otherwise stay open.
      const sweep = setInterval(() => http.server.closeIdleConnections(), IDLE_SWEEP_MS);
      const deadline = setTimeout(() => http.server.closeAllConnections(), DRAIN_MS);
      await http.close();
      clearInterval(sweep);
      clearTimeout(deadline);
      await stopBackground();
    },
  };
}

/** Starts what a server does beside answering requests, and returns how to stop it. */
async function startBackground({
  catalogue,
  jobs,
  subscriber,
}: Core): Promise<() => Promise<void>> {
  for (const { name, cron, run } of catalogue.jobs) jobs.schedule(name, cron, run);
  await jobs.start();
  for (const start of catalogue.onServe) start();

  return async () => {
    await Promise.all([subscriber.close(), ...catalogue.onStop.map((finish) => finish())]);
    await jobs.stop();
  };
}

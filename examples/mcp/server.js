// An MCP server whose one tool tells who is calling. docs/mcp.md says how to set up the tenant.
import { createServer } from 'node:http';
import { parseArgs } from 'node:util';
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import { protectResource, TokenVerifier } from 'iam-service/service';

const { values } = parseArgs({
  options: {
    iam: { type: 'string', default: 'http://127.0.0.1:4000' },
    tenant: { type: 'string', default: 'demo' },
    port: { type: 'string', default: '4200' },
  },
});
const resource = `http://127.0.0.1:${values.port}/mcp`;

function createMcpServer() {
  const server = new McpServer({ name: 'front-desk', version: '1.0.0' });
  server.registerTool('whoami', { description: 'Tells whom the agent acts for.' }, ({ http }) => {
    const { clientId, scopes, extra } = http.authInfo;
    const text = JSON.stringify({ userId: extra.sub, tenantId: extra.tid, clientId, scopes });
    return { content: [{ type: 'text', text }] };
  });
  return server;
}

const mcp = toNodeHandler(createMcpHandler(createMcpServer));
const protect = protectResource(new TokenVerifier({ url: values.iam }), {
  resource,
  tenant: values.tenant,
  scopes: ['desk:read'],
});

createServer((request, response) => {
  protect(request, response, () => mcp(request, response));
}).listen(Number(values.port), '127.0.0.1', () => console.log(`Listening at ${resource}`));

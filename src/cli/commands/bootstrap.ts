import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { randomText } from '../../base/random.ts';
import {
  environmentFor,
  printResult,
  withCommonOptions,
  withApp,
  type CommonOptions,
} from '../common.ts';

interface Options extends CommonOptions {
  email: string;
  passwordStdin?: boolean;
}

export function bootstrapCommand(program: Command): void {
  withCommonOptions(program.command('bootstrap'))
    .description('make the first operator, with a random password that is printed once')
    .requiredOption('--email <address>', "the operator's address")
    .option('--password-stdin', 'read the password from standard input instead')
    .action(async (options: Options) => {
      const { bootstrapOperator } = await import('../../modules/tenancy/tenants/bootstrap.ts');
      const generated = options.passwordStdin ? undefined : randomText(18);
      const password = generated ?? (await text(process.stdin)).replace(/\r?\n$/, '');
      const { id, email, consoleUrl } = await withApp(
        await environmentFor(options),
        async ({ core, identity }) => {
          const operator = await bootstrapOperator(
            { ...core, ...identity },
            options.email,
            password,
          );
          const consoleUrl = `${core.config.IAM_PUBLIC_URL}/t/platform/admin`;
          return { id: operator.id, email: operator.primaryEmail, consoleUrl };
        },
      );
      printResult(
        options,
        { id, tenant: 'platform', email, password: generated, consoleUrl },
        [
          `Made the operator ${email} in the tenant "platform".`,
          ...(generated ? [`Password: ${generated}`] : []),
          `Console: ${consoleUrl}`,
          'Next, start `iam serve` and sign in there. You set up a second factor, and can then create a tenant.',
        ].join('\n'),
      );
    });
}

import { postAs, type TestApplication } from './oauth.ts';
import type { Service } from './service.ts';

/** Asks for codes as a device does. `poll` returns the body of the token endpoint's answer. */
export async function beginOnDevice(
  service: Service,
  tenant: { slug: string },
  application: TestApplication,
  form: Record<string, string> = { scope: 'openid offline_access' },
) {
  const { body } = await postAs(service, tenant, application, 'device_authorization', form);
  const grant = {
    grant_type: 'urn:ietf:params:oauth:grant-type:device_code',
    device_code: body.device_code,
  };
  const poll = async (as = application, at = tenant) =>
    (await postAs(service, at, as, 'token', grant)).body;
  return { ...body, userCode: body.user_code, poll };
}

import ipaddr from 'ipaddr.js';

/** Where a request came from. `address` is for rate limits only: what is stored is masked. */
export interface Origin {
  readonly requestId: string;
  readonly address: string | undefined;
  readonly userAgent: string | undefined;
  /** Language tags with spaces between them, from `ui_locales` or the header `X-UI-Locales`. */
  readonly uiLocales?: string;
  readonly acceptLanguage?: string;
}

/** The network that may be stored: /24 of IPv4, /48 of IPv6. */
export function maskedAddress(origin: Origin): string | undefined {
  return networkOf(origin.address, 24, 48);
}

/** What counts as one address for rate limits. One subscriber usually holds a whole IPv6 /64. */
export function limitedAddress(origin: Origin): string {
  return networkOf(origin.address, 32, 64) ?? 'unknown';
}

function networkOf(text: string | undefined, v4Bits: number, v6Bits: number): string | undefined {
  if (!text || !ipaddr.isValid(text)) return undefined;
  const address = ipaddr.process(text);
  const bits = address.kind() === 'ipv4' ? v4Bits : v6Bits;
  const bytes = address.toByteArray().map((byte, index) => (index < bits / 8 ? byte : 0));
  return `${ipaddr.fromByteArray(bytes).toString()}/${bits}`;
}

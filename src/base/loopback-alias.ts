/** The same URL with `localhost` for a loopback address. People type either, and WebAuthn takes no IP address. */
export function atLocalhost(url: string): string {
  return url.replace(/^(https?:\/\/)(?:127\.0\.0\.1|\[::1\])(?=[:/]|$)/, '$1localhost');
}

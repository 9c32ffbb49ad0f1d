/** Whether an IP address, as a socket reports it, can only be this machine's. */
export function isLoopback(address: string): boolean {
  return /^(::1$|(::ffff:)?127\.)/.test(address);
}
